// Splits one line of a source file for highlighting. It forgives any error, and needs no state.
#pragma once

#include <string_view>
#include <vector>

namespace dai::basic {

enum class LexemeKind {
    lineNumber,  ///< The line's own.
    lineTarget,  ///< A line number after GOTO, THEN and the like.
    statement,   ///< Also clauses such as THEN and TO, and USE.
    function,
    operatorWord,
    variable,  ///< With its suffix.
    number,
    string,
    comment,  ///< The text after REM.
    data,     ///< The text after DATA.
    label,    ///< `{name}`, with its braces.
    mark,
    invalid
};

/// Positions are bytes of the UTF-8 line.
struct Lexeme {
    LexemeKind kind = LexemeKind::invalid;
    std::size_t begin = 0;
    std::size_t length = 0;

    bool operator==(const Lexeme&) const = default;
};

/// In order; blanks are left out. Words are split as the DAI splits them: `FORI=1TO9`.
[[nodiscard]] std::vector<Lexeme> tokenize(std::string_view line);

}  // namespace dai::basic
