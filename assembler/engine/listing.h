#pragma once

#include "assembler/engine/output.h"

namespace dai::assembler {

/// Every line with its address, bytes and states, then the symbols.
[[nodiscard]] std::string makeListing(const Sources& sources, Output& output,
                                      std::span<const Symbol> symbols);

}  // namespace dai::assembler
