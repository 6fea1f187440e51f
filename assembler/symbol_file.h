#pragma once

#include "assembler/assembly.h"

namespace dai::assembler {

/// A line `name EQU value` for each of the source's own symbols, in order of name. Another source
/// can INCLUDE it.
[[nodiscard]] std::string symbolFile(std::span<const Symbol> symbols);

}  // namespace dai::assembler
