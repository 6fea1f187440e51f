// One line to byte code, with the DAI's own bytes and errors: docs/reference/basic-encoding.md.
#pragma once

#include "basic/source.h"

#include <limits>
#include <unordered_map>

namespace dai::basic {

enum class EntryError {
    syntax,
    typeMismatch,
    commandInvalid,
    subscript,
    numberOutOfRange,
    lineNumberOutOfRange,
    overflow,
    lineTooComplex,
    outOfMemory,
    unknownLabel  ///< Only in a source file.
};

/// As the DAI prints it.
[[nodiscard]] std::string_view messageOf(EntryError error);

/// Indexes into the text of a line, from `begin` up to `end`.
struct Extent {
    std::size_t begin = 0;
    std::size_t end = 0;
};

struct EntryFault {
    EntryError error = EntryError::syntax;
    std::optional<std::size_t> mark;  ///< Where the DAI puts its `?`.
    Extent culprit;                   ///< What to underline.
    std::string explanation;
    std::size_t statementBegin = 0;
};

struct Mention {
    ReferenceKind kind = ReferenceKind::read;
    Extent extent;
    std::string name;
};

enum class TextKind { string, data, comment };

struct EncodedText {
    TextKind kind = TextKind::string;
    Extent extent;
};

struct EncodedStatement {
    std::size_t offset = 0;
    Extent extent;
};

/// After a fault, it holds what had been read by then.
struct EncodedLine {
    std::optional<LineNumber> number;  ///< Nothing for a direct command, or for a bad number.
    std::size_t body = 0;              ///< Where the first statement begins in the text.
    Bytes code;                        ///< The statements; empty if there are none.
    std::optional<EntryFault> fault;

    std::vector<std::size_t> origins;  ///< For each byte of code, where its source begins.
    std::vector<EncodedStatement> statements;
    std::vector<Mention> mentions;
    std::vector<EncodedText> texts;
};

/// What lasts from one line to the next.
struct EncoderState {
    ImpState imp;
    bool integerWanted = false;  ///< The specification's "context".
    std::size_t symbolRoom = std::numeric_limits<std::size_t>::max();  ///< For the whole table.

    [[nodiscard]] const std::vector<Symbol>& symbols() const { return symbols_; }

    /// Makes the entry if there is none. Null if it does not fit.
    const Symbol* enter(const Symbol& wanted);
    /// Drops all but the first entries.
    void keepSymbols(std::size_t count);

private:
    std::vector<Symbol> symbols_;
    std::unordered_map<std::string, std::size_t> indexByName_;
};

/// Encodes a line in the DAI's characters, as the DAI does.
[[nodiscard]] EncodedLine encodeTypedLine(std::string_view text, EncoderState& state);

/// The same, but it also takes lower case, `{label}` and the escapes `{#0C}` and `{FPT #1800000}`.
[[nodiscard]] EncodedLine encodeSourceLine(std::string_view text, EncoderState& state,
                                           const LabelLookup& labels);

/// Appends a line, with its length and number, to a program's code.
void appendLine(Bytes& code, LineNumber number, ByteView statements);

}  // namespace dai::basic
