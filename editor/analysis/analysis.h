// What the editors know of a program: the result of building it, and an index of its files.
#pragma once

#include "editor/language.h"

#include <array>
#include <deque>
#include <map>
#include <memory>

namespace dai::editor {

enum class NameKind { line, variable, symbol, macro, parameter, file };

struct FileFacts;

/// Something that a source refers to.
struct Name {
    NameKind kind = NameKind::symbol;
    std::string key;       ///< The same for the same thing, in any Analysis.
    std::string spelling;  ///< A variable's is its displayName(), and a file's is its path.
    /// Where it is defined; for a variable, first dimensioned or set. Null if nowhere.
    const FileFacts* file = nullptr;
    std::size_t offset = 0;
    const assembler::Symbol* symbol = nullptr;
    const assembler::MacroDefinition* macro = nullptr;
};

/// Where a name is written, in bytes of the file.
struct Occurrence {
    const Name* name = nullptr;
    std::size_t begin = 0;
    std::size_t end = 0;
};

struct OutlineEntry {
    enum class Kind { heading, subroutine, data, label, localLabel, constant, macro };

    Kind kind = Kind::label;
    int row = 0;
    std::string text;
};

/// All that one line of assembly makes.
struct LineCode {
    Address address = 0;
    int size = 0;
    int states = 0;
    int statesIfTaken = 0;
    int known = 0;  ///< How many of `bytes` there are.
    std::array<Byte, 3> bytes = {};
};

struct FoldLevel {
    int depth = 0;
    bool header = false;
};

/// The operands of a COLORG, where they are plain numbers.
using GraphicsColours = std::array<std::optional<int>, 4>;

/// Rows are lines that count from 0.
struct FileFacts {
    std::string path;
    Syntax syntax;
    std::string_view text;
    std::vector<std::string_view> rows = {};
    std::vector<Occurrence> occurrences = {};  ///< In order.
    std::vector<OutlineEntry> outline = {};
    std::vector<FoldLevel> folds = {};            ///< By row.
    std::vector<LineCode> code = {};              ///< By row; empty for BASIC.
    std::map<int, GraphicsColours> colours = {};  ///< By row.

    [[nodiscard]] std::size_t startOf(int row) const { return rows[row].data() - text.data(); }
    [[nodiscard]] int rowOf(std::size_t offset) const;
    [[nodiscard]] Location locate(std::size_t offset) const;
    /// The one that holds the byte or ends there, or null.
    [[nodiscard]] const Occurrence* occurrenceAt(std::size_t offset) const;
};

/// It never changes once it is made, so any thread may read it.
class Analysis {
public:
    Analysis(program::Source source, const SourceReader& reader);
    /// Of a source that is built into the workbench.
    explicit Analysis(const assembler::Assembly& assembly);
    Analysis(const Analysis&) = delete;
    Analysis& operator=(const Analysis&) = delete;

    [[nodiscard]] const program::Source& source() const { return source_; }
    [[nodiscard]] const program::Program& program() const { return program_; }
    [[nodiscard]] const std::deque<FileFacts>& files() const { return files_; }
    [[nodiscard]] const std::deque<Name>& names() const { return names_; }
    /// Null if the program has no such file.
    [[nodiscard]] const FileFacts* file(const std::string& path) const;

    /// Whether building it now would read the same texts.
    [[nodiscard]] bool isCurrent(const SourceReader& reader) const;
    /// What the program would be if these files had those texts.
    [[nodiscard]] program::Program rebuilt(const std::map<std::string, std::string>& texts) const;

private:
    program::Source source_;
    std::map<std::string, std::optional<std::string>> inputs_;  ///< Nothing if it was unreadable.
    program::Program program_;
    std::deque<FileFacts> files_;
    std::deque<Name> names_;
};

using AnalysisPointer = std::shared_ptr<const Analysis>;
using Analyses = std::vector<AnalysisPointer>;

}  // namespace dai::editor
