#pragma once

#include "assembler/assembly.h"

namespace dai::assembler {

/// What a look through one file's text shows.
struct Survey {
    Dialect dialect = Dialect::standard;
    bool likeTasm = false;  ///< It has `.org` or `.equ`.
};

/// By the rules of docs/reference/assembler-dialects.md, section 4.
[[nodiscard]] Survey surveySource(std::string_view text);

}  // namespace dai::assembler
