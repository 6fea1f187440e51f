#pragma once

#include "emulator/debug/session.h"
#include "emulator/qt/emulator.h"

namespace dai::app {

/// Replays the last frames of a paused machine, for a meter that was off when they ran.
inline void remeasure(qt::Emulator& emulator) {
    emulator.perform([](debug::Session& session) {
        if (session.stop())
            session.redraw();
    });
}

}  // namespace dai::app
