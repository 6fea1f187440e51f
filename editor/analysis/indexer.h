// Fills in an Analysis. Names are found by their tokens rather than by the assembler's references,
// so that those in macros, in skipped lines and in lines with errors are found too.
#pragma once

#include "editor/analysis/analysis.h"
#include "editor/analysis/tokens.h"

#include <unordered_map>

namespace dai::editor {

class Indexer {
public:
    using TextOf = std::function<std::string_view(const assembler::SourceFile&)>;

    Indexer(std::deque<FileFacts>& files, std::deque<Name>& names) : files_(files), names_(names) {}

    void addAssembly(const assembler::Assembly& assembly, const TextOf& textOf);
    /// After the assemblies that it uses.
    void addBasic(const basic::Compilation& compiled, std::string_view text);

private:
    class AssemblyFile;
    class BasicFile;

    FileFacts& addFile(const std::string& path, Syntax syntax, std::string_view text);
    Name& name(NameKind kind, std::string key, std::string_view spelling);
    /// For the file that the source `from` calls `written`.
    Name& fileName(const std::string& from, std::string_view written);

    std::deque<FileFacts>& files_;
    std::deque<Name>& names_;
    std::unordered_map<std::string, Name*> byKey_;
    /// For each assembly, its symbols by canonical name.
    std::vector<std::unordered_map<std::string, Name*>> symbols_;
};

/// Gathers what can be folded in a file.
class Folds {
public:
    explicit Folds(std::size_t rows) : loose_(rows) {}

    /// The rows after `first`, up to and with `last`, fold into it.
    void addBlock(int first, int last);
    /// A section runs to the next one, or to the end of the block that it is in.
    void addSection(int row) { sections_.push_back(row); }
    /// A row that no section ends with, such as a blank one.
    void setLoose(int row) { loose_[row] = true; }

    [[nodiscard]] std::vector<FoldLevel> levels();

private:
    void closeSections();

    std::vector<std::pair<int, int>> blocks_;
    std::vector<int> sections_;
    std::vector<bool> loose_;
};

}  // namespace dai::editor
