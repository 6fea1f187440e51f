#pragma once

#include "emulator/chips/ticks.h"

#include <QColor>

class QPalette;

namespace dai::qt {
struct Frame;
}

namespace dai::app {

/// Times the glow of values that have changed. While the machine runs a glow fades within a
/// second; while it is paused, what the last step or edit changed stays lit.
class ChangeClock {
public:
    using Stamp = std::int64_t;
    static constexpr Stamp longAgo = -1'000'000;
    /// A glow has few steps, so that fading costs few repaints.
    static constexpr int brightest = 4;

    /// Call once for each refresh, before stamping what has changed with now().
    void advance(const qt::Frame& frame);
    [[nodiscard]] Stamp now() const { return now_; }
    /// From `brightest` down to 0.
    [[nodiscard]] int glow(Stamp changedAt) const;

private:
    Stamp now_ = 0;
    Ticks machineTime_ = 0;
};

/// To be drawn over a value's background; wholly transparent for a glow of 0.
[[nodiscard]] QColor glowColour(const QPalette& palette, int glow);

}  // namespace dai::app
