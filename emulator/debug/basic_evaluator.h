#pragma once

#include "emulator/debug/basic_expression.h"

namespace dai::debug {

/// Works out decoded expressions: docs/reference/basic-runtime.md, section 6, and numbers.md.
/// Variables are found by their names. The mathematical functions are the host's, rounded; those
/// that would disturb the machine are refused. Every fault is thrown as a BasicFault.
class BasicEvaluator {
public:
    BasicEvaluator(const machine::MachineState& state, const machine::Firmware& firmware)
        : state_(state), firmware_(firmware) {}

    [[nodiscard]] basic::Value valueOf(const basic::Node& node) const;
    [[nodiscard]] Address addressOf(const basic::Node& node) const;

private:
    [[nodiscard]] basic::Value operation(const basic::Node& node) const;
    [[nodiscard]] basic::Value call(const basic::Node& node) const;
    [[nodiscard]] std::optional<basic::Int> machineFunction(std::string_view name) const;

    const machine::MachineState& state_;
    const machine::Firmware& firmware_;
};

}  // namespace dai::debug
