#pragma once

#include "emulator/control/tape_watch.h"
#include "emulator/debug/meters.h"
#include "emulator/debug/traps.h"
#include "emulator/machine/picture.h"
#include "emulator/machine/sound.h"
#include "program/load.h"

#include <map>

namespace dai::qt {

/// What costs time to measure, and is in a Frame only while something asks for it.
enum class Meter { traffic, interrupts, profile };

/// All that the window may know of the machine at one moment. It never changes.
struct Frame {
    machine::MachineState state;
    std::shared_ptr<const machine::Firmware> firmware;
    /// The same pointer as in the frame before if nothing has changed.
    std::shared_ptr<const machine::Picture> picture;
    int beam = 0;               ///< Scan lines drawn so far in this frame.
    machine::SoundBlock sound;  ///< Made since the frame before; nothing while warping.

    bool busy = false;                 ///< A program or a direct command is running.
    double speed = 1;                  ///< As measured; 1 is a real DAI's.
    std::vector<program::Block> code;  ///< The machine code that has been injected.
    control::TapeWatch tape;
    std::array<Ticks, machine::deckCount> tapeLengths{};

    std::optional<debug::Stop> stop;  ///< Why it is paused, if it is.
    Ticks earliest = 0;               ///< Of the history.
    Ticks latest = 0;
    std::map<int, int> trapHits;  ///< By id.

    std::shared_ptr<const debug::Traffic> traffic;
    std::shared_ptr<const debug::Profile> profile;  ///< Renewed a few times a second.
    std::vector<debug::HandlerRun> interrupts;

    [[nodiscard]] bool paused() const { return stop.has_value(); }
    [[nodiscard]] Byte peek(Address address) const {
        return machine::peek(state, *firmware, address);
    }
    [[nodiscard]] Word peekWord(Address address) const {
        return makeWord(peek(static_cast<Address>(address + 1)), peek(address));
    }
};

using FramePointer = std::shared_ptr<const Frame>;

}  // namespace dai::qt
