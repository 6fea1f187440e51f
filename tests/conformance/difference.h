#pragma once

#include <string>

namespace dai::conformance {

/// The lines that are missing (-) and unexpected (+), after the last line before them that is
/// right; at most `mostLines` of each kind.
[[nodiscard]] std::string difference(std::string_view expected, std::string_view actual,
                                     int mostLines);

}  // namespace dai::conformance
