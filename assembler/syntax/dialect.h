#pragma once

#include "assembler/assembly.h"

#include <set>

namespace dai::assembler {

/// What a look through one file's text shows.
struct Survey {
    Dialect dialect = Dialect::standard;
    bool likeTasm = false;  ///< It has `.org` or `.equ`.
    /// If nothing else makes it dna: these operations, which may yet be macros of another file.
    std::set<std::string> dnaOperations = {};
    Dialect ifTheyAreMacros = Dialect::standard;
};

/// By the rules of docs/reference/assembler-dialects.md, section 4.
[[nodiscard]] Survey surveySource(std::string_view text);

}  // namespace dai::assembler
