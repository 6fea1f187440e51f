// How HexView draws its rows.
#include "app/inspectors/memory/heat.h"
#include "app/inspectors/memory/hex_view.h"
#include "app/inspectors/number_text.h"
#include "basic/characters.h"
#include "editor/colours.h"

#include <QPaintEvent>
#include <QPainter>

namespace dai::app {
namespace {

/// `share` is out of 255.
QRgb mixed(QRgb under, QRgb over, int share) {
    const auto mix = [share](int from, int to) { return from + (to - from) * share / 255; };
    return qRgb(mix(qRed(under), qRed(over)), mix(qGreen(under), qGreen(over)),
                mix(qBlue(under), qBlue(over)));
}

/// A write tells most, and every instruction is also read.
QRgb withHeat(QRgb paper, const qt::Frame& frame, Address address) {
    constexpr int sharePerDegree = 13;
    for (const Access access : {writeAccess, executeAccess, readAccess}) {
        if (const int heat = heatOf(frame, access, {address, address}); heat > 0)
            return mixed(paper, heatColours[access], heat * sharePerDegree);
    }
    return paper;
}

/// One byte's share of the line round a range.
void outline(QPainter& painter, const QRect& box, int address, MemoryRange range,
             const QColor& colour) {
    constexpr int bytes = HexModel::bytesPerRow;
    constexpr int thickness = 2;
    if (!contains(range, address - bytes))
        painter.fillRect(box.left(), box.top(), box.width(), thickness, colour);
    if (!contains(range, address + bytes))
        painter.fillRect(box.left(), box.bottom() + 1 - thickness, box.width(), thickness, colour);
    if (address == range.first || address % bytes == 0)
        painter.fillRect(box.left(), box.top(), thickness, box.height(), colour);
    if (address == range.last || address % bytes == bytes - 1)
        painter.fillRect(box.right() + 1 - thickness, box.top(), thickness, box.height(), colour);
}

}  // namespace

void HexView::updateLooks() {
    constexpr int bytes = HexModel::bytesPerRow;
    const MemoryRange range = inView();
    looks_.resize(static_cast<std::size_t>(sizeOf(range) / bytes));
    Address first = range.first;
    for (RowLook& look : looks_) {
        if (RowLook next = lookOf(first, first == range.first); next != look) {
            look = std::move(next);
            viewport()->update(0, cellOf(first).top(), viewport()->width(), rowHeight_);
        }
        first = static_cast<Address>(first + bytes);
    }
}

HexView::RowLook HexView::lookOf(Address first, bool topRow) const {
    constexpr int lightTint = 26, strongTint = 58;
    const Atlas& atlas = model_.atlas();
    const QRgb paper = palette().color(QPalette::Base).rgb();
    RowLook look;
    const Part* part = nullptr;
    QRgb tint = paper;
    Address address = first;
    for (ByteLook& byte : look.bytes) {
        if (!part || address > part->range.last) {
            part = &atlas.partAt(address);
            const Region& region = atlas.regionAt(address);
            const bool odd = (part - atlas.partsAround(address).data()) % 2 != 0;
            look.area = region.area;
            tint = part->vacant
                       ? paper
                       : mixed(paper, colourOf(region.area).rgb(), odd ? lightTint : strongTint);
            QString name = part->label;
            if (name.isEmpty() && (address == region.range.first || (topRow && address == first)))
                name = nameOf(region.area, atlas.bank());
            else if (!name.isEmpty() && region.area == Area::program)
                name = tr("line %1").arg(name);
            const Address head = growsDown(region.area) ? part->range.last : part->range.first;
            const bool begins = head - head % HexModel::bytesPerRow == first;
            if (!name.isEmpty() && (begins || topRow) && !look.note.endsWith(name)) {
                look.note =
                    look.note.isEmpty() || look.noteContinues ? name : look.note + ", " + name;
                look.noteContinues = !begins;
            }
        }
        byte = {atlas.peek(address), tint};
        if (atlas.frame().traffic) {
            byte.background = withHeat(paper, atlas.frame(), address);
        } else if (const int glow = model_.glowAt(address); glow > 0) {
            const QColor light = glowColour(palette(), glow);
            byte.background = mixed(tint, light.rgb(), light.alpha());
        }
        ++address;
    }
    return look;
}

void HexView::paintEvent(QPaintEvent* event) {
    const editor::Colours colours(palette());
    QPainter painter(viewport());
    painter.fillRect(event->rect(), colours.paper);
    painter.setFont(font());
    if (event->rect().top() < rowHeight_) {
        painter.fillRect(0, 0, viewport()->width(), rowHeight_, colours.currentLine);
        for (unsigned column = 0; column < HexModel::bytesPerRow; ++column) {
            const QRect cell = cellOf(static_cast<Address>(column));
            painter.setPen(column == cursor_ % 16U ? colours.text : colours.faint);
            painter.drawText(QRect(cell.left(), 0, cell.width(), rowHeight_), Qt::AlignCenter,
                             hexDigits(column, 1));
        }
    }
    Address first = inView().first;
    for (const RowLook& look : looks_) {
        if (event->region().intersects(
                QRect(0, cellOf(first).top(), viewport()->width(), rowHeight_)))
            paintRow(painter, first, look);
        first = static_cast<Address>(first + HexModel::bytesPerRow);
    }
}

void HexView::paintRow(QPainter& painter, Address first, const RowLook& look) const {
    const editor::Colours colours(palette());
    const QColor dim = editor::blend(colours.paper, colours.text, 0.55F);
    const QColor highlight = palette().color(QPalette::Active, QPalette::Highlight);
    const QColor highlighted = palette().color(QPalette::Active, QPalette::HighlightedText);
    // Reads are as blue as most highlights.
    const QColor edge = model_.atlas().frame().traffic ? colours.text : highlight;
    const int top = cellOf(first).top();
    const int left = digitsLeft(0) - 6 * characterWidth_;

    painter.fillRect(left, top, 3, rowHeight_, colourOf(look.area));
    painter.setPen(cursor_ / 16 == first / 16 ? colours.text : colours.faint);
    painter.drawText(QRect(left + characterWidth_, top, 5 * characterWidth_, rowHeight_),
                     Qt::AlignVCenter, hexDigits(first, 4));

    int column = 0;
    for (const ByteLook& byte : look.bytes) {
        const auto address = static_cast<Address>(first + column);
        const QRect cell = cellOf(address);
        const QRect letter(textLeft(column++), top, characterWidth_, rowHeight_);
        // A range is only outlined, so that changes and heat show within it.
        const bool inRange = contains(selection(), address);
        const bool selected = address == cursor_ && (hasFocus() || anchor_ == cursor_);
        const QColor background = selected ? highlight : QColor(byte.background);
        const QRect withGap =
            column == HexModel::bytesPerRow
                ? cell
                : QRect(cell.topLeft(), QPoint(digitsLeft(column) - 1, cell.bottom()));
        painter.fillRect(withGap, QColor(byte.background));
        painter.fillRect(cell, background);
        painter.fillRect(letter, background);
        if (inRange && anchor_ != cursor_) {
            outline(painter, withGap, address, selection(), edge);
            outline(painter, letter, address, selection(), edge);
        }

        const QPoint digitsAt(cell.left() + (cell.width() - 2 * characterWidth_) / 2, top);
        painter.setPen(selected ? highlighted : byte.value == 0 ? dim : colours.text);
        if (address == cursor_ && firstDigit_)
            painter.drawStaticText(digitsAt, QStaticText(hexDigits(*firstDigit_, 1) + '_'));
        else
            painter.drawStaticText(digitsAt, digits_[byte.value]);
        if (!selected)
            painter.setPen(basic::isPrintable(static_cast<char>(byte.value)) ? colours.text : dim);
        painter.drawStaticText(letter.topLeft(), characters_[byte.value]);
        if (address == cursor_ && hasFocus()) {
            painter.setPen(colours.text);
            painter.drawRect((typesText_ ? letter : cell).adjusted(0, 0, -1, -1));
        }
    }

    const int noteLeft = textLeft(HexModel::bytesPerRow + 1);
    const QRect note(noteLeft, top, viewport()->width() - noteLeft, rowHeight_);
    painter.setPen(look.noteContinues ? colours.faint : colours.label);
    painter.drawText(note, Qt::AlignVCenter,
                     fontMetrics().elidedText(look.note, Qt::ElideRight, note.width()));
}

}  // namespace dai::app
