#pragma once

#include "common/addresses.h"

#include <array>
#include <string>

namespace dai::machine {

inline constexpr std::size_t fixedRomSize = bankedRomStart - fixedRomStart;
inline constexpr std::size_t bankSize = romEnd - bankedRomStart;
inline constexpr unsigned bankCount = 4;
inline constexpr std::size_t glyphRows = 16;

/// The fixed ROM, then banks 0 to 3.
using Rom = std::array<Byte, fixedRomSize + bankCount * bankSize>;
/// Byte 16 x code + row; bit 0 is the leftmost dot.
using Font = std::array<Byte, 256 * glyphRows>;

/// What is in a machine's ROM sockets.
struct Firmware {
    Rom rom{};
    Font font{};
    std::string name;  ///< For the user, such as "open firmware".

    /// The byte at an address from #C000 to #EFFF.
    [[nodiscard]] Byte at(Address address, unsigned bank) const {
        return rom[address - fixedRomStart + (address >= bankedRomStart ? bank * bankSize : 0)];
    }
};

}  // namespace dai::machine
