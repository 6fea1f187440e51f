// How MapView draws what it has laid out.
#include "app/inspectors/memory/heat.h"
#include "app/inspectors/memory/map_view.h"
#include "app/inspectors/number_text.h"
#include "editor/colours.h"

#include <QPaintEvent>
#include <QPainter>

namespace dai::app {
namespace {

QColor tintOf(const editor::Colours& colours, Area area, float strength) {
    const bool empty = area == Area::free || area == Area::nothing;
    return editor::blend(colours.paper, colourOf(area), empty ? strength / 3 : strength);
}

}  // namespace

void MapView::paintEvent(QPaintEvent* event) {
    QPainter painter(this);
    const QRect upperHeat = heatBand(regionBand());
    const QRect lowerHeat = heatBand(partBand());
    const QRegion rest = event->region() - upperHeat - lowerHeat;
    painter.fillRect(rest.boundingRect(), palette().base());
    painter.setFont(smallFont_);
    if (rest.intersects(regionBand()))
        paintRegions(painter, rest);
    if (!(rest - regionBand()).isEmpty()) {
        paintRibbon(painter);
        paintParts(painter);
        paintFlags(painter);
    }
    if (heatShown_) {
        paintHeat(painter, upperHeat, drawing_.regions);
        paintHeat(painter, lowerHeat, drawing_.parts);
    }
}

void MapView::paintRibbon(QPainter& painter) const {
    const editor::Colours colours(palette());
    const QRect band = regionBand();
    const auto trueX = [&band](int address) {
        return band.left() + static_cast<double>(band.width()) * address / addressCount;
    };
    const double top = mapMargin + ribbonHeight;
    const double bottom = band.top();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    for (const Cell& cell : drawing_.regions) {
        const double left = trueX(cell.range.first);
        const double right = trueX(cell.range.last + 1);
        painter.fillRect(QRectF(left, mapMargin, right - left, ribbonHeight),
                         tintOf(colours, cell.area, 1));
        painter.setBrush(tintOf(colours, cell.area, 0.22F));
        painter.drawConvexPolygon(QPolygonF(
            {{left, top}, {right, top}, {cell.right - 1.0, bottom}, {cell.left + 0.0, bottom}}));
    }
    painter.setRenderHint(QPainter::Antialiasing, false);
}

void MapView::paintRegions(QPainter& painter, const QRegion& wanted) const {
    const editor::Colours colours(palette());
    const QRect band = regionBand();
    for (const Cell& cell : drawing_.regions) {
        const QRect box(cell.left, band.top(), cell.right - cell.left - 1, band.height());
        if (!wanted.intersects(box))
            continue;
        painter.fillRect(box, tintOf(colours, cell.area, cell.area == Area::stack ? 0.2F : 0.42F));
        if (cell.area == Area::stack) {
            QRect reached = box;
            reached.setLeft(std::min(xOf(drawing_.regions, drawing_.highWater), box.right()));
            painter.fillRect(reached, tintOf(colours, cell.area, 0.55F));
        }
        if (contains(cell.range, drawing_.selection.first)) {
            painter.setBrush(Qt::NoBrush);
            painter.setPen(hasFocus() ? palette().highlight().color() : colours.text);
            painter.drawRect(box.adjusted(0, 0, -1, -1));
            if (hasFocus())
                painter.drawRect(box.adjusted(1, 1, -2, -2));
        }
        if (cell.vacant)
            continue;
        const QFontMetrics metrics = painter.fontMetrics();
        QRect line(box.left(), box.top() + 2, box.width(), lineHeight_);
        painter.setPen(colours.text);
        painter.drawText(line,
                         metrics.horizontalAdvance(cell.label) > box.width() ? Qt::AlignLeft
                                                                             : Qt::AlignHCenter,
                         cell.label);
        painter.setPen(editor::blend(colours.paper, colours.text, 0.8F));
        if (metrics.horizontalAdvance(cell.note) <= box.width())
            painter.drawText(line.translated(0, lineHeight_), Qt::AlignHCenter, cell.note);
    }
}

void MapView::paintParts(QPainter& painter) const {
    const editor::Colours colours(palette());
    const QRect band = partBand();
    const QRect caption(mapMargin, band.top(), captionWidth_ - poleGap, band.height());
    painter.setPen(colours.text);
    painter.drawText(caption, Qt::AlignRight | Qt::AlignVCenter,
                     nameOf(drawing_.parts.front().area, atlas_.bank()) + QStringLiteral(" ›"));
    bool odd = false;
    for (const Cell& cell : drawing_.parts) {
        const int size = cell.right - cell.left;
        const QRect box(cell.left, band.top(), size > 3 ? size - 1 : std::max(size, 1),
                        band.height());
        odd = !odd;
        painter.fillRect(box, tintOf(colours, cell.area, cell.vacant ? 0.12F : odd ? 0.5F : 0.34F));
        painter.setPen(cell.vacant ? colours.faint : colours.text);
        painter.drawText(box, Qt::AlignCenter,
                         painter.fontMetrics().elidedText(cell.label, Qt::ElideRight, size));
    }
    const int left = xOf(drawing_.parts, drawing_.selection.first);
    const int right = std::max(xOf(drawing_.parts, drawing_.selection.last + 1) - 1, left + 2);
    painter.fillRect(left, band.bottom() - 1, right - left, 2, colours.text);
}

void MapView::paintFlags(QPainter& painter) const {
    const editor::Colours colours(palette());
    painter.setFont(numberFont_);
    for (const Flag& flag : drawing_.flags) {
        const bool named = !flag.name.isEmpty();
        const QRect text = flag.place.adjusted(poleGap - 1, -1, 0, 1);
        const int pole = flag.place.left() - 1;
        painter.setPen(editor::blend(colours.paper, colours.text, named ? 0.6F : 0.3F));
        painter.drawPolyline(
            QPolygon({{xOf(drawing_.regions, flag.value) - 1, flag.place.top() - leaderHeight},
                      {pole, flag.place.top()},
                      {pole, named ? flag.place.bottom() - 1 : flag.place.center().y() - 1}}));
        painter.setPen(named ? colours.text : colours.faint);
        painter.drawText(text, Qt::AlignTop, hexWord(flag.value));
        painter.setPen(colours.label);
        painter.drawText(text, Qt::AlignBottom, flag.name);
    }
}

void MapView::paintHeat(QPainter& painter, const QRect& band,
                        const std::vector<Cell>& cells) const {
    const editor::Colours colours(palette());
    const QColor cold = editor::blend(colours.paper, colours.text, 0.08F);
    std::vector<std::array<int, accessCount>> heat(static_cast<std::size_t>(band.width()) + 1);
    for (const Cell& cell : cells) {
        for (int x = cell.left; x < std::max(cell.right, cell.left + 1); ++x) {
            const Address first = addressAt(cell, x);
            const int last = x + 1 < cell.right ? addressAt(cell, x + 1) - 1 : cell.range.last;
            auto& column =
                heat[static_cast<std::size_t>(std::clamp(x - band.left(), 0, band.width()))];
            for (const Access access : {readAccess, writeAccess, executeAccess})
                column[access] =
                    std::max(column[access], heatOf(atlas_.frame(), access,
                                                    upTo(first, std::max<int>(last, first) + 1)));
        }
    }
    QImage lanes(band.width(), accessCount, QImage::Format_RGB32);
    for (const Access access : {readAccess, writeAccess, executeAccess}) {
        std::array<QRgb, hottest + 1> shades{};
        for (std::size_t degree = 0; degree < shades.size(); ++degree)
            shades[degree] =
                editor::blend(cold, heatColours[access], static_cast<float>(degree) / hottest)
                    .rgb();
        for (int x = 0; x < band.width(); ++x)
            lanes.setPixel(
                x, static_cast<int>(access),
                shades[static_cast<std::size_t>(heat[static_cast<std::size_t>(x)][access])]);
    }
    painter.drawImage(band, lanes);
}

}  // namespace dai::app
