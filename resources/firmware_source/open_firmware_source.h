// The open firmware's source is part of the program, so that the debugger can show it.
#pragma once

#include "assembler/assembly.h"

namespace dai::resources {

/// The files, line map and symbols of the embedded image; made on the first call, from any thread.
/// Paths are such as `<firmware>/basic/strings.asm`. Banks 0 to 3 are the switched ones, and bank
/// 4 (`fixedBank`) is the fixed ROM.
[[nodiscard]] const assembler::Assembly& openFirmwareAssembly();

}  // namespace dai::resources
