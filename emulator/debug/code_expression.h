// Expressions in the assembler's syntax, about a machine: `HL`, `[count]=0 AND CY`, `WORD[SP+2]`.
#pragma once

#include "assembler/evaluate.h"
#include "emulator/debug/source_map.h"

namespace dai::debug {

struct Flag {
    std::string_view name;
    Byte mask;
};
inline constexpr Flag flags[] = {{"S", chips::flag::sign},
                                 {"Z", chips::flag::zero},
                                 {"AC", chips::flag::auxiliaryCarry},
                                 {"P", chips::flag::parity},
                                 {"CY", chips::flag::carry}};

/// Registers and flags stand for their contents, `[x]` for the byte at x, and `WORD[x]` for the
/// word. One thread at a time may use it.
class CodeExpression {
public:
    CodeExpression(std::string_view text, SourceMapPointer sources);

    [[nodiscard]] assembler::Evaluation evaluate(const machine::MachineState& state);
    /// Why it is no expression at all, whatever its names mean; empty if it is one.
    [[nodiscard]] std::string syntaxError();

private:
    struct Part {
        assembler::ParsedExpression expression;
        bool word = false;
        Word value = 0;
    };

    [[nodiscard]] std::optional<Word> lookUp(std::string_view name,
                                             const machine::MachineState& state);

    SourceMapPointer sources_;
    std::vector<Part> parts_;  ///< What is in brackets, innermost first, and then the whole.
    std::unordered_map<std::string, std::optional<Word>> symbols_;
    std::string fault_;
};

struct RangeReading {
    Address first = 0;
    Address last = 0;
    std::string error = {};
};

/// `first..last`, or one address, which stands for all of the variable or data that begins there.
[[nodiscard]] RangeReading readRange(std::string_view text, const SourceMapPointer& sources,
                                     const machine::MachineState& state);

}  // namespace dai::debug
