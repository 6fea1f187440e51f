// Numbers and quoted text, as written in a source.
#pragma once

#include "assembler/syntax/cursor.h"

namespace dai::assembler {

/// Abandons a statement. `text` is the part of its line that is at fault.
struct Fault {
    std::string_view text;
    std::string message;
};

/// Whether a number starts here, given that a value is due.
[[nodiscard]] inline bool atNumber(const Cursor& cursor) {
    const char c = cursor.peek();
    const char next = cursor.peek(1);
    return isDigit(c) || ((c == '$' || c == '#' || c == ':') && isHexDigit(next)) ||
           (c == '%' && (next == '0' || next == '1'));
}

/// Takes a number's text, well-formed or not.
std::string_view takeNumber(Cursor& cursor);

struct Number {
    Word value = 0;
    bool tooLarge = false;  ///< `value` is only its low 16 bits.
};

/// `radix` is the base of a number with no prefix or suffix. Throws Fault.
[[nodiscard]] Number parseNumber(std::string_view text, unsigned radix);

struct QuotedText {
    std::string bytes;
    std::vector<Fault> warnings;
};

/// Takes the quoted text at the cursor, and makes it the DAI's characters. Throws Fault.
QuotedText takeQuoted(Cursor& cursor);

/// Makes plain the blanks, dashes and quotes of a text copied from a page.
/// Nothing if the text needs no change.
[[nodiscard]] std::optional<std::string> withPlainPunctuation(std::string_view text);

/// Such as `0C0H` or `0300H`, which every assembler reads.
[[nodiscard]] std::string hexLiteral(unsigned value, int digits);

/// Clipped and in quotes, for a message.
[[nodiscard]] std::string inQuotes(std::string_view text);

}  // namespace dai::assembler
