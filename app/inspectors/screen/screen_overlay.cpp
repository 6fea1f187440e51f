#include "app/inspectors/screen/screen_overlay.h"

#include "emulator/machine/raster.h"
#include "emulator/qt/frame.h"

#include <QPainter>
#include <QPainterPath>

namespace dai::app {
namespace {

using machine::pictureWidth;

/// The parts of the picture that come from the chosen bytes. A control byte makes a whole line.
template <typename Chosen>
std::vector<QRect> partsMadeOf(const DisplayList& list, Chosen chosen) {
    std::vector<QRect> parts;
    for (const machine::DisplayLine& line : list) {
        const bool whole = chosen(line.address) || chosen(machine::below(line.address, 1));
        const int width = pictureWidth / line.fieldsStored();
        bool joined = false;
        for (int field = 0; field < line.fieldsStored(); ++field) {
            const bool made =
                whole || chosen(line.patternAddress(field)) || chosen(line.colourAddress(field));
            if (made && joined)
                parts.back().adjust(0, 0, width, 0);
            else if (made)
                parts.emplace_back(field * width, line.top, width, line.height());
            joined = made;
        }
    }
    return parts;
}

std::vector<QLine> boundariesOf(const DisplayList& list, ScreenOverlay::Choice choice) {
    // Lines of one scan line are too close to rule off, so every eighth of a run is.
    constexpr int closest = 8;
    std::vector<QLine> rules;
    int runTop = 0, ruledAt = -closest;
    for (std::size_t index = 0; index < list.size(); ++index) {
        const machine::DisplayLine& line = list[index];
        if (choice.lines &&
            (line.height() > 1 || line.top == runTop || line.top >= ruledAt + closest)) {
            rules.emplace_back(0, line.top, pictureWidth, line.top);
            ruledAt = line.top;
        }
        if (index + 1 < list.size() && list[index + 1].mode == line.mode &&
            list[index + 1].unit() == line.unit())
            continue;
        const int bottom = line.top + line.height(), width = pictureWidth / line.fieldsStored();
        for (int x = width; choice.fields && x < pictureWidth; x += width)
            rules.emplace_back(x, runTop, x, bottom);
        runTop = bottom;
    }
    return rules;
}

/// Light on dark, so that it shows on any of the DAI's colours.
void outline(QPainter& painter, const QPainterPath& path, const QColor& colour) {
    painter.strokePath(path, QPen(QColor(0, 0, 0, 170), 3));
    painter.strokePath(path, QPen(colour, 1));
}

}  // namespace

ScreenOverlay::ScreenOverlay(Choice choice, const DisplayList& list, const qt::Frame& frame,
                             std::optional<MemoryRange> selection, const std::optional<Dot>& pinned)
    : boundaries(boundariesOf(list, choice)) {
    const Ticks elapsed = frame.state.now - frame.state.frameStart();
    if (choice.writes && frame.traffic) {
        // Between two frames, "this frame" is the one that has just been drawn.
        const std::int64_t since =
            frame.state.frame - (elapsed < machine::ticksPerScanLine ? 1 : 0);
        written =
            partsMadeOf(list, [&](Address at) { return frame.traffic->written[at] >= since; });
    }
    if (selection) {
        // Between a character and its colour byte lie bytes of its two neighbours.
        if (pinned && *selection == MemoryRange{pinned->secondAddress(), pinned->firstAddress()})
            selection->first = selection->last;
        for (const QRect& part : partsMadeOf(
                 list, [&](Address at) { return at >= selection->first && at <= selection->last; }))
            selected += part;
    }
    if (pinned) {
        const machine::DisplayLine& line = pinned->line;
        dot = {pinned->number() * line.pixelsPerDot(), line.text() ? pinned->scanLine : line.top,
               line.pixelsPerDot(), line.text() ? 1 : line.height()};
    }
    if (choice.beam && frame.paused())
        beam =
            QPoint(static_cast<int>(elapsed % machine::ticksPerScanLine * pictureWidth /
                                    machine::ticksPerScanLine),
                   static_cast<int>(elapsed / machine::ticksPerScanLine) - machine::blankingLines);
}

void ScreenOverlay::paint(QPainter& painter, const QTransform& toWidget) const {
    // These lie on the DAI's picture, which is the same in every theme.
    const QColor rule(160, 200, 255, 120), write(255, 40, 120, 150), mark(120, 200, 255);
    const QColor beamColour(255, 220, 60);

    for (const QLine& boundary : boundaries) {
        const QLine line = toWidget.map(boundary);
        painter.fillRect(QRect(line.p1(), line.p2()), rule);
    }
    for (const QRect& part : written)
        painter.fillRect(toWidget.mapRect(QRectF(part)), write);

    QPainterPath region;
    region.addRegion(selected);
    outline(painter, toWidget.map(region.simplified()), mark);

    if (!dot.isEmpty()) {
        // A sight with an open centre, which leaves the dot itself in view.
        constexpr qreal gap = 4, arm = 7;
        const QRectF box = toWidget.mapRect(QRectF(dot)).adjusted(-gap, -gap, gap, gap);
        const QPointF centre = box.center();
        QPainterPath sight;
        for (const qreal x : {box.left() - arm, box.right()}) {
            sight.moveTo(x, centre.y());
            sight.lineTo(x + arm, centre.y());
        }
        for (const qreal y : {box.top() - arm, box.bottom()}) {
            sight.moveTo(centre.x(), y);
            sight.lineTo(centre.x(), y + arm);
        }
        outline(painter, sight, Qt::white);
    }

    if (beam) {
        const int first = machine::firstVisibleLine, last = first + machine::visibleLineCount - 1;
        const QPointF at =
            toWidget.map(QPointF(beam->x(), std::clamp(beam->y(), first, last) + 0.5));
        const QRectF picture = toWidget.mapRect(QRectF(0, first, pictureWidth, last - first + 1));
        QPainterPath trace({picture.left(), at.y()});
        trace.lineTo(picture.right(), at.y());
        trace.addEllipse(at, 3, 3);
        outline(painter, trace, beamColour);

        const QString text = beam->y() < 0 || beam->y() >= machine::scanLineCount
                                 ? QObject::tr("beam: in the blanking")
                                 : QObject::tr("beam: scan line %1").arg(beam->y());
        QRectF label(QPointF(), painter.fontMetrics().size(0, text) + QSize(8, 2));
        label.moveTopRight({picture.right(), at.y() < picture.center().y()
                                                 ? at.y() + 4
                                                 : at.y() - 4 - label.height()});
        painter.fillRect(label, QColor(0, 0, 0, 190));
        painter.setPen(beamColour);
        painter.drawText(label, Qt::AlignCenter, text);
    }
}

}  // namespace dai::app
