// One line of source in coloured pieces, for an editor. It needs nothing from other lines.
#pragma once

#include "assembler/assembly.h"

namespace dai::assembler {

enum class TokenKind : std::uint8_t {
    lineNumber,
    label,  ///< The name that the statement defines.
    mnemonic,
    directive,
    macro,  ///< Any other word where an operation is due.
    registerName,
    wordOperator,
    name,
    number,
    text,
    punctuation,
    comment
};

struct Token {
    TokenKind kind = TokenKind::name;
    int offset = 0;  ///< In bytes of UTF-8.
    int length = 0;

    bool operator==(const Token&) const = default;
};

/// In order. Every byte that is not a blank is in one.
[[nodiscard]] std::vector<Token> tokenizeLine(std::string_view line, Dialect dialect);

/// The dialect that the assembler will read a file in.
[[nodiscard]] Dialect detectDialect(std::string_view text);

}  // namespace dai::assembler
