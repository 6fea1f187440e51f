// The 64K cut into regions by the live pointers: docs/reference/system.md, section 2.
#pragma once

#include "app/shell/links.h"

#include <QColor>

namespace dai::qt {
struct Frame;
}

namespace dai::app {

inline constexpr int addressCount = 0x10000;

/// From `first` up to but not including `end`, which lies above it.
[[nodiscard]] constexpr MemoryRange upTo(std::integral auto first, std::integral auto end) {
    return {static_cast<Address>(first), static_cast<Address>(end - 1)};
}
[[nodiscard]] constexpr int sizeOf(MemoryRange range) { return range.last - range.first + 1; }
[[nodiscard]] constexpr bool contains(MemoryRange range, int address) {
    return address >= range.first && address <= range.last;
}

enum class Area {
    vectors,
    system,
    reserved,  ///< Below a raised heap, with no injected code in it.
    code,
    heap,
    editBuffer,  ///< In the heap's place.
    program,
    symbols,
    free,
    archive,
    screen,
    fixedRom,
    bankedRom,
    nothing,
    stack,
    ports
};

struct Region {
    Area area = Area::nothing;
    MemoryRange range;

    bool operator==(const Region&) const = default;
};

/// Whether it begins at its highest address.
[[nodiscard]] constexpr bool growsDown(Area area) {
    return area == Area::archive || area == Area::screen || area == Area::stack;
}

/// In order of address, with every address in exactly one, whatever the pointers hold.
[[nodiscard]] std::vector<Region> regionsOf(const qt::Frame& frame);

/// Whether EDIT has pushed the program up to make room for its text, or that text is being read
/// back: docs/reference/screen.md, section 8.
[[nodiscard]] bool heapHoldsEditText(const qt::Frame& frame);

/// The lowest address of the stack page that the stack has reached. Without the traffic meter it
/// is read from what the stack has left behind, and so misses zeros at the very bottom.
[[nodiscard]] Address stackHighWater(const qt::Frame& frame);

[[nodiscard]] QString nameOf(Area area, unsigned bank);
/// One sentence on what the area is for.
[[nodiscard]] QString purposeOf(Area area);
/// At full strength, to be blended with the palette's base colour.
[[nodiscard]] QColor colourOf(Area area);

}  // namespace dai::app
