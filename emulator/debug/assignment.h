// Changing BASIC's variables from the host.
#pragma once

#include "emulator/debug/basic_expression.h"

namespace dai::debug {

/// Whether the firmware cannot be in the middle of using the heap or a variable.
[[nodiscard]] bool variablesAtRest(const machine::MachineState& state, const Stop& stop);

/// What the user typed for a variable of that type: any BASIC expression, and for a string also
/// its bare text. Throws BasicFault.
[[nodiscard]] basic::Value readTypedValue(std::string_view text, basic::Type type,
                                          const machine::MachineState& state,
                                          const SourceMapPointer& sources);

/// Stores a value at a VARPTR as LET does: a string gets a new block of the heap, and its old one
/// is freed (docs/reference/basic-runtime.md, section 7). Throws BasicFault, changing nothing.
void assign(machine::Ram& ram, Address address, const basic::Value& value);

}  // namespace dai::debug
