// Where a machine is, in its code and in its BASIC program. BASIC is read from public variables
// only: docs/reference/basic-runtime.md, section 10.
#pragma once

#include "emulator/machine/state.h"

#include <optional>

namespace dai::debug {

/// An address, and the ROM bank that it means if it is in #E000-#EFFF.
struct CodeAddress {
    Address address = 0;
    unsigned bank = 0;

    [[nodiscard]] static constexpr CodeAddress of(Address address, unsigned selectedBank) {
        return {address, address >= bankedRomStart && address < romEnd ? selectedBank : 0};
    }
    auto operator<=>(const CodeAddress&) const = default;
};

[[nodiscard]] inline CodeAddress nextInstruction(const machine::MachineState& state) {
    return CodeAddress::of(state.cpu.pc, state.devices.romBank());
}

/// Outside the ROM, and outside the stubs and jumps that the firmware keeps in RAM.
[[nodiscard]] constexpr bool isUserCode(Address address) {
    return (address >= userRamStart && address < ramSize) || machine::isStack(address);
}

/// The firmware announces each statement by writing BRKPT, and this byte of it last.
inline constexpr Address statementAnnouncement = sysvar::BRKPT + 1;

struct Statement {
    Word offset = 0;  ///< Of its token, from TXTBGN, so that it holds when CLEAR moves the program.
    std::optional<Word> lineEntered;  ///< The line's number, if control has just come to its start.

    bool operator==(const Statement&) const = default;
};

/// The statement of the stored program that is running, or about to. Nothing at the prompt, in a
/// direct command and past the last line.
[[nodiscard]] std::optional<Statement> currentStatement(const machine::MachineState& state);

/// Falls with each GOSUB, and rises again with its RETURN.
[[nodiscard]] int gosubLevel(const machine::MachineState& state);

/// Keeps count of the interrupt handlers that were entered while it watched, and have not returned.
class HandlerNesting {
public:
    /// Call these from the hooks of the same names.
    void beforeInstruction(const machine::MachineState& state) { unwind(state.cpu.sp); }
    void interrupted(const machine::MachineState& state) {
        const int before = state.cpu.sp + 2;
        unwind(before);
        stackLevels_.push_back(before);
    }

    [[nodiscard]] std::size_t depth() const { return stackLevels_.size(); }

private:
    void unwind(int stackPointer) {
        while (!stackLevels_.empty() && stackPointer >= stackLevels_.back())
            stackLevels_.pop_back();
    }

    std::vector<int> stackLevels_;
};

}  // namespace dai::debug
