// Between the characters of source files and those of the DAI.
#pragma once

#include "basic/byte_code.h"

#include <optional>
#include <string>

namespace dai::basic {

[[nodiscard]] constexpr bool isBlank(char c) { return c == ' ' || c == '\t'; }
[[nodiscard]] constexpr bool isPrintable(char c) { return c >= ' ' && c <= '~'; }

/// `{#0C}` stands for a byte in a string, a REM or a DATA line.
inline constexpr std::size_t escapeLength = 5;
/// With hexadecimal digits and `}` after it, an FPT literal with exactly those bits.
inline constexpr std::string_view fptEscape = "{FPT #";

[[nodiscard]] std::optional<Byte> escapeAtStart(std::string_view text);
[[nodiscard]] std::string escapeOf(char character);

/// The DAI's characters in printable ASCII. `alsoEscaped` are printable, but may not appear.
[[nodiscard]] std::string escaped(std::string_view text, std::string_view alsoEscaped = {});

/// The letters and digits that begin the text, and a type suffix if one follows them.
[[nodiscard]] std::string_view nameAtStart(std::string_view text);
[[nodiscard]] std::optional<Type> typeOfSuffix(char character);

/// A character that the DAI lacks.
struct Substitution {
    std::size_t index = 0;  ///< In the folded text.
    std::string original;   ///< UTF-8
    std::string became;
};

/// A line of a source file in the DAI's characters.
struct FoldedLine {
    std::string text;
    /// For each character of the text and for its end, the column that it came from. Empty if they
    /// simply count up from 1.
    std::vector<int> columns;
    /// Typographic forms of blanks, quotes and dashes are folded without being listed here.
    std::vector<Substitution> substitutions;

    [[nodiscard]] int columnOf(std::size_t index) const;
};

[[nodiscard]] FoldedLine fold(std::string_view utf8);

}  // namespace dai::basic
