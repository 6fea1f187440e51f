// Reading one line of source, a character or a word at a time.
#pragma once

#include "assembler/assembly.h"
#include "common/strings.h"

#include <array>

namespace dai::assembler {

namespace character_class {
inline constexpr Byte blank = 1;
inline constexpr Byte nameStart = 2;
inline constexpr Byte namePart = 4;
inline constexpr Byte dnaNamePart = 8;
inline constexpr Byte hexDigit = 16;
inline constexpr Byte joiner = 32;  ///< `&`, which is part of a word in a macro's body.

inline constexpr std::array<Byte, 256> table = [] {
    std::array<Byte, 256> classes{};
    for (std::size_t code = 0; code < classes.size(); ++code) {
        const char c = toUpper(static_cast<char>(code));
        const bool starts = isUpper(c) || c == '_' || c == '?' || c == '@';
        const bool continues = starts || isDigit(c) || c == '.' || c == '$';
        classes[code] = static_cast<Byte>(
            (c == ' ' || c == '\t' || c == '\f' || c == '\v' || c == '\r' ? blank : 0) |
            (starts ? nameStart : 0) | (continues ? namePart : 0) | (c == '%' ? dnaNamePart : 0) |
            (isDigit(c) || (c >= 'A' && c <= 'F') ? hexDigit : 0) | (c == '&' ? joiner : 0));
    }
    return classes;
}();

[[nodiscard]] constexpr bool has(char c, Byte classes) {
    return (table[static_cast<Byte>(c)] & classes) != 0;
}
}  // namespace character_class

[[nodiscard]] constexpr bool isBlank(char c) {
    return character_class::has(c, character_class::blank);
}
[[nodiscard]] constexpr bool isNameStart(char c) {
    return character_class::has(c, character_class::nameStart);
}
[[nodiscard]] constexpr bool isNamePart(char c) {
    return character_class::has(c, character_class::namePart);
}
[[nodiscard]] constexpr bool isHexDigit(char c) {
    return character_class::has(c, character_class::hexDigit);
}
[[nodiscard]] constexpr bool isQuote(char c) { return c == '\'' || c == '"'; }

/// A place in a line. It is a value: copy it to look ahead.
class Cursor {
public:
    Cursor(std::string_view text, Dialect dialect)
        : at_(text.data()), end_(text.data() + text.size()), dialect_(dialect),
          nameParts_(character_class::namePart |
                     (dialect == Dialect::dna ? character_class::dnaNamePart : 0)) {}

    [[nodiscard]] Dialect dialect() const { return dialect_; }
    [[nodiscard]] const char* position() const { return at_; }
    [[nodiscard]] bool atEnd() const { return at_ == end_; }
    [[nodiscard]] std::string_view rest() const { return {at_, end_}; }

    /// Zero past the end.
    [[nodiscard]] char peek(std::ptrdiff_t ahead = 0) const {
        return ahead < end_ - at_ ? at_[ahead] : '\0';
    }

    /// From `start` to here, without blanks at the end.
    [[nodiscard]] std::string_view since(const char* start) const {
        const char* last = at_;
        while (last != start && isBlank(last[-1]))
            --last;
        return {start, last};
    }

    void advance(std::size_t count = 1) { at_ += count; }
    void moveTo(const char* position) { at_ = position; }
    void moveToEnd() { at_ = end_; }
    void cutAt(const char* position) { end_ = position; }
    void allowDnaNames() { nameParts_ |= character_class::dnaNamePart; }
    void allowJoinedWords() { nameParts_ |= character_class::joiner; }

    void skipBlanks() { skip(character_class::blank); }

    /// Steps over `c`, and blanks on either side, if it is next.
    bool accept(char c) {
        skipBlanks();
        if (at_ == end_ || *at_ != c)
            return false;
        ++at_;
        skipBlanks();
        return true;
    }

    [[nodiscard]] bool atName() const {
        const char c = peek();
        return isNameStart(c) || (c == '.' && character_class::has(peek(1), nameParts_)) ||
               (c == '&' && character_class::has(c, nameParts_));
    }

    /// Takes this character and the name characters after it.
    std::string_view takeWord() {
        const char* start = at_++;
        skip(nameParts_);
        return {start, at_};
    }

    /// Takes one character, of however many bytes. The cursor must not be at the end.
    std::string_view takeCharacter();

    /// Empty if no name is next.
    std::string_view takeName() { return atName() ? takeWord() : since(at_); }

    [[nodiscard]] bool atStatementEnd() const {
        return at_ == end_ || *at_ == ';' || *at_ == '\\' ||
               (*at_ == '!' && dialect_ == Dialect::cpm && peek(1) != '=');
    }

    [[nodiscard]] bool atOperandEnd() const { return atStatementEnd() || *at_ == ','; }

    /// At a quote: steps past the closing one. If there is none, goes to the end and says false.
    bool skipQuoted();

    /// At `<`: steps past the matching `>`. If there is none, stays and says false.
    bool skipBracketed();

    /// From the operands: goes to the statement's end, passing over quotes and `<...>`.
    void skipOperands();

    /// At a statement's end: goes to the start of the next one, if the line has another.
    bool nextStatement();

private:
    void skip(Byte classes) {
        const char* at = at_;
        while (at != end_ && character_class::has(*at, classes))
            ++at;
        at_ = at;
    }

    const char* at_;
    const char* end_;
    Dialect dialect_;
    Byte nameParts_;
};

}  // namespace dai::assembler
