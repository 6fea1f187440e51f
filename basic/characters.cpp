#include "basic/characters.h"

#include "common/strings.h"

#include <fmt/core.h>

#include <algorithm>

namespace dai::basic {
namespace {

struct Likeness {
    std::u32string_view characters;
    std::string_view nearest;
};

constexpr std::u32string_view doubleQuotes = U"\u201C\u201D\u201E\u201F\u2033\u00AB\u00BB\uFF02";

/// What word processors and web pages make of plain characters.
constexpr Likeness typography[] = {
    {U"\u00A0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A\u202F\u205F\u3000", " "},
    {U"\f\v\u00AD\u200B\u200C\u200D\u200E\u200F\u2060\uFEFF", ""},
    {U"\u2018\u2019\u201A\u201B\u2032", "'"},
    {U"\u2010\u2011\u2012\u2013\u2014\u2015\u2212", "-"},
    {U"\u2026", "..."},
};

constexpr Likeness likenesses[] = {
    {U"ÀÁÂÃÄÅĀĂĄ", "A"}, {U"àáâãäåāăąª", "a"}, {U"ÇĆČ", "C"},      {U"çćč¢", "c"},
    {U"ÐĎĐ", "D"},       {U"ðďđ", "d"},        {U"ÈÉÊËĒĖĘĚ", "E"}, {U"èéêëēėęě", "e"},
    {U"Ğ", "G"},         {U"ğ", "g"},          {U"ÌÍÎÏĪİ", "I"},   {U"ìíîïīı", "i"},
    {U"Ł£", "L"},        {U"ł", "l"},          {U"ÑŃŇ", "N"},      {U"ñńň", "n"},
    {U"ÒÓÔÕÖØŌŐ", "O"},  {U"òóôõöøōő°º", "o"}, {U"Ř", "R"},        {U"ř", "r"},
    {U"ŚŞŠ§", "S"},      {U"śşš", "s"},        {U"Ť", "T"},        {U"ť", "t"},
    {U"ÙÚÛÜŪŮŰ", "U"},   {U"ùúûüūůűµ", "u"},   {U"ÝŸ¥", "Y"},      {U"ýÿ", "y"},
    {U"ŹŻŽ", "Z"},       {U"źżž", "z"},        {U"Æ", "AE"},       {U"æ", "ae"},
    {U"Œ", "OE"},        {U"œ", "oe"},         {U"Ĳ", "IJ"},       {U"ĳ", "ij"},
    {U"ß", "ss"},        {U"€", "EUR"},        {U"©", "(C)"},      {U"®", "(R)"},
    {U"™", "TM"},        {U"×•·", "*"},        {U"÷", "/"},        {U"±", "+-"},
    {U"¹", "1"},         {U"²", "2"},          {U"³", "3"},        {U"¼", "1/4"},
    {U"½", "1/2"},       {U"¾", "3/4"},        {U"≤", "<="},       {U"≥", ">="},
    {U"≠", "<>"},        {U"↑", "^"},          {U"←", "<-"},       {U"→", "->"},
    {U"π", "PI"},        {U"¡", "!"},          {U"´", "'"},        {U"─━", "-"},
    {U"│┃¦", "|"},
};

std::optional<std::string_view> lookUp(std::span<const Likeness> table, char32_t character) {
    for (const auto& [characters, nearest] : table) {
        if (characters.find(character) != std::u32string_view::npos)
            return nearest;
    }
    return std::nullopt;
}

std::string_view nearestTo(char32_t character) {
    const bool isCombiningAccent = character >= 0x300 && character < 0x370;
    return isCombiningAccent ? "" : lookUp(likenesses, character).value_or("?");
}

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
        if (isPlain(original.front()))
            line.text += original;
        else if (const auto plain = lookUp(typography, character))
            line.text += *plain;
        else if (doubleQuotes.find(character) == std::u32string_view::npos)
            substitute(nearestTo(character));
        else if (inPlainQuotes && quotesArePaired)
            substitute("'");
        else
            line.text += '"';
        line.columns.resize(line.text.size(), column);
    }
    line.columns.push_back(column);
    return line;
}

}  // namespace dai::basic
