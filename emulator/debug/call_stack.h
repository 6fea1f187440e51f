#pragma once

#include "emulator/debug/history.h"
#include "emulator/debug/places.h"

namespace dai::debug {

/// A call that has not returned.
struct Call {
    CodeAddress from;        ///< The CALL or RST, or the instruction that was about to run.
    bool interrupt = false;  ///< That instruction was interrupted.

    bool operator==(const Call&) const = default;
};

/// The innermost first. The 8080's stack does not tell return addresses from data, so the last
/// seconds are run again to see which words were pushed by calls, and in which bank. Older words
/// count if they point just behind a call.
[[nodiscard]] std::vector<Call> openCalls(const History& history, const machine::Machine& machine);

/// For each open GOSUB, the innermost first, an offset within its statement.
[[nodiscard]] std::vector<Word> openGosubs(const machine::MachineState& state,
                                           const machine::Firmware& firmware);

}  // namespace dai::debug
