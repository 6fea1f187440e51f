#pragma once

#include "emulator/machine/sound.h"

class QColor;
class QPainter;
class QRect;

namespace dai::qt {
struct Frame;
}

namespace dai::app {

/// Keeps the latest samples of each source, and cuts from them a stretch that stands still.
class Oscilloscope {
public:
    /// Samples from -1 to 1; none if they are all but 0.
    using Trace = std::vector<float>;

    /// A frame of a paused or warping machine has no samples. What the chips would go on to play
    /// is then taken instead.
    void take(const qt::Frame& frame);
    /// A hundredth of a second, or as much more or less as shows two to eight periods.
    [[nodiscard]] Trace trace(unsigned source) const;

    static void paint(QPainter& painter, const QRect& area, const Trace& trace,
                      const QColor& colour);

private:
    std::array<std::vector<float>, machine::soundSourceCount> samples_;
    Ticks time_ = never;
};

}  // namespace dai::app
