// What dai-firmware says about the space that the firmware takes.
#pragma once

#include "assembler/assembly.h"

namespace dai::resources {

/// The free bytes of each bank, and the bytes that each folder asks of each.
[[nodiscard]] std::string spaceReport(const assembler::Assembly& assembly);

/// Every section with its size, then every label and constant with its bank.
[[nodiscard]] std::string mapReport(const assembler::Assembly& assembly);

}  // namespace dai::resources
