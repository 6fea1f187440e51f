// What goes into a machine, whether it came from sources or from a tape.
#pragma once

#include "basic/byte_code.h"

#include <optional>

namespace dai::program {

/// Memory that machine code owns.
struct Block {
    Address address = 0;
    Bytes bytes;
    std::size_t workspace = 0;  ///< Bytes after those that are reserved, by DS, but not written.

    [[nodiscard]] std::size_t end() const { return address + bytes.size() + workspace; }
    bool operator==(const Block&) const = default;
};

struct BasicLoad {
    basic::Image image;
    basic::ImpState imp = {};
    Word heapSize = basic::defaultHeapSize;
    /// What the program will ask for once it runs, as far as is known.
    Word largestHeapSize = basic::defaultHeapSize;
    Byte largestMode = basic::textMode;

    bool operator==(const BasicLoad&) const = default;
};

struct Load {
    std::vector<Block> blocks;
    std::optional<BasicLoad> basic;
    std::optional<Address> entry;  ///< Called if there is no BASIC to run.

    bool operator==(const Load&) const = default;
};

}  // namespace dai::program
