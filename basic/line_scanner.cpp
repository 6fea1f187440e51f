#include "basic/line_scanner.h"

#include "basic/characters.h"
#include "basic/number_text.h"
#include "common/strings.h"

#include <fmt/core.h>

namespace dai::basic {

LineScanner::LineScanner(std::string_view text, const LabelLookup* labels)
    : text_(text), words_(labels != nullptr ? toUpper(text) : std::string(text)), labels_(labels) {}

void LineScanner::skipBlanks() {
    while (isBlank(peek()))
        advance();
}

char LineScanner::next() {
    skipBlanks();
    return peek();
}

bool LineScanner::atLineEnd() {
    skipBlanks();
    return position_ == text_.size();
}

bool LineScanner::atStatementEnd() { return atLineEnd() || peek() == ':'; }

bool LineScanner::take(std::string_view word) {
    skipBlanks();
    if (!rest().starts_with(word))
        return false;
    advance(word.size());
    return true;
}

void LineScanner::expect(std::string_view word) {
    if (!take(word))
        failWanting(isLetter(word.front()) ? std::string(word) : fmt::format("'{}'", word));
}

LineNumber LineScanner::lineNumber(ReferenceKind kind) {
    skipBlanks();
    const std::size_t begin = position_;
    const bool written = !atLabel();
    Reading<Int> number;
    if (written) {
        number = readInt(rest());
        if (number.length == 0)
            failWanting("a line number");
        advance(number.length);
    } else {
        number.value = label();
    }
    if (!number.ok() || number.value == 0 || number.value > 0xFFFF) {
        fail(number.ok() ? EntryError::lineNumberOutOfRange : EntryError::overflow, begin,
             "line numbers go from 1 to 65535");
    }
    if (written)
        line_.mentions.push_back({kind, {begin, position_}, std::to_string(number.value)});
    return static_cast<LineNumber>(number.value);
}

Word LineScanner::label() {
    const std::size_t begin = position_;
    const std::size_t close = text_.find('}', begin);
    if (close == std::string_view::npos) {
        advance();
        fail(EntryError::syntax, begin, "this '{' has no '}'");
    }
    position_ = close + 1;
    const std::string_view name = trimmed(text_.substr(begin + 1, close - begin - 1));
    line_.mentions.push_back({ReferenceKind::label, {begin, position_}, std::string(name)});
    if (!*labels_) {
        fail(EntryError::unknownLabel, begin,
             fmt::format("{{{}}} needs an assembly source: add a line USE \"file.asm\"", name));
    }
    const std::optional<Word> value = (*labels_)(name);
    if (!value)
        fail(EntryError::unknownLabel, begin, fmt::format("the assembly has no symbol '{}'", name));
    return *value;
}

/// In DATA, braces are a label only in a program that has assembly, and only as a whole item.
std::optional<Word> LineScanner::dataLabel() {
    if (!atLabel() || !*labels_)
        return std::nullopt;
    const std::string_view item = trimmed(rest().substr(0, rest().find(',')));
    if (!item.ends_with('}'))
        return std::nullopt;
    return label();
}

void LineScanner::characters(TextKind kind) {
    const std::size_t length = emit(0);
    line_.texts.push_back({kind, {position_, text_.size()}});
    bool itemBegins = kind == TextKind::data;
    bool quoted = false;
    while (position_ < text_.size() && (kind != TextKind::string || peek() != '"')) {
        const std::size_t origin = position_;
        const char character = text_[origin];
        if (const std::optional<Byte> escaped = isSource() ? escapeAtStart(rest()) : std::nullopt) {
            advance(escapeLength);
            emit(*escaped, origin);
        } else if (const std::optional<Word> value = itemBegins ? dataLabel() : std::nullopt) {
            for (const char digit : std::to_string(*value))
                emit(static_cast<Byte>(digit), origin);
        } else {
            advance();
            emit(static_cast<Byte>(character), origin);
        }
        quoted = quoted != (character == '"');
        if (!isBlank(character))
            itemBegins = kind == TextKind::data && character == ',' && !quoted;
    }
    line_.texts.back().extent.end = position_;
    at(length) = static_cast<Byte>(size() - length - 1);
}

std::size_t LineScanner::emit(Byte byte, std::size_t origin) {
    insert(size(), byte, origin);
    return size() - 1;
}

void LineScanner::insert(std::size_t offset, Byte byte, std::size_t origin) {
    const std::size_t limit = line_.number ? largestLine : largestCommand;
    if (size() == limit) {
        fail(
            EntryError::lineTooComplex, std::min(origin, position_),
            fmt::format("from here on the line needs more than {} bytes of code; split it", limit));
    }
    if (size() == 0) {
        line_.code.reserve(limit);
        line_.origins.reserve(limit);
    }
    line_.code.insert(line_.code.begin() + static_cast<std::ptrdiff_t>(offset), byte);
    line_.origins.insert(line_.origins.begin() + static_cast<std::ptrdiff_t>(offset), origin);
}

void LineScanner::fail(EntryError error, std::size_t from, std::string explanation) const {
    std::size_t end = position_;
    while (end > from && isBlank(text_[end - 1]))
        --end;
    const auto mark = error == EntryError::overflow ? std::nullopt : std::optional(position_);
    throw EntryFault{error, mark, {from, end}, std::move(explanation)};
}

void LineScanner::failWanting(std::string_view wanted) {
    const bool ended = atLineEnd();
    fail(EntryError::syntax, position_,
         fmt::format("expected {}{}", wanted, ended ? " before the end of the line" : ""));
}

}  // namespace dai::basic
