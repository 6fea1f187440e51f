#include "emulator/machine/raster.h"

namespace dai::machine {

void Raster::follow(const MachineState& state) {
    if (state.now != pausedAt_)
        restart(state);
}

void Raster::restart(const MachineState& state) {
    walker_ = DisplayListWalker(state.colourRegisters);
    beam_ = 0;
    frameStart_ = state.frameStart();
}

void Raster::draw(const MachineState& state, const Font& font) {
    for (; nextLineDue() <= state.now; ++beam_) {
        if (beam_ == 0 || beam_ == line_.top + line_.height())
            line_ = walker_.next(state.ram);
        drawScanLine(line_, beam_, state.ram, font, picture_);
    }
}

Ticks Raster::nextLineDue() const {
    return beam_ < scanLineCount ? frameStart_ + (beam_ + blankingLines) * ticksPerScanLine : never;
}

}  // namespace dai::machine
