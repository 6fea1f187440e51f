// What the debugger's commands do to a session.
#pragma once

#include "emulator/debug/session.h"

namespace dai::debug {

/// Whether there is a program to step through, as opposed to a prompt.
[[nodiscard]] bool isUnderWay(const Session& session);

/// A running machine is only paused, and a step that is under way goes on. With no `level`, that of
/// the last stop holds.
void step(Session& session, Step step, Handlers handlers, std::optional<Level> level = {});

/// By a statement or an instruction, as the last stop was. From the user's code it passes over the
/// firmware, and from the prompt it goes to the last thing that the program did. False if there is
/// nothing before.
bool stepBack(Session& session);
/// By one instruction, whoever's it is.
bool stepBackInstruction(Session& session);

/// To the previous breakpoint or watchpoint, or else to the start of the history.
void runBack(Session& session);

/// See lastWrite and lastChange. Asked again from there, it goes to the write before. False, with
/// nothing done, if the history holds none.
bool goToLastWrite(Session& session, Address first, Address last,
                   const std::function<int(const machine::MachineState&)>& value = {});
/// The same for the BASIC string with that VARPTR: its pointer, its length or its characters.
bool goToLastWriteOfString(Session& session, Address pointer);

}  // namespace dai::debug
