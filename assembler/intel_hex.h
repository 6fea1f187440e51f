#pragma once

#include "assembler/assembly.h"

namespace dai::assembler {

struct HexFile {
    std::vector<Segment> segments;  ///< In the order of the file.
    std::optional<Address> entry;
};

/// Records of up to 16 bytes, and the usual end record.
[[nodiscard]] std::string writeIntelHex(std::span<const Segment> segments);

/// Throws Error, which names `path`.
[[nodiscard]] HexFile readIntelHex(std::string_view text, const std::string& path);

}  // namespace dai::assembler
