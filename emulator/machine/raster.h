#pragma once

#include "emulator/machine/picture.h"
#include "emulator/machine/state.h"

namespace dai::machine {

inline constexpr Ticks ticksPerScanLine = 128;
/// The scan lines' worth of time from the start of a frame to the top of the picture.
inline constexpr int blankingLines = 10;

/// The beam: it draws each scan line from the RAM as it is when the line is due. Give it to a run
/// in Outputs. At a frame's end the picture is whole; before, its lower part is the last frame's.
class Raster {
public:
    [[nodiscard]] const Picture& picture() const { return picture_; }
    /// How many scan lines of this frame have been drawn.
    [[nodiscard]] int beam() const { return beam_; }

private:
    friend class Machine;

    /// Starts the frame again unless the machine is where the last run left it.
    void follow(const MachineState& state);
    void pause(const MachineState& state) { pausedAt_ = state.now; }
    void restart(const MachineState& state);
    void draw(const MachineState& state, const Font& font);
    [[nodiscard]] Ticks nextLineDue() const;

    Picture picture_;
    DisplayListWalker walker_;
    DisplayLine line_;
    int beam_ = 0;
    Ticks frameStart_ = 0;
    Ticks pausedAt_ = never;
};

}  // namespace dai::machine
