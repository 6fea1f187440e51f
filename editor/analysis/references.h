// Finding and renaming all uses of a name, in every program that has it.
#pragma once

#include "editor/analysis/analysis.h"
#include "editor/analysis/text_edit.h"

namespace dai::editor {

struct Usage {
    const FileFacts* file = nullptr;
    const Occurrence* occurrence = nullptr;
};

/// File by file, in order. They point into the analyses.
[[nodiscard]] std::vector<Usage> usagesOf(const Name& name, const Analyses& analyses);

/// The part of a name that a renaming replaces: without a type suffix, or a local label's scope.
[[nodiscard]] std::string renamablePart(const Name& name);

struct Renaming {
    enum class Refusal { none, malformed, taken, changesProgram };

    Refusal refusal = Refusal::none;
    std::string error = {};  ///< What the renamed program would be told, if anything.
    std::map<std::string, std::vector<TextEdit>> edits = {};  ///< By file.
    std::size_t places = 0;
};

/// The renamed programs are built, to make sure that they are the same as before.
[[nodiscard]] Renaming planRenaming(const Name& name, const std::string& wanted,
                                    const Analyses& analyses);

}  // namespace dai::editor
