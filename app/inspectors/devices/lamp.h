#pragma once

#include "editor/colours.h"

#include <QPainter>

namespace dai::app {

/// A bit: filled while it is 1. An output is square, and anything else round.
inline void paintLamp(QPainter& painter, QPoint centre, bool lit, const QColor& colour,
                      const editor::Colours& colours, bool output = false) {
    const QRectF box(centre.x() - 3.5, centre.y() - 3.5, 8, 8);
    const qreal corner = output ? 1 : 4;
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(lit ? colour : editor::blend(colours.paper, colours.text, 0.3F));
    painter.setBrush(lit ? colour : colours.paper);
    painter.drawRoundedRect(box, corner, corner);
}

}  // namespace dai::app
