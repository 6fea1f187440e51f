// Putting programs into a machine's RAM and taking them out again, by the firmware's public
// variables alone: docs/reference/basic-runtime.md, section 11.
#pragma once

#include "basic/lister.h"
#include "emulator/machine/machine.h"
#include "program/load.h"

namespace dai::control {

void writeBlocks(machine::Machine& machine, std::span<const program::Block> blocks);

/// The machine must be at the prompt, and the program must fit from `heap` up.
void installBasic(machine::Machine& machine, const program::BasicLoad& basic, Address heap);

/// Moves the heap and the program of a machine at the prompt out of the way of these blocks, which
/// empties strings and arrays. False, with nothing changed, if there is no room.
[[nodiscard]] bool makeRoomFor(machine::Machine& machine, std::span<const program::Block> blocks);

/// Whether the block would overwrite BASIC's heap, program or variables.
[[nodiscard]] bool overlapsBasic(const machine::MachineState& state, const program::Block& block);

/// The program in RAM as a source file; nothing if BASIC's pointers are wrecked. `name` is for the
/// warnings.
[[nodiscard]] std::optional<basic::RecoveredSource> fetchProgram(const machine::MachineState& state,
                                                                 const std::string& name);

/// The text of the program in RAM, unless there is none or it has just this code.
[[nodiscard]] std::optional<std::string> fetchOtherProgram(const machine::MachineState& state,
                                                           ByteView knownCode);

/// The token of the statement that is running, by BRKPT; nothing outside the program.
[[nodiscard]] std::optional<basic::Token> runningStatement(const machine::MachineState& state);

}  // namespace dai::control
