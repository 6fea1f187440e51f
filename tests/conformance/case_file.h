// Case files, and lists of their cases (docs/reference/scripts.md).
#pragma once

#include "emulator/control/script.h"

#include <set>

namespace dai::conformance {

struct Case {
    std::string name;
    control::Script script;
    std::optional<std::string> expected;  ///< Nothing for a plain script.
};

/// The cases of a file, or of every `.cases` file in and below a folder. A file with no `===`
/// line is one plain script. Throws Error.
[[nodiscard]] std::vector<Case> readCases(const std::string& path);

/// The first word of each line that is not a `#` comment. An empty path names none.
[[nodiscard]] std::set<std::string> readCaseNames(const std::string& path);

}  // namespace dai::conformance
