// Where machine code may go, and where BASIC then lives: docs/reference/system.md, sections 2
// and 7.
#pragma once

#include "common/diagnostic.h"
#include "program/load.h"

#include <span>

namespace dai::program {

/// A stretch of RAM that holds no machine code, for the heap and all that follows it.
struct BasicSpace {
    Address heap = 0;
    std::size_t size = 0;
};

/// The best place for BASIC between these blocks: above the highest that still leaves room for any
/// screen mode, so that the code is safe from it; or else in the largest gap.
[[nodiscard]] BasicSpace spaceForBasic(std::span<const Block> blocks, const BasicLoad& basic = {});

/// The bytes that heap, program and symbols take when the program starts.
[[nodiscard]] std::size_t sizeAtStart(const BasicLoad& basic);

/// What is wrong with putting code there, if anything; `offset` is of the first byte concerned.
struct PlaceProblem {
    Severity severity = Severity::error;
    std::size_t offset = 0;
    std::string message;
};

/// ROM and I/O are errors; system variables and the screen of that mode are warnings.
[[nodiscard]] std::optional<PlaceProblem> checkPlace(const Block& block, Byte mode);

/// An error if the BASIC cannot be loaded beside the blocks, and a warning if it will run short.
[[nodiscard]] std::optional<PlaceProblem> checkRoom(std::span<const Block> blocks,
                                                    const BasicLoad& basic);

[[nodiscard]] bool overlap(const Block& a, const Block& b);

}  // namespace dai::program
