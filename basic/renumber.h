#pragma once

#include "common/diagnostic.h"

#include <string_view>

namespace dai::basic {

struct Renumbering {
    int first = 10;
    int step = 10;
};

struct RenumberedSource {
    std::string text;         ///< Unchanged if there is an error.
    Diagnostics diagnostics;  ///< Jumps to missing lines are left as they are, with a warning.
};

/// Gives the lines new numbers in the order of their old ones, and mends every reference to them.
/// Nothing else in the text changes, except that the continuation rows of a copied screen are
/// joined.
[[nodiscard]] RenumberedSource renumber(std::string_view original, const std::string& file,
                                        Renumbering numbers = {});

}  // namespace dai::basic
