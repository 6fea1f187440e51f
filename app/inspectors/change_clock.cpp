#include "app/inspectors/change_clock.h"

#include "editor/colours.h"
#include "emulator/qt/frame.h"

namespace dai::app {
namespace {

constexpr int refreshesPerGlowStep = 10;

}  // namespace

void ChangeClock::advance(const qt::Frame& frame) {
    if (std::exchange(machineTime_, frame.state.now) != frame.state.now)
        now_ += frame.paused() ? brightest * refreshesPerGlowStep : 1;
}

int ChangeClock::glow(Stamp changedAt) const {
    return static_cast<int>(
        std::max<Stamp>(brightest - (now_ - changedAt) / refreshesPerGlowStep, 0));
}

QColor glowColour(const QPalette& palette, int glow) {
    const bool dark = editor::isDark(palette);
    QColor colour = dark ? QColor(0xE0, 0x8A, 0x00) : QColor(0xFF, 0xB8, 0x1F);
    colour.setAlpha((dark ? 130 : 180) * glow / ChangeClock::brightest);
    return colour;
}

}  // namespace dai::app
