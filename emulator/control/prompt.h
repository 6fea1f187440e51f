// Talking to the firmware through its key ring (docs/reference/scripts.md). Only public variables
// are used, so this holds for any firmware.
#pragma once

#include "emulator/machine/machine.h"

#include <functional>

namespace dai::control {

[[nodiscard]] bool keyRingEmpty(const machine::Machine& machine);
[[nodiscard]] unsigned keyRingRoom(const machine::Machine& machine);

/// Stores a key's code in the ring, which must have room: it holds three.
void pushKey(machine::Machine& machine, Byte code);

/// Whether the machine spent the frame that has just ended looking for a key, and has none.
[[nodiscard]] bool lookedForKey(const machine::Machine& machine);

/// Tells when the machine is waiting for a key, as the script command `ready` does.
class ReadyWatch {
public:
    /// Call it after each frame.
    bool update(const machine::Machine& machine);
    [[nodiscard]] bool ready() const { return frames_ >= framesNeeded; }
    void restart() { frames_ = 0; }

private:
    static constexpr int framesNeeded = 3;
    int frames_ = 0;
};

/// Runs a machine for one frame, perhaps with outputs or an observer. False means "give up".
using FrameStep = std::function<bool()>;

/// Each of these returns false if `step` gave up first.
[[nodiscard]] bool runUntilReady(const machine::Machine& machine, const FrameStep& step);
[[nodiscard]] bool typeKeys(machine::Machine& machine, std::string_view codes,
                            const FrameStep& step);
[[nodiscard]] bool pressKeys(machine::Machine& machine, std::span<const machine::Key> keys,
                             std::int64_t frames, const FrameStep& step);
/// Takes a machine that was just switched on or reset past its start screen to the prompt.
[[nodiscard]] bool bootToPrompt(machine::Machine& machine, const FrameStep& step);

/// The same with no outputs. Throws Error if the firmware shows no prompt in half a minute.
void bootToPrompt(machine::Machine& machine);

inline constexpr int usualPressFrames = 5;

}  // namespace dai::control
