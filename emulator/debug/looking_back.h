// Finding moments in a history, by replaying it a piece at a time, the latest piece first.
// Each function looks before the moment at which `machine` stands, and leaves it alone.
#pragma once

#include "emulator/debug/history.h"
#include "emulator/debug/traps.h"

namespace dai::debug {

struct Moment {
    Ticks time = 0;
    Stop stop;
};

/// Interrupt handlers are passed over, but for one that the machine is in.
[[nodiscard]] std::optional<Moment> previousInstruction(const History& history,
                                                        const machine::Machine& machine);
/// The same, and the firmware too: an instruction of the user's, or else a statement.
[[nodiscard]] std::optional<Moment> previousOwnStep(const History& history,
                                                    const machine::Machine& machine);
[[nodiscard]] std::optional<Moment> previousStatement(const History& history,
                                                      const machine::Machine& machine);
[[nodiscard]] std::optional<Moment> previousTrap(const History& history,
                                                 const machine::Machine& machine, Traps traps);

/// The last write of a byte of the range, the host's included. The moment is just before an
/// instruction of machine code, but just after one that works for BASIC, so that the value is
/// whole.
[[nodiscard]] std::optional<Moment>
lastWrite(const History& history, const machine::Machine& machine, Address first, Address last);

/// The same for the instruction that last changed `value`, which must depend only on the range.
/// Neighbours share a pixel's bytes, so the last write of those is seldom the one that drew it.
/// A call of the screen driver that leaves the value as it found it is passed over: splitting the
/// screen moves every pixel, and draws none.
[[nodiscard]] std::optional<Moment>
lastChange(const History& history, const machine::Machine& machine, Address first, Address last,
           const std::function<int(const machine::MachineState&)>& value);

}  // namespace dai::debug
