// Where a machine is, in its code and in its BASIC program. BASIC is read from public variables
// only: docs/reference/basic-runtime.md, section 10.
#pragma once

#include "emulator/machine/state.h"

#include <optional>
#include <utility>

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

/// Outside the ROM, the stubs and jumps that the firmware keeps in RAM, and the top word of the
/// stack, where code that the workbench has called comes to rest.
[[nodiscard]] constexpr bool isUserCode(Address address) {
    return (address >= userRamStart && address < ramSize) ||
           (address >= stackStart && address < stackEnd - 2);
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

/// Whether the firmware is at work on a statement of the stored program.
[[nodiscard]] inline bool isInBasic(const machine::MachineState& state) {
    return !isUserCode(state.cpu.pc) && currentStatement(state);
}

/// Falls with each GOSUB, and rises again with its RETURN.
[[nodiscard]] int gosubLevel(const machine::MachineState& state);
inline constexpr int noGosubLevel = 0x10000;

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

/// Tells when BASIC goes on to something else: at the first instruction, outside any interrupt
/// handler, after the firmware has announced it. Every stop at a statement is at that moment.
class StatementWatch {
public:
    /// Call these from the hooks of the same names.
    [[nodiscard]] bool beforeInstruction(const machine::MachineState& state) {
        nesting_.beforeInstruction(state);
        return nesting_.depth() == 0 && std::exchange(announced_, false);
    }
    void writing(Address address) { announced_ = announced_ || address == statementAnnouncement; }
    void interrupted(const machine::MachineState& state) { nesting_.interrupted(state); }

    [[nodiscard]] std::size_t handlerDepth() const { return nesting_.depth(); }

private:
    HandlerNesting nesting_;
    bool announced_ = false;
};

}  // namespace dai::debug
