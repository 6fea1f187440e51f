// What could complete the word before the cursor.
#pragma once

#include "editor/analysis/analysis.h"

namespace dai::editor {

struct Suggestion {
    std::string text;
    std::string detail = {};
    bool needsBuiltInInclude = false;
};

struct Suggestions {
    std::size_t typed = 0;  ///< The bytes before the cursor that a suggestion replaces.
    std::vector<Suggestion> list = {};
    bool complete = false;   ///< What is typed is a known word as it stands.
    bool closedSet = false;  ///< A word that is not in the list would make no sense here.
};

/// `text` is the whole source, of which `analysis` may know an earlier state or nothing.
[[nodiscard]] Suggestions suggest(std::string_view text, std::size_t cursor, Syntax syntax,
                                  const Analysis* analysis);

}  // namespace dai::editor
