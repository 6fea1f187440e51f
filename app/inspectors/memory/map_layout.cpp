// Where MapView puts its cells and flags.
#include "app/inspectors/memory/map_view.h"
#include "app/inspectors/memory/meanings.h"
#include "app/inspectors/number_text.h"

#include <QLocale>

#include <cmath>
#include <numeric>

namespace dai::app {
namespace {

QString shortSize(int bytes) {
    constexpr int kilobyte = 1024;
    return bytes % kilobyte == 0 ? QString::number(bytes / kilobyte) + 'K'
                                 : QLocale(QLocale::English).toString(bytes);
}

}  // namespace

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
        const int forText =
            std::max(metrics.horizontalAdvance(cell.label), metrics.horizontalAdvance(widest)) +
            labelPadding;
        widths.push_back(cell.vacant             ? emptyWidth
                         : area == Area::vectors ? forText
                                                 : std::max(forText, flagWidth({}) + 1));
        cells.push_back(cell);
    }
    // In a narrow tab the names come first.
    if (std::accumulate(widths.begin(), widths.end(), 0) > regionBand().width()) {
        std::ranges::transform(cells, widths.begin(), [&metrics](const Cell& cell) {
            return metrics.horizontalAdvance(cell.vacant ? QString() : cell.label) + 2;
        });
    }
    spread(cells, widths, regionBand());
    return cells;
}

std::vector<MapView::Cell> MapView::partCells(Area area) const {
    const std::vector<Part>& parts = partsLaidOut_;
    std::vector<Cell> cells = joinedCells(area, 1, false);
    if (cells.empty() && area == Area::screen)
        cells = joinedCells(area, parts.size(), true);
    for (std::size_t most = 2; cells.empty() && most < parts.size(); most += 1 + most / 4)
        cells = joinedCells(area, most, false);
    if (cells.empty()) {
        cells = {{{parts.front().range.first, parts.back().range.last}, area}};
        spread(cells, {0}, partBand());
    }
    if (parts.size() == 1 && parts.front().label.isEmpty())
        cells.front().label = area == Area::program   ? tr("No BASIC program")
                              : area == Area::symbols ? tr("No variables")
                                                      : purposeOf(area);
    return cells;
}

std::vector<MapView::Cell> MapView::joinedCells(Area area, std::size_t most, bool byKind) const {
    const QFontMetrics metrics(smallFont_);
    const std::vector<Part>& parts = partsLaidOut_;
    const int whole = parts.back().range.last - parts.front().range.first + 1;
    // Much free space is worth seeing, however crowded the rest is.
    const auto standsAlone = [&](const Part& part) {
        return area == Area::heap && part.vacant && sizeOf(part.range) > whole / 8;
    };
    std::vector<Cell> cells;
    std::vector<int> widths;
    int room = partBand().width();
    for (auto first = parts.begin(), end = first; first != parts.end(); first = end) {
        ++end;
        while (end != parts.end() && std::cmp_less(end - first, most) && !standsAlone(*first) &&
               !standsAlone(*end) && (!byKind || end->plural == first->plural))
            ++end;
        const Part& last = *std::prev(end);
        const auto named = std::find_if(first, end, [](const Part& part) { return !part.vacant; });
        QString label = named == end ? first->label : named->label;
        if (byKind && end - first > 1)
            label = first->plural.arg(end - first);
        else if (named != end && end - first > 1)
            label += area == Area::program && !last.vacant ? '-' + last.label : QString(u'…');
        widths.push_back(metrics.horizontalAdvance(label) + labelPadding);
        if ((room -= widths.back()) < 0)
            return {};
        cells.push_back({{first->range.first, last.range.last}, area, label, {}, named == end});
    }
    spread(cells, widths, partBand());
    return cells;
}

/// What is left when each has its least width is shared by size.
void MapView::spread(std::vector<Cell>& cells, const std::vector<int>& leastWidths,
                     const QRect& band) {
    const double least = std::accumulate(leastWidths.begin(), leastWidths.end(), 0.0);
    const double squeeze = least > band.width() ? band.width() / least : 1;
    const double spare = band.width() - least * squeeze;
    const auto weightOf = [&cells](const Cell& cell) {
        constexpr double flattening = 0.7;
        return cell.area == Area::nothing && cells.size() > 1
                   ? 0
                   : std::pow(sizeOf(cell.range), flattening);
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

int MapView::flagWidth(const QString& name) const {
    const QFontMetrics metrics(numberFont_);
    return std::max(metrics.horizontalAdvance(name), metrics.horizontalAdvance(hexWord(0))) +
           2 * poleGap;
}

/// The pointers come first, each as near to its place as its neighbours allow. Other regions get
/// a flag if there is room.
std::vector<MapView::Flag> MapView::flagsFor(const std::vector<Cell>& regions) const {
    const QRect band = flagBand();
    const auto flagOf = [&](const QString& name, Address value) {
        return Flag{name, value, {xOf(regions, value), band.top(), flagWidth(name), band.height()}};
    };
    std::vector<Flag> flags;
    for (const Address pointer : borderPointers)
        flags.push_back(
            flagOf(fromUtf8(systemVariableAt(pointer)->name), atlas_.frame().peekWord(pointer)));
    std::ranges::stable_sort(flags, {}, &Flag::value);
    int next = band.left();
    for (Flag& flag : flags) {
        flag.place.moveLeft(std::max(flag.place.left(), next));
        next = flag.place.right() + 1;
    }
    next = width();
    std::for_each(flags.rbegin(), flags.rend(), [&next](Flag& flag) {
        flag.place.moveRight(std::min(flag.place.right(), next));
        next = flag.place.left() - 1;
    });
    std::for_each(regions.rbegin(), regions.rend(), [&](const Cell& cell) {
        const Flag plain = flagOf({}, cell.range.first);
        const auto collides = [&plain](const Flag& flag) {
            return flag.value == plain.value || flag.place.intersects(plain.place);
        };
        if (!cell.vacant && plain.place.right() <= width() && std::ranges::none_of(flags, collides))
            flags.push_back(plain);
    });
    return flags;
}

}  // namespace dai::app
