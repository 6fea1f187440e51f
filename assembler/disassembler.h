// Machine code to source. It follows the flow of control to tell code from data.
#pragma once

#include "assembler/assembly.h"

namespace dai::assembler {

/// Source that assembles back to the same bytes at the same addresses. Where segments overlap, the
/// later one counts; bytes past #FFFF are left out. With no `entries`, each segment's start is one.
[[nodiscard]] std::string disassemble(std::span<const Segment> segments,
                                      std::span<const Address> entries = {});

}  // namespace dai::assembler
