// ASCII and UTF-8 helpers that do not depend on the locale.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace dai {

[[nodiscard]] constexpr bool isDigit(char c) { return c >= '0' && c <= '9'; }
[[nodiscard]] constexpr bool isUpper(char c) { return c >= 'A' && c <= 'Z'; }
[[nodiscard]] constexpr bool isLower(char c) { return c >= 'a' && c <= 'z'; }
[[nodiscard]] constexpr bool isLetter(char c) { return isUpper(c) || isLower(c); }
[[nodiscard]] constexpr char toUpper(char c) {
    return isLower(c) ? static_cast<char>(c - 'a' + 'A') : c;
}
[[nodiscard]] constexpr char toLower(char c) {
    return isUpper(c) ? static_cast<char>(c - 'A' + 'a') : c;
}

[[nodiscard]] std::string toUpper(std::string_view text);
[[nodiscard]] std::string toLower(std::string_view text);

/// Without spaces, tabs and form feeds at either end.
[[nodiscard]] std::string_view trimmed(std::string_view text);

[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);

/// Splits at LF. A final line end does not begin another line.
[[nodiscard]] std::vector<std::string_view> splitLines(std::string_view text);

/// Nothing unless the whole text is digits of that base.
[[nodiscard]] std::optional<std::uint64_t> parseUnsigned(std::string_view text, int base);

inline constexpr char32_t replacementCharacter = 0xFFFD;

/// Removes the first character of a text that is not empty. Nothing, and one byte, if it is not
/// UTF-8.
std::optional<char32_t> takeCharacter(std::string_view& utf8);
void appendCharacter(std::string& utf8, char32_t character);
[[nodiscard]] int countCharacters(std::string_view utf8);

}  // namespace dai
