// BASIC's expressions, worked out by the host from a machine's RAM, which is left as it is.
#pragma once

#include "basic/decoder.h"
#include "basic/ram.h"
#include "emulator/debug/source_map.h"

namespace dai::debug {

/// Why an expression has no value; where the DAI has a message for it, that one.
struct BasicFault {
    std::string message;
};

/// It is encoded as the DAI would encode it, under the IMP that is in force when it is used, and
/// uses the DAI's arithmetic. One thread at a time may use it.
class BasicExpression {
public:
    enum class Kind {
        condition,  ///< What can follow IF.
        value,      ///< What can follow PRINT.
        place       ///< A variable or an element.
    };

    BasicExpression(std::string_view text, Kind kind, SourceMapPointer sources);
    BasicExpression(const BasicExpression&) = delete;
    BasicExpression& operator=(const BasicExpression&) = delete;

    /// Why it cannot be encoded; empty if it can.
    [[nodiscard]] std::string syntaxError(const machine::MachineState& state);

    // These throw BasicFault.

    /// A condition gives the INT 1 or 0.
    [[nodiscard]] basic::Value evaluate(const machine::MachineState& state);
    /// The VARPTR of a place.
    [[nodiscard]] Address address(const machine::MachineState& state);

private:
    const basic::Node& encoded(const machine::MachineState& state);

    std::string text_;
    Kind kind_;
    SourceMapPointer sources_;

    std::optional<basic::ImpState> imp_;
    std::string fault_;
    Bytes code_;
    std::vector<basic::Symbol> symbols_;
    basic::DecodedLine line_;  ///< It points into those two.
};

}  // namespace dai::debug
