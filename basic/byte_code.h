// The values in an encoded program that code needs by name: docs/reference/basic-encoding.md.
#pragma once

#include "common/bytes.h"

#include <array>

namespace dai::basic {

using LineNumber = Word;

/// A condition exists only inside IF; the other three are the bytes that the DAI stores.
enum class Type : Byte { fpt = 0x00, integer = 0x10, string = 0x20, condition = 0x30 };

/// What IMP has set.
struct ImpState {
    std::array<Type, 26> letters = {};  ///< The types of names with no suffix, by first letter.
    Type literals = Type::fpt;

    [[nodiscard]] Type of(char letter) const {
        const auto index = static_cast<std::size_t>(letter - 'A');
        return index < letters.size() ? letters[index] : Type::fpt;
    }

    bool operator==(const ImpState&) const = default;
};

/// A program as it lies in RAM and on tape. Each part includes its final zero.
struct Image {
    Bytes code = {0};
    Bytes symbols = {0};

    [[nodiscard]] std::size_t size() const { return code.size() + symbols.size(); }
    bool operator==(const Image&) const = default;
};

inline constexpr std::size_t lineHeaderSize = 3;  ///< The length byte and the line number.
inline constexpr std::size_t largestLine = 124;   ///< In bytes of statements.
inline constexpr std::size_t largestCommand = 126;
inline constexpr std::size_t longestTypedLine = 218;
inline constexpr std::size_t longestName = 14;
inline constexpr Word defaultHeapSize = 0x100;
inline constexpr Word smallestHeap = 4;
inline constexpr Word largestHeap = 0x7FFF;

/// The first byte of a statement.
enum class Token : Byte {
    newProgram = 0x81,
    stop = 0x83,
    end = 0x84,
    run = 0x87,
    load = 0x8B,
    poke = 0x8F,
    wait = 0x90,
    waitMem = 0x91,
    waitTime = 0x92,
    list = 0x93,
    listLine = 0x94,
    listRange = 0x95,
    mode = 0x9A,
    input = 0xA0,
    inputPrompt = 0xA1,
    data = 0xA2,
    assign = 0xA5,
    ifThen = 0xA6,
    ifGoto = 0xA7,
    ifLine = 0xA8,
    rem = 0xA9,
    forLoop = 0xAA,
    next = 0xAB,
    onGoto = 0xAE,
    onGosub = 0xAF,
    dim = 0xB0,
    errorLine = 0xB1,
    clear = 0xB4,
    imp = 0xB5,
    edit = 0xB6,
    editRange = 0xB8,
    loadArray = 0xBA,
};

/// The first bytes of expressions.
namespace code {
inline constexpr Byte fptLiteral = 0x10;
inline constexpr Byte intLiteral = 0x14;
inline constexpr Byte hexLiteral = 0x15;
inline constexpr Byte stringLiteral = 0x18;
inline constexpr Byte bareString = 0x19;
inline constexpr Byte function = 0x20;
inline constexpr Byte variable = 0x40;
/// An operator is this, plus twice the type of its operands, plus its own number.
inline constexpr Byte firstOperator = 0x80;
inline constexpr Byte operatorNumberMask = 0x1F;
inline constexpr Byte parentheses = 0x9A;
inline constexpr Byte fptToInt = 0x9F;
inline constexpr Byte intToFpt = 0xBF;
inline constexpr Byte absent = 0xFF;  ///< Stands for an operand that was left out.
}  // namespace code

/// The operand of MODE 0; the others count from 0 for MODE 1 to 11 for MODE 6A.
inline constexpr Byte textMode = 0xFF;

[[nodiscard]] constexpr char suffixOf(Type type) {
    if (type == Type::string)
        return '$';
    return type == Type::integer ? '%' : '!';
}

}  // namespace dai::basic
