// A program in forms that a real DAI runs with nothing else. Machine code travels inside the BASIC,
// with a loader that moves the heap above it, stores it, and then runs the BASIC or calls the code.
#pragma once

#include "common/diagnostic.h"
#include "program/load.h"

namespace dai::program {

/// There is no content if one of the diagnostics is an error.
template <typename Content>
struct Exported {
    Content content = {};
    Diagnostics diagnostics;
};

/// Lines to be typed, or sent to the serial port, with the machine code in DATA. `name` is for the
/// diagnostics.
[[nodiscard]] Exported<std::string> plainListing(const Load& load, const std::string& name);

/// One BASIC program, for a tape.
[[nodiscard]] Exported<basic::Image> selfContainedImage(const Load& load, const std::string& name);

}  // namespace dai::program
