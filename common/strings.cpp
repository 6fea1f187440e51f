#include "common/strings.h"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>

namespace dai {
namespace {

constexpr unsigned continuationMark = 0x80;
constexpr unsigned continuationPayload = 0x3F;
constexpr unsigned continuationBits = 6;
/// By the number of continuation bytes.
constexpr std::array<char32_t, 4> smallestCharacter{0, 0x80, 0x800, 0x10000};

bool isContinuation(char c) {
    return (static_cast<unsigned char>(c) & ~continuationPayload) == continuationMark;
}

}  // namespace

std::string toUpper(std::string_view text) {
    std::string result(text);
    for (char& c : result)
        c = toUpper(c);
    return result;
}

std::string toLower(std::string_view text) {
    std::string result(text);
    for (char& c : result)
        c = toLower(c);
    return result;
}

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view blanks = " \t\f";
    text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
    return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (auto end = text.find(separator); end != std::string_view::npos;
         end = text.find(separator)) {
        parts.push_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    parts.push_back(text);
    return parts;
}

std::vector<std::string_view> splitLines(std::string_view text) {
    auto lines = split(text, '\n');
    if (lines.back().empty())
        lines.pop_back();
    return lines;
}

std::optional<std::uint64_t> parseUnsigned(std::string_view text, int base) {
    std::uint64_t value = 0;
    const char* end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, value, base);
    if (error != std::errc{} || stop != end)
        return std::nullopt;
    return value;
}

std::optional<char32_t> takeCharacter(std::string_view& utf8) {
    const auto first = static_cast<unsigned char>(utf8.front());
    utf8.remove_prefix(1);
    const auto length = static_cast<std::size_t>(std::countl_one(first));
    if (length == 0)
        return first;
    const std::size_t following = length - 1;
    if (following == 0 || following >= smallestCharacter.size() || following > utf8.size())
        return std::nullopt;
    char32_t character = first & (0x7FU >> length);
    for (const char c : utf8.substr(0, following)) {
        if (!isContinuation(c))
            return std::nullopt;
        character =
            character << continuationBits | (static_cast<unsigned char>(c) & continuationPayload);
    }
    const bool surrogate = character >= 0xD800 && character <= 0xDFFF;
    if (character < smallestCharacter[following] || character > 0x10FFFF || surrogate)
        return std::nullopt;
    utf8.remove_prefix(following);
    return character;
}

void appendCharacter(std::string& utf8, char32_t character) {
    auto following = static_cast<unsigned>(std::ranges::upper_bound(smallestCharacter, character) -
                                           smallestCharacter.begin() - 1);
    const unsigned lead = following == 0 ? 0 : 0xFF80U >> following;
    utf8 += static_cast<char>(lead | character >> (following * continuationBits));
    while (following-- > 0)
        utf8 += static_cast<char>(
            continuationMark | (character >> (following * continuationBits) & continuationPayload));
}

int countCharacters(std::string_view utf8) {
    return static_cast<int>(std::ranges::count_if(utf8, [](char c) { return !isContinuation(c); }));
}

}  // namespace dai
