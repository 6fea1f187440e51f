#include "basic/characters.h"

#include "common/likeness.h"
#include "common/strings.h"

#include <fmt/core.h>

#include <algorithm>

namespace dai::basic {
namespace {

bool isPlain(char c) { return static_cast<Byte>(c) < 0x80 && c != '\f' && c != '\v'; }

}  // namespace

std::optional<Byte> escapeAtStart(std::string_view text) {
    if (!text.starts_with("{#") || text.size() < escapeLength || text[escapeLength - 1] != '}')
        return std::nullopt;
    const std::optional<std::uint64_t> value = parseUnsigned(text.substr(2, 2), 16);
    return value ? std::optional(static_cast<Byte>(*value)) : std::nullopt;
}

std::string escapeOf(char character) {
    return fmt::format("{{#{:02X}}}", static_cast<Byte>(character));
}

std::string escaped(std::string_view text, std::string_view alsoEscaped) {
    std::string result;
    for (; !text.empty(); text.remove_prefix(1)) {
        const char c = text.front();
        if (!isPrintable(c) || alsoEscaped.find(c) != std::string_view::npos || escapeAtStart(text))
            result += escapeOf(c);
        else
            result += c;
    }
    return result;
}

std::optional<Type> typeOfSuffix(char character) {
    for (const Type type : {Type::fpt, Type::integer, Type::string}) {
        if (character == suffixOf(type))
            return type;
    }
    return std::nullopt;
}

std::string_view nameAtStart(std::string_view text) {
    std::size_t length = 0;
    while (length < text.size() && (isUpper(text[length]) || isDigit(text[length])))
        ++length;
    const bool hasSuffix = length < text.size() && typeOfSuffix(text[length]);
    return text.substr(0, length + (hasSuffix ? 1 : 0));
}

int FoldedLine::columnOf(std::size_t index) const {
    if (columns.empty())
        return static_cast<int>(index) + 1;
    return columns[std::min(index, columns.size() - 1)];
}

FoldedLine fold(std::string_view utf8) {
    FoldedLine line;
    if (std::ranges::all_of(utf8, isPlain)) {
        line.text = utf8;
        return line;
    }

    // Between a pair of plain quotes, typographic ones are part of the string.
    const bool quotesArePaired = std::ranges::count(utf8, '"') % 2 == 0;
    bool inPlainQuotes = false;
    int column = 1;
    for (; !utf8.empty(); ++column) {
        const std::string_view before = utf8;
        const char32_t character = takeCharacter(utf8).value_or(replacementCharacter);
        const std::string_view original = before.substr(0, before.size() - utf8.size());
        const auto substitute = [&](std::string_view nearest) {
            line.substitutions.push_back(
                {line.text.size(), std::string(original), std::string(nearest)});
            line.text += nearest;
        };

        inPlainQuotes = inPlainQuotes != (character == '"');
        const auto plain = isPlain(original.front()) ? original : plainForm(character);
        if (!plain)
            substitute(nearestAscii(character));
        else if (plain == "\"" && character != '"' && inPlainQuotes && quotesArePaired)
            substitute("'");
        else
            line.text += *plain;
        line.columns.resize(line.text.size(), column);
    }
    line.columns.push_back(column);
    return line;
}

}  // namespace dai::basic
