// A whole BASIC source file to byte code, with all that an editor and a debugger want to know.
#pragma once

#include "basic/symbol_table.h"
#include "common/diagnostic.h"

#include <functional>
#include <optional>

namespace dai::basic {

/// A stretch of one line of the file. Lines and columns count from 1, in characters.
struct Span {
    int line = 0;
    int column = 0;
    int length = 0;

    bool operator==(const Span&) const = default;
};

struct StatementPlace {
    std::size_t offset = 0;  ///< Of its token in Image::code.
    LineNumber lineNumber = 0;
    Span span;
};

enum class ReferenceKind {
    lineNumber,  ///< The number that begins a line.
    jump,        ///< A line number after GOTO, GOSUB or THEN.
    listed,      ///< A line number after LIST.
    read,        ///< A variable's use.
    write,       ///< A place that may set a variable: also FOR, INPUT, READ, VARPTR, CALLM, LOADA.
    dimension,   ///< An array in DIM.
    label        ///< `{name}`; the span includes the braces.
};

struct Reference {
    ReferenceKind kind = ReferenceKind::read;
    /// Equal for the same thing: the line number's digits, Symbol::displayName(), or the label.
    std::string name;
    Span span;
};

/// An unnumbered `USE "file"`.
struct UsedFile {
    std::string name;
    Span span;
};

struct Compilation {
    std::string file;
    Image image;
    ImpState imp;                            ///< As the file leaves it.
    Word heapSize = defaultHeapSize;         ///< An unnumbered CLEAR changes it.
    Diagnostics diagnostics;                 ///< In order of place.
    std::vector<StatementPlace> statements;  ///< In order of offset.
    std::vector<Reference> references;       ///< In order of place.

    /// The most heap that a CLEAR with a constant asks for, and the MODE that takes most memory.
    Word largestHeapSize = defaultHeapSize;
    Byte largestMode = textMode;

    /// The statement that holds this offset of the code; for a line's length byte, which is what
    /// BRKPT may point to, the line's first. Null beyond the last line.
    [[nodiscard]] const StatementPlace* statementAt(std::size_t offset) const;
};

/// The value of a `{label}`, if there is one of that name.
using LabelLookup = std::function<std::optional<Word>(std::string_view name)>;

/// `text` is UTF-8 with LF line ends. Lines with errors are left out of the image.
[[nodiscard]] Compilation compile(std::string_view text, const std::string& file,
                                  const LabelLookup& labels = {});

/// The files that its USE lines name, each once, which must be assembled before it can be compiled.
[[nodiscard]] std::vector<UsedFile> usedFiles(std::string_view text);

}  // namespace dai::basic
