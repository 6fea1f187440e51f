// Zilog's spelling of the 8080's instructions, for telling its users ours.
#pragma once

#include "common/bytes.h"

#include <optional>
#include <string>

namespace dai::assembler {

/// A documented opcode in Zilog's mnemonics, with `value` as its byte or word.
[[nodiscard]] std::string zilogSpelling(Byte opcode, std::string_view value);

/// The 8080 statement that a Z80 one means, if the 8080 has it.
[[nodiscard]] std::optional<std::string> intelSpelling(std::string_view operation,
                                                       std::string_view operands);

}  // namespace dai::assembler
