#include "app/inspectors/live_table.h"

#include "editor/colours.h"
#include "editor/fonts.h"
#include "editor/plain_text.h"

#include <QGuiApplication>
#include <QHeaderView>

namespace dai::app {

LiveModel::LiveModel(std::vector<Column> columns, QObject* parent)
    : QAbstractTableModel(parent), columns_(std::move(columns)) {}

void LiveModel::replaceRows(std::vector<Row> rows) {
    beginResetModel();
    rows_ = std::move(rows);
    marks_.assign(rows_.size() * columns_.size(), {});
    endResetModel();
}

void LiveModel::setRows(std::vector<Row> rows, const qt::Frame& frame) {
    clock_.advance(frame);
    const int before = rowCount();
    const auto after = static_cast<int>(rows.size());
    // Not a reset, which would cost the user their selection and their place.
    if (after != before) {
        if (after > before)
            beginInsertRows({}, before, after - 1);
        else
            beginRemoveRows({}, after, before - 1);
        rows_.resize(rows.size());
        marks_.resize(rows.size() * columns_.size());
        if (after > before)
            endInsertRows();
        else
            endRemoveRows();
    }

    rows_.swap(rows);
    auto mark = marks_.begin();
    for (std::size_t row = 0; row < rows_.size(); ++row) {
        for (int column = 0; column < columnCount(); ++column, ++mark) {
            const bool changed = rows_[row].value(column) != rows[row].value(column);
            if (after != before)
                mark->changedAt = ChangeClock::longAgo;
            else if (changed && (columns_[static_cast<std::size_t>(column)].style & glowing) != 0)
                mark->changedAt = clock_.now();
            const int glow = clock_.glow(mark->changedAt);
            if (std::exchange(mark->glow, glow) != glow || changed) {
                const QModelIndex cell = index(static_cast<int>(row), column);
                emit dataChanged(cell, cell);
            }
        }
    }
}

int LiveModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(rows_.size());
}

int LiveModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(columns_.size());
}

QVariant LiveModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid())
        return {};
    const auto row = static_cast<std::size_t>(index.row());
    const auto column = static_cast<std::size_t>(index.column());
    const unsigned style = columns_[column].style;
    const QString text = rows_[row].value(index.column());
    const int glow = marks_[row * columns_.size() + column].glow;
    switch (role) {
    case Qt::DisplayRole:
    case Qt::EditRole: return text;
    case Qt::ToolTipRole: return text.isEmpty() ? QVariant() : editor::plainToolTip(text);
    case Qt::FontRole: return (style & code) != 0 ? editor::codeFont() : QVariant();
    case Qt::TextAlignmentRole:
        return (((style & rightAligned) != 0 ? Qt::AlignRight : Qt::AlignLeft) | Qt::AlignVCenter)
            .toInt();
    case Qt::ForegroundRole:
        return (style & faint) != 0 ? editor::Colours(QGuiApplication::palette()).faint
                                    : QVariant();
    case Qt::BackgroundRole:
        return glow > 0 ? glowColour(QGuiApplication::palette(), glow) : QVariant();
    default: return {};
    }
}

QVariant LiveModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole || section >= columnCount())
        return {};
    return columns_[static_cast<std::size_t>(section)].title;
}

CompactTable::CompactTable(QAbstractItemModel& model, const QString& accessibleName,
                           QWidget* parent)
    : QTableView(parent) {
    QTableView::setModel(&model);
    setAccessibleName(accessibleName);
    setFrameShape(QFrame::NoFrame);
    setShowGrid(false);
    setWordWrap(false);
    setTabKeyNavigation(false);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setHorizontalScrollMode(ScrollPerPixel);

    const int rowHeight =
        std::max(fontMetrics().height(), QFontMetrics(editor::codeFont()).height()) + 3;
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(rowHeight);
    verticalHeader()->setDefaultSectionSize(rowHeight);
    horizontalHeader()->setStretchLastSection(true);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setMinimumSectionSize(rowHeight);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    horizontalHeader()->setFixedHeight(rowHeight + 3);
}

void CompactTable::setColumnWidths(std::initializer_list<int> characters) {
    constexpr int padding = 10;
    const QFontMetrics metrics(editor::codeFont());
    int column = 0;
    for (const int count : characters)
        setColumnWidth(column++, metrics.horizontalAdvance(QString(count, '0')) + padding);
}

}  // namespace dai::app
