#pragma once

#include "assembler/assembler.h"
#include "common/error.h"
#include "emulator/machine/machine.h"

#include <algorithm>

namespace dai::test {

/// A machine whose ROM holds only the source, and whose font shows each code as its own pattern
/// in row 0, and the complement in row 1. Statements are separated by `/`.
inline machine::Machine bareMachine(std::string source, machine::Options options = {}) {
    std::ranges::replace(source, '/', '\n');
    const assembler::Assembly assembly =
        assembler::assemble(source + '\n', "test.asm", {.origin = fixedRomStart});
    if (!assembly.succeeded())
        throw Error(assembly.diagnostics.front());
    auto firmware = std::make_shared<machine::Firmware>();
    std::ranges::copy(assembler::flatten(assembly.segments).bytes, firmware->rom.begin());
    for (unsigned code = 0; code < 256; ++code) {
        firmware->font[code * machine::glyphRows] = lowByte(code);
        firmware->font[code * machine::glyphRows + 1] = lowByte(~code);
    }
    return machine::Machine(firmware, options);
}

}  // namespace dai::test
