// Assembles the open firmware's source, for the build and for the debugger.
#pragma once

#include "assembler/assembler.h"

namespace dai::resources {

/// The banks of layout.asm that are ROM: 0 to 3 are the switched ones.
inline constexpr assembler::BankIndex fixedBank = 4;

/// Predefines the names of the two address tables, and checks that each entry point is in place.
[[nodiscard]] assembler::Assembly assembleFirmware(const std::string& path,
                                                   assembler::Options options = {});

/// #C000-#DFFF, then banks 0 to 3. Unused bytes are #FF.
[[nodiscard]] Bytes firmwareImageOf(const assembler::Assembly& assembly);

}  // namespace dai::resources
