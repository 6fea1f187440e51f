// The 8080's instructions: the one table behind the assembler, the disassembler and the editor.
#pragma once

#include "common/bytes.h"

#include <array>
#include <string>

namespace dai::assembler {

/// The operands that an instruction takes.
enum class Form : std::uint8_t {
    none,
    destination,      ///< INR r
    source,           ///< ADD r
    move,             ///< MOV r,r
    destinationByte,  ///< MVI r,byte
    pair,             ///< INX B, D, H or SP
    pairWord,         ///< LXI pair,word
    stackPair,        ///< PUSH B, D, H or PSW
    indexPair,        ///< LDAX B or D
    byte,
    word,
    restart
};

/// Where the processor goes next.
enum class Flow : std::uint8_t {
    next,
    jump,
    conditionalJump,
    call,  ///< Conditional or not.
    restart,
    ret,
    conditionalReturn,
    indirectJump
};

struct Mnemonic {
    std::string_view name;
    Byte opcode = 0;  ///< With its register fields zero.
    Form form = Form::none;
    std::uint8_t states = 0;
    std::uint8_t longerStates = 0;  ///< With M as an operand, or if the condition holds; else 0.
    std::string_view flags;         ///< Those it affects.
    std::string_view zilog;         ///< `1` and `2` stand for its registers, `n` for its value.
    std::string_view help;
    Flow flow = Flow::next;
};

/// What one of the 256 first bytes means.
struct Opcode {
    const Mnemonic* mnemonic = nullptr;  ///< For an undocumented byte, the one it acts as.
    bool documented = true;
    std::uint8_t size = 1;
    std::uint8_t states = 0;
    std::uint8_t statesIfTaken = 0;
    std::array<std::string_view, 2> registers = {};  ///< Or RST's digit. Empty if not used.
};

/// In the order of their values.
inline constexpr std::array<std::string_view, 8> registerNames = {"B", "C", "D", "E",
                                                                  "H", "L", "M", "A"};
inline constexpr Word memoryRegister = 6;  ///< The value of M, and of SP and PSW.
inline constexpr unsigned destinationShift = 3;

[[nodiscard]] constexpr int sizeOf(Form form) {
    if (form == Form::word || form == Form::pairWord)
        return 3;
    return form == Form::byte || form == Form::destinationByte ? 2 : 1;
}

/// Whether the next instruction in memory can run after this one.
[[nodiscard]] constexpr bool fallsThrough(Flow flow) {
    return flow != Flow::jump && flow != Flow::ret && flow != Flow::indirectJump;
}

/// Whether the operand is an address to go to.
[[nodiscard]] constexpr bool hasTarget(Flow flow) {
    return flow == Flow::jump || flow == Flow::conditionalJump || flow == Flow::call;
}

[[nodiscard]] std::span<const Mnemonic> mnemonics();

/// In any letter case. Null if there is none.
[[nodiscard]] const Mnemonic* findMnemonic(std::string_view name);

[[nodiscard]] const Opcode& decode(Byte firstByte);

/// The instruction's text, with `value` as its byte or word and the mnemonic padded to `width`.
[[nodiscard]] std::string spell(const Opcode& opcode, std::string_view value,
                                std::size_t width = 0);

/// Such as `MVI register,byte`.
[[nodiscard]] std::string syntaxOf(const Mnemonic& mnemonic);

/// Such as `4`, `4 (7 with M)` or `11 (17 if taken)`.
[[nodiscard]] std::string statesOf(const Mnemonic& mnemonic);

}  // namespace dai::assembler
