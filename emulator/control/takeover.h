// Taking the CPU away from whatever it is doing: docs/reference/system.md, sections 4 and 5.
// `prompt` is the state of the same machine waiting at its first prompt.
#pragma once

#include "emulator/machine/machine.h"

namespace dai::control {

/// Replaces the state, but keeps the tapes where they are and the controls as they are held.
void restorePrompt(machine::Machine& machine, const machine::MachineState& prompt);

/// Calls machine code from a machine at the prompt, on a fresh line of the screen.
void callMachineCode(machine::Machine& machine, Address entry);
/// Whether that call has come back. The CPU then stays halted until it is sent on.
[[nodiscard]] bool hasReturned(const machine::MachineState& state);

/// Sends the CPU to the prompt with a sound bank, stack and interrupts. The program's hooks stay.
void jumpToPrompt(machine::Machine& machine);

/// Whether a program has changed a vector, so that it may still be running at the prompt.
[[nodiscard]] bool isHooked(const machine::MachineState& state,
                            const machine::MachineState& prompt);

/// A hard break that needs nothing of the machine: vectors, variables and devices are put back, and
/// sound stops. The screen and BASIC's program stay if they are sound; returns whether the program
/// was.
[[nodiscard]] bool forceBreak(machine::Machine& machine, const machine::MachineState& prompt);

}  // namespace dai::control
