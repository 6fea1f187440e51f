#pragma once

#include "program/program.h"

namespace dai::editor {

using Language = program::Language;

/// All that it takes to read one line of a source by itself.
struct Syntax {
    Language language = Language::basic;
    assembler::Dialect dialect = assembler::Dialect::standard;

    [[nodiscard]] bool isBasic() const { return language == Language::basic; }
    bool operator==(const Syntax&) const = default;
};

}  // namespace dai::editor
