#include "app/inspectors/memory/map_view.h"

#include "app/inspectors/memory/heat.h"
#include "app/inspectors/memory/meanings.h"
#include "app/inspectors/number_text.h"
#include "editor/fonts.h"
#include "editor/plain_text.h"

#include <QApplication>
#include <QHelpEvent>
#include <QToolTip>

namespace dai::app {

int MapView::xOf(const std::vector<Cell>& cells, int address) {
    for (const Cell& cell : cells) {
        if (address <= cell.range.last)
            return cell.left + std::max(address - cell.range.first, 0) * (cell.right - cell.left) /
                                   sizeOf(cell.range);
    }
    return cells.back().right;
}

const MapView::Cell& MapView::cellAt(const std::vector<Cell>& cells, int x) {
    const auto found = std::ranges::upper_bound(cells, x, {}, &Cell::right);
    return found == cells.end() ? cells.back() : *found;
}

Address MapView::addressAt(const Cell& cell, int x) {
    const int offset = (x - cell.left) * sizeOf(cell.range) / std::max(cell.right - cell.left, 1);
    return static_cast<Address>(cell.range.first + std::clamp(offset, 0, sizeOf(cell.range) - 1));
}

MapView::MapView(const Atlas& atlas, QWidget* parent) : QWidget(parent), atlas_(atlas) {
    setAccessibleName(tr("Memory map"));
    setFocusPolicy(Qt::TabFocus);
    setCursor(Qt::PointingHandCursor);
    setAttribute(Qt::WA_OpaquePaintEvent);
    fitFonts();
}

void MapView::fitFonts() {
    smallFont_ = font();
    smallFont_.setPointSizeF(std::max(font().pointSizeF() - 1.5, 8.0));
    numberFont_ = editor::codeFont();
    numberFont_.setPointSizeF(smallFont_.pointSizeF());
    lineHeight_ = QFontMetrics(smallFont_).height();
    captionWidth_ =
        QFontMetrics(smallFont_).horizontalAdvance(nameOf(Area::symbols, 0)) + 2 * labelPadding;
    setFixedHeight(heatBand(partBand()).bottom() + mapMargin);
    regionsLaidOut_.clear();
    refresh(drawing_.selection);
}

void MapView::showHeat(bool shown) {
    heatShown_ = shown;
    fitFonts();
    update();
}

QRect MapView::regionBand() const {
    return {mapMargin, mapMargin + ribbonHeight + funnelHeight,
            std::max(width() - 2 * mapMargin, 1), 2 * lineHeight_ + 4};
}

QRect MapView::heatBand(const QRect& above) const {
    return {above.left(), above.bottom() + 1, above.width(),
            heatShown_ ? laneHeight * static_cast<int>(accessCount) : 0};
}

QRect MapView::flagBand() const {
    const QRect heat = heatBand(regionBand());
    return {heat.left(), heat.bottom() + 1 + leaderHeight, heat.width(), 2 * lineHeight_ - 3};
}

QRect MapView::partBand() const {
    const QRect flags = flagBand();
    return {flags.left() + captionWidth_, flags.bottom() + 3,
            std::max(flags.width() - captionWidth_, 1), lineHeight_ + 3};
}

void MapView::refresh(MemoryRange selection) {
    const qt::Frame& frame = atlas_.frame();
    Drawing next = drawing_;
    next.selection = selection;
    next.highWater = stackHighWater(frame);
    decltype(pointersLaidOut_) pointers{};
    std::ranges::transform(borderPointers, pointers.begin(),
                           [&frame](Address address) { return frame.peekWord(address); });

    const bool moved = regionsLaidOut_ != atlas_.regions() || pointersLaidOut_ != pointers;
    if (moved || next.highWater != drawing_.highWater) {
        regionsLaidOut_ = atlas_.regions();
        pointersLaidOut_ = pointers;
        next.regions = regionCells(next.highWater);
        next.flags = flagsFor(next.regions);
    }
    if (const auto& parts = atlas_.partsAround(selection.first); moved || parts != partsLaidOut_) {
        partsLaidOut_ = parts;
        next.parts = partCells(atlas_.regionAt(selection.first).area);
    }
    if (next != drawing_) {
        drawing_ = std::move(next);
        update();
    } else if (heatShown_) {
        update(heatBand(regionBand()));
        update(heatBand(partBand()));
    }

    // The bank changes many times in a frame, so its cell is repainted alone.
    Cell& bank = *std::ranges::find(drawing_.regions, Area::bankedRom, &Cell::area);
    const QString name = nameOf(Area::bankedRom, frame.state.devices.romBank());
    if (std::exchange(bank.label, name) != name)
        update(bank.left, regionBand().top(), bank.right - bank.left, regionBand().height());
}

const MapView::Flag* MapView::flagAt(QPoint point) const {
    for (const Flag& flag : drawing_.flags) {
        if (!flag.name.isEmpty() && flag.place.contains(point))
            return &flag;
    }
    return nullptr;
}

Address MapView::addressAt(QPoint point) const {
    return addressAt(cellAt(cellsAt(point), point.x()), point.x());
}

const std::vector<MapView::Cell>& MapView::cellsAt(QPoint point) const {
    return point.y() > flagBand().bottom() ? drawing_.parts : drawing_.regions;
}

QString MapView::describe(QPoint point) const {
    if (const Flag* flag = flagAt(point)) {
        const auto variable =
            std::ranges::find(systemVariables(), flag->name.toStdString(), &SystemVariable::name);
        return tr("%1, at %2, holds %3\n%4")
            .arg(flag->name, hexWord(variable->address), hexWord(flag->value),
                 fromUtf8(variable->meaning));
    }
    const auto placeAndSize = [](MemoryRange range) -> QString {
        return '\n' + rangeText(range) + ", " + sizeText(sizeOf(range)) + '\n';
    };
    if (&cellsAt(point) == &drawing_.parts) {
        const MemoryRange part = atlas_.partAt(addressAt(point)).range;
        return placeName(atlas_, part.first) + placeAndSize(part) +
               meaningAt(atlas_, part.first).detail;
    }
    const Cell& cell = cellAt(drawing_.regions, point.x());
    QString text = cell.label + placeAndSize(cell.range) + purposeOf(cell.area);
    if (cell.area == Area::stack)
        text +=
            '\n' + tr("High-water mark %1: at most %2 used.")
                       .arg(hexWord(drawing_.highWater), sizeText(stackEnd - drawing_.highWater));
    return text;
}

bool MapView::event(QEvent* event) {
    if (event->type() == QEvent::ToolTip) {
        const auto* help = static_cast<QHelpEvent*>(event);
        QToolTip::showText(help->globalPos(), editor::plainToolTip(describe(help->pos())), this);
        return true;
    }
    if (event->type() == QEvent::Resize || event->type() == QEvent::FontChange)
        fitFonts();
    return QWidget::event(event);
}

void MapView::mousePressEvent(QMouseEvent* event) {
    pressedAt_ = event->pos();
    if (const Flag* flag = flagAt(pressedAt_))
        return emit picked({flag->value, flag->value});
    const Address exact = addressAt(pressedAt_);
    if (&cellsAt(pressedAt_) == &drawing_.parts) {
        const Part& part = atlas_.partAt(exact);
        return emit picked(part.vacant ? MemoryRange{exact, exact} : part.range);
    }
    const auto [area, range] = atlas_.regionAt(exact);
    const Address start = growsDown(area) ? range.last : range.first;
    emit picked({start, start});
}

/// A drag keeps to the band in which it began.
void MapView::mouseMoveEvent(QMouseEvent* event) {
    if (std::abs(event->pos().x() - pressedAt_.x()) < QApplication::startDragDistance())
        return;
    pressedAt_.setX(-width());
    const Address address = addressAt({event->pos().x(), pressedAt_.y()});
    emit picked({address, address});
}

/// Left and Right go from part to part, Up and Down from region to region.
void MapView::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const bool byPart = key == Qt::Key_Left || key == Qt::Key_Right;
    if (!byPart && key != Qt::Key_Up && key != Qt::Key_Down)
        return QWidget::keyPressEvent(event);
    const auto around = [&](Address address) {
        return byPart ? atlas_.partAt(address).range : atlas_.regionAt(address).range;
    };
    const MemoryRange here = around(drawing_.selection.first);
    const MemoryRange there = around(static_cast<Address>(
        key == Qt::Key_Left || key == Qt::Key_Up ? here.first - 1 : here.last + 1));
    emit picked(byPart ? there : MemoryRange{there.first, there.first});
}

}  // namespace dai::app
