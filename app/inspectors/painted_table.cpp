#include "app/inspectors/painted_table.h"

#include "editor/plain_text.h"

#include <QHeaderView>
#include <QHelpEvent>
#include <QScopedValueRollback>
#include <QToolTip>

namespace dai::app {

PaintedTable::PaintedTable(QAbstractItemModel& model, const QString& accessibleName,
                           CellPainter::Picture picture, int linesInRow)
    : CompactTable(model, accessibleName) {
    setFont(smallerFont(*this));
    setItemDelegate(new CellPainter(std::move(picture), this));
    setAlternatingRowColors(true);
    setEditTriggers(NoEditTriggers);
    const int rowHeight = linesInRow * (fontMetrics().height() + 2);
    verticalHeader()->setMinimumSectionSize(rowHeight);
    verticalHeader()->setDefaultSectionSize(rowHeight);
    horizontalHeader()->setFont(font());
    horizontalHeader()->setFixedHeight(fontMetrics().height() + 5);
    horizontalHeader()->setSectionsClickable(false);
}

void PaintedTable::link(Links& links, const Places& places) {
    connect(selectionModel(), &QItemSelectionModel::selectionChanged, this,
            [this, &links, places](const QItemSelection& picked) {
                if (!following_ && !picked.isEmpty())
                    emit links.selected(places(picked.first().top()).front(), this);
            });
    connect(&links, &Links::selected, this, [this, places](MemoryRange range, const QObject* from) {
        if (from == this)
            return;
        const QScopedValueRollback guard(following_, true);
        const auto holds = [range](MemoryRange place) {
            return range.first >= place.first && range.last <= place.last;
        };
        for (int row = 0; row < model()->rowCount(); ++row) {
            if (std::ranges::any_of(places(row), holds))
                return setCurrentIndex(model()->index(row, 0));
        }
        clearSelection();
    });
}

void PaintedTable::fitColumns(const QStringList& samples) {
    constexpr int padding = 9;
    horizontalHeader()->setStretchLastSection(false);
    for (int column = 0; column < samples.size(); ++column) {
        const QString title = model()->headerData(column, Qt::Horizontal).toString();
        if (samples[column].isEmpty())
            stretched_ << column;
        else
            setColumnWidth(column,
                           padding + std::max(fontMetrics().horizontalAdvance(title),
                                              fontMetrics().size(0, samples[column]).width()));
    }
}

QSize PaintedTable::sizeHint() const {
    return {horizontalHeader()->length(),
            horizontalHeader()->height() + verticalHeader()->length()};
}

/// The header's own stretching would crush the pictures in a narrow panel, rather than scroll.
void PaintedTable::resizeEvent(QResizeEvent* event) {
    constexpr int narrowest = 90;
    int room = viewport()->width() - horizontalHeader()->length();
    for (const int column : stretched_)
        room += columnWidth(column);
    for (const int column : stretched_)
        setColumnWidth(column, std::max(room / static_cast<int>(stretched_.size()), narrowest));
    CompactTable::resizeEvent(event);
}

bool PaintedTable::viewportEvent(QEvent* event) {
    if (event->type() != QEvent::ToolTip || !explanation_)
        return CompactTable::viewportEvent(event);
    const auto& help = static_cast<const QHelpEvent&>(*event);
    const QModelIndex cell = indexAt(help.pos());
    const QString text =
        cell.isValid()
            ? explanation_(cell, help.x() - visualRect(cell).left() - CellPainter::margin)
            : QString();
    if (text.isEmpty())
        return CompactTable::viewportEvent(event);
    QToolTip::showText(help.globalPos(), editor::plainToolTip(text), viewport(), visualRect(cell));
    return true;
}

}  // namespace dai::app
