#pragma once

#include "app/inspectors/screen/screen_reading.h"
#include "app/shell/links.h"

#include <QRegion>

class QPainter;

namespace dai::qt {
struct Frame;
}

namespace dai::app {

/// What is drawn over the picture, in the pixels and scan lines of machine::Picture.
struct ScreenOverlay {
    struct Choice {
        bool lines = false;
        bool fields = false;
        bool writes = false;
        bool beam = false;
    };

    ScreenOverlay() = default;
    ScreenOverlay(Choice choice, const DisplayList& list, const qt::Frame& frame,
                  std::optional<MemoryRange> selection, const std::optional<Dot>& pinned);

    void paint(QPainter& painter, const QTransform& toWidget) const;
    bool operator==(const ScreenOverlay&) const = default;

    std::vector<QLine> boundaries;
    std::vector<QRect> written;
    QRegion selected;
    QRect dot;
    std::optional<QPoint> beam;
};

}  // namespace dai::app
