// The encoder's view of one line: the text that is left to read, and the code made so far.
// Every failure throws an EntryFault, since the DAI too stops at the first.
#pragma once

#include "basic/line_encoder.h"

namespace dai::basic {

class LineScanner {
public:
    /// With `labels`, the line is from a source file; without, it was typed at the prompt.
    LineScanner(std::string_view text, const LabelLookup* labels);

    [[nodiscard]] EncodedLine& result() { return line_; }
    [[nodiscard]] bool isSource() const { return labels_ != nullptr; }

    [[nodiscard]] std::size_t position() const { return position_; }
    /// What is left, in capitals if the line is from a source file.
    [[nodiscard]] std::string_view rest() const {
        return std::string_view{words_}.substr(position_);
    }
    /// The character here; 0 at the end.
    [[nodiscard]] char peek() const { return words_[position_]; }
    void advance(std::size_t count = 1) { position_ += count; }
    void skipBlanks();

    // These skip blanks first.
    char next();
    bool atLineEnd();
    bool atStatementEnd();
    bool take(std::string_view word);
    void expect(std::string_view word);
    LineNumber lineNumber(ReferenceKind kind);

    /// Whether a `{label}` of a source file is here.
    [[nodiscard]] bool atLabel() const { return isSource() && peek() == '{'; }
    Word label();

    /// Stores a length byte and the characters up to a closing quote, or else to the line's end.
    void characters(TextKind kind);

    [[nodiscard]] std::size_t size() const { return line_.code.size(); }
    /// Returns the byte's offset.
    std::size_t emit(Byte byte) { return emit(byte, position_); }
    std::size_t emit(Byte byte, std::size_t origin);
    void insert(std::size_t offset, Byte byte, std::size_t origin);
    [[nodiscard]] Byte& at(std::size_t offset) { return line_.code[offset]; }

    /// The `?` goes here, and the culprit is what lies between `from` and here.
    [[noreturn]] void fail(EntryError error, std::size_t from, std::string explanation) const;
    /// A syntax error at the next item, in whose place `wanted` should be.
    [[noreturn]] void failWanting(std::string_view wanted);

private:
    [[nodiscard]] std::optional<Word> dataLabel();

    std::string_view text_;
    std::string words_;
    const LabelLookup* labels_;
    std::size_t position_ = 0;
    EncodedLine line_;
};

}  // namespace dai::basic
