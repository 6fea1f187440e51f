#include "app/inspectors/memory/map_view.h"

#include "app/inspectors/memory/heat.h"
#include "app/inspectors/memory/meanings.h"
#include "app/inspectors/number_text.h"
#include "editor/fonts.h"
#include "editor/plain_text.h"

#include <QHelpEvent>
#include <QLocale>
#include <QToolTip>

#include <cmath>
#include <numeric>
#include <ranges>

namespace dai::app {
namespace {

QString shortSize(int bytes) {
    constexpr int kilobyte = 1024;
    return bytes % kilobyte == 0 ? QString::number(bytes / kilobyte) + 'K'
                                 : QLocale(QLocale::English).toString(bytes);
}

}  // namespace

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
    return {heat.left(), heat.bottom() + 1 + leaderHeight, heat.width(), lineHeight_};
}

QRect MapView::partBand() const {
    return flagBand().translated(0, lineHeight_ + 3).adjusted(0, 0, 0, 3);
}

void MapView::refresh(MemoryRange selection) {
    const qt::Frame& frame = atlas_.frame();
    Drawing next = drawing_;
    next.selection = selection;
    next.highWater = stackHighWater(frame);
    next.flags = {{"HEAP", frame.peekWord(sysvar::HEAP)},
                  {"TXTBGN", frame.peekWord(sysvar::TXTBGN)},
                  {"STBBGN", frame.peekWord(sysvar::STBBGN)},
                  {"STBUSE", frame.peekWord(sysvar::STBUSE)},
                  {"SCRBOT", frame.peekWord(sysvar::SCRBOT)}};

    const bool moved = regionsLaidOut_ != atlas_.regions();
    const QString bank = nameOf(Area::bankedRom, frame.state.devices.romBank());
    if (moved || next.highWater != drawing_.highWater ||
        std::ranges::find(next.regions, Area::bankedRom, &Cell::area)->label != bank) {
        regionsLaidOut_ = atlas_.regions();
        next.regions = regionCells(next.highWater);
    }
    if (const auto& parts = atlas_.partsAround(selection.first); moved || parts != partsLaidOut_) {
        partsLaidOut_ = parts;
        next.parts = partCells(selection.first);
    }

    if (next != drawing_) {
        drawing_ = std::move(next);
        update();
    } else if (heatShown_) {
        update(heatBand(regionBand()));
        update(heatBand(partBand()));
    }
}

std::vector<MapView::Cell> MapView::regionCells(Address highWater) const {
    constexpr int emptyWidth = 6;
    const QFontMetrics metrics(smallFont_);
    std::vector<Cell> cells;
    std::vector<int> widths;
    for (const auto& [area, range] : atlas_.regions()) {
        Cell cell{range, area, nameOf(area, atlas_.frame().state.devices.romBank()),
                  shortSize(sizeOf(range)), area == Area::nothing};
        // Room for the longest note, so that the picture keeps still as the stack grows.
        const QString widest = area == Area::stack ? tr("max %1").arg(sizeOf(range)) : cell.note;
        if (area == Area::stack)
            cell.note = tr("max %1").arg(stackEnd - highWater);
        widths.push_back(cell.vacant ? emptyWidth
                                     : std::max(metrics.horizontalAdvance(cell.label),
                                                metrics.horizontalAdvance(widest)) +
                                           labelPadding);
        cells.push_back(cell);
    }
    spread(cells, widths);
    return cells;
}

std::vector<MapView::Cell> MapView::partCells(Address address) const {
    const QFontMetrics metrics(smallFont_);
    const Area area = atlas_.regionAt(address).area;
    std::vector<Cell> cells;
    std::vector<int> widths;
    int total = 0;
    for (const Part& part : partsLaidOut_) {
        cells.push_back({part.range, area, part.label, {}, part.vacant});
        if (total <= width()) {
            widths.push_back(metrics.horizontalAdvance(part.label) + labelPadding);
            total += widths.back();
        }
    }
    if (cells.size() == 1 && cells[0].label.isEmpty())
        cells[0].label = area == Area::program   ? tr("No BASIC program")
                         : area == Area::symbols ? tr("No variables")
                                                 : purposeOf(area);
    // With too many to name them all, they are drawn to scale.
    if (total > partBand().width())
        widths.assign(cells.size(), 0);
    spread(cells, widths);
    return cells;
}

/// What is left when each has its least width is shared by size.
void MapView::spread(std::vector<Cell>& cells, const std::vector<int>& leastWidths) const {
    const QRect band = regionBand();
    const double least = std::accumulate(leastWidths.begin(), leastWidths.end(), 0.0);
    const double squeeze = least > band.width() ? band.width() / least : 1;
    const double spare = band.width() - least * squeeze;
    const auto weightOf = [least](const Cell& cell) {
        constexpr double flattening = 0.7;
        if (least > 0 && cell.area == Area::nothing && cell.label != purposeOf(cell.area))
            return 0.0;
        return std::pow(sizeOf(cell.range), least > 0 ? flattening : 1);
    };
    double weights = 0;
    for (const Cell& cell : cells)
        weights += weightOf(cell);
    double x = band.left();
    for (std::size_t index = 0; index < cells.size(); ++index) {
        cells[index].left = qRound(x);
        x += leastWidths[index] * squeeze + spare * weightOf(cells[index]) / weights;
        cells[index].right = qRound(x);
    }
}

/// Each is as near to its boundary as its neighbours allow.
std::vector<QRect> MapView::flagPlaces() const {
    constexpr int flagGap = 12;
    const QRect band = flagBand();
    const int count = static_cast<int>(drawing_.flags.size());
    const QFontMetrics metrics(numberFont_);
    std::vector<QRect> places;
    int next = band.left();
    for (const Flag& flag : drawing_.flags) {
        const int size = std::min(metrics.horizontalAdvance(flag.name + ' ' + hexWord(0)),
                                  band.width() / count - flagGap / 2);
        places.emplace_back(xOf(drawing_.regions, flag.value) - size / 2, band.top(), size,
                            band.height());
    }
    const int gap = places.back().width() + flagGap > band.width() / count ? flagGap / 2 : flagGap;
    // Crowded ones are pushed apart from both sides, and take the middle of the two results.
    std::vector<QRect> rightwards = places;
    for (QRect& place : rightwards) {
        place.moveLeft(std::max(place.left(), next));
        next = place.right() + gap;
    }
    next = addressCount;
    for (std::size_t index = places.size(); index-- > 0;) {
        const int leftwards = std::min(places[index].right(), next);
        next = leftwards - places[index].width() - gap + 1;
        places[index].moveRight((leftwards + rightwards[index].right()) / 2);
    }
    next = band.left();
    for (QRect& place : places) {
        place.moveLeft(std::max(place.left(), next));
        next = place.right() + gap;
    }
    next = band.right();
    for (QRect& place : places | std::views::reverse) {
        place.moveRight(std::min(place.right(), next));
        next = place.left() - gap;
    }
    return places;
}

const MapView::Flag* MapView::flagAt(QPoint point) const {
    const std::vector<QRect> places = flagPlaces();
    for (std::size_t index = 0; index < places.size(); ++index) {
        if (places[index].contains(point))
            return &drawing_.flags[index];
    }
    return nullptr;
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
    const Cell& cell = cellAt(cellsAt(point), point.x());
    const QString extent = rangeText(cell.range) + ", " + sizeText(sizeOf(cell.range));
    if (&cellsAt(point) == &drawing_.parts) {
        const Meaning meaning = meaningAt(atlas_, cell.range.first);
        return placeName(atlas_, cell.range.first) + '\n' + extent + '\n' + meaning.detail;
    }
    QString text = cell.label + '\n' + extent + '\n' + purposeOf(cell.area);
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
    if (const Flag* flag = flagAt(event->pos()))
        return emit picked({flag->value, flag->value});
    const std::vector<Cell>& cells = cellsAt(event->pos());
    const Cell& cell = cellAt(cells, event->pos().x());
    // A region is opened at its start, but the screen starts at its top.
    const Address start =
        cell.area == Area::screen || cell.area == Area::stack ? cell.range.last : cell.range.first;
    const Address exact = addressAt(cell, event->pos().x());
    emit picked(&cells == &drawing_.regions ? MemoryRange{start, start}
                : cell.vacant               ? MemoryRange{exact, exact}
                                            : cell.range);
}

void MapView::mouseMoveEvent(QMouseEvent* event) {
    const int x = event->pos().x();
    const Address address = addressAt(cellAt(cellsAt(event->pos()), x), x);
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
