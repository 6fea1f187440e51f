#include "assembler/syntax/literals.h"

#include "common/likeness.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>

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

void takeForeignCharacter(Cursor& cursor, QuotedText& text) {
    constexpr std::size_t mostWarnings = 100;
    const std::string_view written = cursor.takeCharacter();
    std::string_view rest = written;
    const char32_t character = takeCharacter(rest).value_or(replacementCharacter);
    text.bytes += nearestAscii(character);
    if (!plainForm(character) && text.warnings.size() < mostWarnings)
        text.warnings.push_back({written, fmt::format("the DAI has no {}; it became '{}'",
                                                      inQuotes(written), nearestAscii(character))});
}

bool isAllAscii(std::string_view text) {
    constexpr std::uint64_t topBits = 0x8080808080808080;
    std::uint64_t allBits = 0;
    for (std::uint64_t eight = 0; text.size() >= sizeof eight; text.remove_prefix(sizeof eight)) {
        std::memcpy(&eight, text.data(), sizeof eight);
        allBits |= eight;
    }
    for (const char c : text)
        allBits |= static_cast<Byte>(c);
    return (allBits & topBits) == 0;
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
    if (isAllAscii(text))
        return std::nullopt;
    std::string plain;
    char openQuote = '\0';
    bool openedPlainly = false;
    while (!text.empty()) {
        const char32_t character = takeCharacter(text).value_or(replacementCharacter);
        const bool ascii = character < firstNonAscii;
        const auto form = ascii ? std::nullopt : plainForm(character);
        if (form && form->empty())
            continue;
        const char c = ascii                       ? static_cast<char>(character)
                       : form && form->size() == 1 ? form->front()
                                                   : '\0';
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
