// One instruction as text, for a debugger's live view and for the disassembler.
#pragma once

#include "assembler/opcodes.h"

#include <functional>
#include <optional>

namespace dai::assembler {

/// What an instruction does with its word.
enum class WordUse { target, memory, value };

/// The text for a word, such as `OUTC` or `table+2`. Empty if it is to be a number.
using WordNamer = std::function<std::string(Word value, WordUse use)>;

struct DecodedInstruction {
    std::string text;                ///< It assembles to the same bytes.
    int size = 1;                    ///< With the byte after RST 1, 4 or 5.
    const Opcode* opcode = nullptr;  ///< Null if the bytes end within the instruction.
    std::optional<Word> word = {};
    WordUse use = WordUse::value;
};

/// RST 1, 4 and 5 are followed by a function code.
[[nodiscard]] bool takesFunctionCode(Byte opcode);

/// The name in dai.inc for the byte after that RST. Empty if there is none.
[[nodiscard]] std::string_view functionCodeName(Byte opcode, Byte code);

/// The WordNamer that knows dai.inc. It names a mere value only if it is likely to be an address.
[[nodiscard]] std::string builtInNameOf(Word value, WordUse use);

/// `bytes` is not empty. An undocumented opcode, or an instruction cut short, is given as DB. With
/// a `namer`, a function code is named as in dai.inc. The mnemonic is padded to `width`.
[[nodiscard]] DecodedInstruction decodeInstruction(ByteView bytes, const WordNamer& namer = {},
                                                   std::size_t width = 0);

/// Such as `DB 01H,0FFH`.
[[nodiscard]] std::string spellBytes(ByteView bytes, std::size_t width = 0);

}  // namespace dai::assembler
