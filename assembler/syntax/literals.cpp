#include "assembler/syntax/literals.h"

#include <fmt/core.h>

#include <algorithm>

namespace dai::assembler {
namespace {

constexpr char32_t firstNonAscii = 0x80;

unsigned digitValue(char c) {
    constexpr unsigned notADigit = 99;
    if (isDigit(c))
        return static_cast<unsigned>(c - '0');
    return isLetter(c) ? static_cast<unsigned>(toUpper(c) - 'A' + 10) : notADigit;
}

/// Removes a number's prefix or suffix, and returns the base that it gives.
unsigned takeBase(std::string_view& digits, unsigned radix) {
    if (!isDigit(digits.front())) {
        const char prefix = digits.front();
        digits.remove_prefix(1);
        return prefix == '%' ? 2 : 16;
    }
    const char suffix = toUpper(digits.back());
    const char second = digits.size() > 2 && digits.front() == '0' ? toUpper(digits[1]) : '\0';
    if (suffix != 'H' && (second == 'X' || (second == 'B' && radix != 16))) {
        digits.remove_prefix(2);
        return second == 'X' ? 16 : 2;
    }
    if (digitValue(suffix) < radix)
        return radix;
    const unsigned base = suffix == 'H'                    ? 16
                          : suffix == 'B'                  ? 2
                          : suffix == 'O' || suffix == 'Q' ? 8
                          : suffix == 'D'                  ? 10
                                                           : 0;
    digits.remove_suffix(base == 0 ? 0 : 1);
    return base == 0 ? radix : base;
}

/// The cursor is past the backslash.
void takeEscape(Cursor& cursor, QuotedText& text) {
    constexpr std::string_view letters = "nrtbf\\\"'";
    constexpr std::string_view meanings = "\n\r\t\b\f\\\"'";
    const char* start = cursor.position() - 1;
    if (const auto index = letters.find(cursor.peek()); index != std::string_view::npos) {
        text.bytes += meanings[index];
        cursor.advance();
        return;
    }
    const bool hex = cursor.peek() == 'x' && isHexDigit(cursor.peek(1));
    const unsigned base = hex ? 16 : 8;
    cursor.advance(hex ? 1 : 0);
    unsigned code = 0;
    int digits = 0;
    for (; digits < (hex ? 2 : 3) && digitValue(cursor.peek()) < base; ++digits, cursor.advance())
        code = code * base + digitValue(cursor.peek());
    if (code > 0xFF)
        throw Fault{cursor.since(start), "this escape does not fit in a byte"};
    text.bytes += digits == 0 ? '\\' : static_cast<char>(code);
    if (digits == 0)
        text.warnings.push_back(
            {cursor.since(start), "this starts no escape, so it stays a backslash"});
}

char plainPunctuation(char32_t character) {
    const auto among = [&](std::u32string_view set) { return set.find(character) != set.npos; };
    if (among(U"\u00A0\u202F\u205F\u3000\uFEFF") || (character >= 0x2000 && character <= 0x200B))
        return ' ';
    if (among(U"‐‑‒–—−"))
        return '-';
    return among(U"‘’‚‛′") ? '\'' : among(U"“”„‟″") ? '"' : '\0';
}

char nearestAscii(char32_t character) {
    constexpr std::string_view latinLetters =
        "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPsaaaaaaaceeeeiiiidnooooo/ouuuuypy";
    constexpr char32_t firstLatinLetter = 0xC0;
    if (character - firstLatinLetter < latinLetters.size())
        return latinLetters[character - firstLatinLetter];
    const char plain = plainPunctuation(character);
    return plain != '\0' ? plain : '?';
}

void takeForeignCharacter(Cursor& cursor, QuotedText& text) {
    const char* start = cursor.position();
    std::string_view rest = cursor.rest();
    const char32_t character = takeCharacter(rest).value_or(replacementCharacter);
    cursor.moveTo(rest.data());
    const char nearest = nearestAscii(character);
    text.bytes += nearest;
    constexpr std::size_t mostWarnings = 100;
    if (plainPunctuation(character) == '\0' && text.warnings.size() < mostWarnings)
        text.warnings.push_back(
            {cursor.since(start), fmt::format("the DAI has no {}; it became '{}'",
                                              inQuotes(cursor.since(start)), nearest)});
}

}  // namespace

std::string_view takeNumber(Cursor& cursor) {
    const char* start = cursor.position();
    do
        cursor.advance();
    while (isNamePart(cursor.peek()));
    return {start, cursor.position()};
}

Number parseNumber(std::string_view text, unsigned radix) {
    std::string_view digits = text;
    const unsigned base = takeBase(digits, radix);
    Number number;
    for (const char c : digits) {
        if (c == '$' || c == '_')
            continue;
        if (digitValue(c) >= base) {
            const bool hex = isDigit(text.front()) && std::ranges::all_of(text, isHexDigit);
            throw Fault{
                text, fmt::format("{} is not a number{}", inQuotes(text),
                                  hex && base == 10 ? "; hexadecimal needs an H at the end" : "")};
        }
        const unsigned wide = number.value * base + digitValue(c);
        number = {static_cast<Word>(wide), number.tooLarge || wide > 0xFFFF};
    }
    return number;
}

QuotedText takeQuoted(Cursor& cursor) {
    const char* start = cursor.position();
    const char quote = cursor.peek();
    QuotedText text;
    for (cursor.advance(); !cursor.atEnd();) {
        const char c = cursor.peek();
        if (static_cast<Byte>(c) >= firstNonAscii) {
            takeForeignCharacter(cursor, text);
            continue;
        }
        cursor.advance();
        if (c == quote && cursor.peek() != quote)
            return text;
        cursor.advance(c == quote ? 1 : 0);
        if (c == '\\' && quote == '"')
            takeEscape(cursor, text);
        else
            text.bytes += c;
    }
    throw Fault{cursor.since(start), "this text has no closing quote"};
}

std::optional<std::string> withPlainPunctuation(std::string_view text) {
    unsigned allBits = 0;
    for (const char c : text)
        allBits |= static_cast<Byte>(c);
    if (allBits < firstNonAscii)
        return std::nullopt;
    std::string plain;
    char openQuote = '\0';
    bool openedPlainly = false;
    while (!text.empty()) {
        const char32_t character = takeCharacter(text).value_or(replacementCharacter);
        const bool ascii = character < firstNonAscii;
        const char c = ascii ? static_cast<char>(character) : plainPunctuation(character);
        // Between plain quotes, a typographic one is part of the text.
        const bool inner = !ascii && openQuote != '\0' && openedPlainly && isQuote(c);
        appendCharacter(plain, inner || c == '\0' ? character : static_cast<char32_t>(c));
        if (c == '\n' || (c == openQuote && !inner)) {
            openQuote = '\0';
        } else if (isQuote(c) && openQuote == '\0') {
            openQuote = c;
            openedPlainly = ascii;
        }
    }
    return plain;
}

std::string hexLiteral(unsigned value, int digits) {
    const std::string text = fmt::format("{:0{}X}H", value, digits);
    return isDigit(text.front()) ? text : '0' + text;
}

std::string inQuotes(std::string_view text) {
    constexpr int longest = 60;
    std::string_view rest = text;
    for (int count = 0; count < longest && !rest.empty(); ++count)
        takeCharacter(rest);
    return fmt::format("'{}{}'", text.substr(0, text.size() - rest.size()),
                       rest.empty() ? "" : "...");
}

}  // namespace dai::assembler
