// From a user's sources, in either language or both, to what is loaded.
#pragma once

#include "assembler/assembler.h"
#include "basic/source.h"
#include "program/load.h"

namespace dai::program {

enum class Language { basic, assembly };

/// By the extension, in any letter case; where that does not tell, by the text.
[[nodiscard]] Language languageOf(std::string_view path, std::string_view text);

struct Source {
    std::string path;                       ///< Need not exist, if the reader knows it.
    std::optional<Language> language = {};  ///< Left out, it is found by languageOf.
};

/// A `{label}` that the BASIC uses, whose value is now part of its code.
struct BoundLabel {
    std::string name;
    Word value = 0;

    bool operator==(const BoundLabel&) const = default;
};

/// Filled in as far as possible even if there are errors.
struct Program {
    Diagnostics diagnostics;  ///< Of all files, and of the memory layout.
    Load load;
    std::optional<basic::Compilation> basic;
    std::vector<assembler::Assembly> assemblies;  ///< Those given, then those that USE names.
    std::vector<BoundLabel> labels;

    [[nodiscard]] bool succeeded() const { return !hasErrors(diagnostics); }

    /// Null if no assembly defines it.
    [[nodiscard]] const assembler::Symbol* findLabel(std::string_view name) const;
};

/// Its bytes, and the memory that its DS statements reserve, in order of address.
[[nodiscard]] std::vector<Block> blocksOf(const assembler::Assembly& assembly);
[[nodiscard]] BasicLoad loadOf(const basic::Compilation& compiled);

enum class Purpose {
    load,
    keep  ///< Machine code on its own may be meant for an EPROM, so its place is never an error.
};

/// Builds at most one BASIC source and any number of assembly sources. Each that has no ORG goes
/// behind the one before. Every file is read through `options.reader`, and every fault comes back
/// as a diagnostic. Safe to call on several threads at once.
[[nodiscard]] Program build(const std::vector<Source>& sources,
                            const assembler::Options& options = {},
                            Purpose purpose = Purpose::load);

}  // namespace dai::program
