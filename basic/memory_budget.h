// How a program shares the RAM with the screen: docs/reference/screen.md, section 1.
#pragma once

#include "basic/source.h"
#include "common/addresses.h"

namespace dai::basic {

/// "0", "2", "6A".
[[nodiscard]] std::string modeName(Byte mode);

/// SCRBOT in that mode, with 48K.
[[nodiscard]] Address screenBottom(Byte mode);

struct MemoryBudget {
    std::size_t used = 0;       ///< Heap, program and symbols.
    std::size_t available = 0;  ///< From the heap's start to the screen.
    Byte mode = textMode;       ///< The one of the program's modes that leaves least.
};

[[nodiscard]] MemoryBudget memoryBudget(const Compilation& program, Address heap = userRamStart);

}  // namespace dai::basic
