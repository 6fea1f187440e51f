#include "app/inspectors/cell_painter.h"

#include "editor/colours.h"
#include "editor/fonts.h"

#include <QPainter>
#include <QWidget>

namespace dai::app {

void CellPainter::Cell::write(const QRect& place, const QString& text,
                              Qt::Alignment alignment) const {
    painter.drawText(place, (alignment | Qt::AlignVCenter).toInt(),
                     painter.fontMetrics().elidedText(text, Qt::ElideRight, place.width()));
}

void CellPainter::Cell::useCodeFont() const {
    static const QStringList families = editor::codeFont().families();
    QFont font = painter.font();
    font.setFamilies(families);
    painter.setFont(font);
}

CellPainter::CellPainter(Picture picture, QObject* parent)
    : QStyledItemDelegate(parent), picture_(std::move(picture)) {}

void CellPainter::paint(QPainter* painter, const QStyleOptionViewItem& option,
                        const QModelIndex& index) const {
    const editor::Colours colours(option.palette);
    painter->save();
    if (option.state.testFlag(QStyle::State_Selected))
        painter->fillRect(option.rect, colours.selection);
    else if (option.features.testFlag(QStyleOptionViewItem::Alternate))
        painter->fillRect(option.rect, colours.margin);
    if (const QVariant glow = index.data(Qt::BackgroundRole); glow.isValid())
        painter->fillRect(option.rect, glow.value<QColor>());
    if (option.state.testFlag(QStyle::State_HasFocus)) {
        painter->setPen(option.palette.color(QPalette::Highlight));
        painter->drawRect(option.rect.adjusted(0, 0, -1, -1));
    }

    const QVariant ink = index.data(Qt::ForegroundRole);
    painter->setPen(ink.isValid() ? ink.value<QColor>() : colours.text);
    painter->setFont(option.font);
    const Cell cell{*painter, option.rect.adjusted(margin, 1, -margin, -1), index, colours};
    if (!picture_(cell)) {
        if (index.data(Qt::FontRole).isValid())
            cell.useCodeFont();
        cell.write(cell.area, index.data().toString(),
                   Qt::Alignment::fromInt(index.data(Qt::TextAlignmentRole).toInt()));
    }
    painter->restore();
}

QFont smallerFont(const QWidget& widget) {
    QFont font = widget.font();
    font.setPointSize(std::max(font.pointSize() - 1, 8));
    return font;
}

}  // namespace dai::app
