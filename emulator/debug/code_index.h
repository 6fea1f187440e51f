#pragma once

#include "assembler/assembly.h"
#include "emulator/debug/places.h"

#include <unordered_map>

namespace dai::debug {

/// An assembly's statements and labels, to be found quickly by where they run.
class CodeIndex {
public:
    /// The assembly must outlive the index.
    explicit CodeIndex(const assembler::Assembly& assembly);

    [[nodiscard]] const assembler::Assembly& assembly() const { return assembly_; }
    /// Its instructions, in order of place.
    [[nodiscard]] std::span<const assembler::MappedLine* const> instructions() const {
        return instructions_;
    }
    [[nodiscard]] static CodeAddress placeOf(const assembler::MappedLine& line);
    [[nodiscard]] Location locate(const assembler::MappedLine& line) const;

    // Each of these gives null if there is none.

    /// The instruction or data that holds the place.
    [[nodiscard]] const assembler::MappedLine* statementAt(CodeAddress place) const;
    /// The first statement that takes up memory, from that line of the file on.
    [[nodiscard]] const assembler::MappedLine* statementFrom(const std::string& path,
                                                             int line) const;
    /// The nearest at or before a place that lies in this assembly.
    [[nodiscard]] const assembler::Symbol* labelBefore(CodeAddress place) const;
    /// By assembler::canonicalName.
    [[nodiscard]] const assembler::Symbol* symbol(std::string_view name) const;
    [[nodiscard]] const assembler::SourceFile* file(const std::string& path) const;

    /// The first byte that was assembled for the statement.
    [[nodiscard]] std::optional<Byte> firstByteOf(const assembler::MappedLine& line) const;

private:
    const assembler::Assembly& assembly_;
    std::vector<const assembler::MappedLine*> statements_, instructions_;
    std::vector<const assembler::Symbol*> labels_;
    std::unordered_map<std::string, const assembler::Symbol*> symbols_;
};

}  // namespace dai::debug
