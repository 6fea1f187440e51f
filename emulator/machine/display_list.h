// The display list, as the video generator reads it (docs/reference/hardware.md, section 11).
#pragma once

#include "common/addresses.h"

#include <array>
#include <string>

namespace dai::machine {

using Ram = std::array<Byte, ramSize>;
using ColourRegisters = std::array<Byte, 4>;

inline constexpr int scanLineCount = 302;
inline constexpr int pictureWidth = 1056;
inline constexpr int dotsPerField = 8;
inline constexpr Address displayListStart = 0xBFFF;

/// The address `count` bytes further on in the list. The generator reaches only #4000-#BFFF.
[[nodiscard]] constexpr Address below(Address address, int count) {
    return static_cast<Address>(((address - count - 0x4000) & 0x7FFF) + 0x4000);
}

/// A control pair and the place of its data.
struct DisplayLine {
    Address address = displayListStart;  ///< Of the mode byte.
    Byte mode = 0;
    Byte colour = 0;
    int top = 0;                  ///< Its first scan line.
    ColourRegisters registers{};  ///< After its own store.

    [[nodiscard]] bool sixteenColours() const { return (mode & 0x80) != 0; }
    [[nodiscard]] bool text() const { return (mode & 0x40) != 0; }
    [[nodiscard]] int resolution() const { return mode >> 4 & 3; }
    [[nodiscard]] int height() const { return (mode & 0x0F) + 1; }
    [[nodiscard]] bool storesColour() const { return (colour & 0x80) != 0; }
    [[nodiscard]] unsigned storedRegister() const { return colour >> 4U & 3U; }
    [[nodiscard]] Byte storedColour() const { return colour & 0x0F; }
    /// One data pair is repeated across the whole width.
    [[nodiscard]] bool unit() const { return (colour & 0x40) == 0; }

    [[nodiscard]] int fieldsAcross() const { return resolution() == 3 ? 66 : 11 << resolution(); }
    [[nodiscard]] int pixelsPerDot() const { return pictureWidth / dotsPerField / fieldsAcross(); }
    /// The data pairs that make fields.
    [[nodiscard]] int fieldsStored() const { return unit() ? 1 : fieldsAcross(); }
    [[nodiscard]] bool hasSparePair() const { return resolution() < 2 && (text() || unit()); }
    [[nodiscard]] int size() const { return 2 + 2 * fieldsStored() + (hasSparePair() ? 2 : 0); }

    /// The address of H, the pattern or character, of a field counted from the left.
    [[nodiscard]] Address patternAddress(int field) const {
        return below(address, 2 + (unit() ? 0 : 2 * field));
    }
    /// The address of the L that colours the field. For a character it is in the next pair.
    [[nodiscard]] Address colourAddress(int field) const {
        const bool next = text() && !unit() && (hasSparePair() || field + 1 < fieldsAcross());
        return below(patternAddress(field), next ? 3 : 1);
    }

    bool operator==(const DisplayLine&) const = default;
};

/// Reads one display line after another, each from the RAM as it is then.
class DisplayListWalker {
public:
    explicit DisplayListWalker(ColourRegisters atTop = {}) : registers_(atTop) {}

    [[nodiscard]] bool done() const { return scanLine_ >= scanLineCount; }

    DisplayLine next(const Ram& ram) {
        DisplayLine line{address_, ram[address_], ram[address_ - 1U], scanLine_};
        if (line.storesColour())
            registers_[line.storedRegister()] = line.storedColour();
        line.registers = registers_;
        address_ = below(address_, line.size());
        scanLine_ += line.height();
        return line;
    }

    [[nodiscard]] const ColourRegisters& registers() const { return registers_; }

private:
    Address address_ = displayListStart;
    int scanLine_ = 0;
    ColourRegisters registers_;
};

/// The lines that cover the picture.
[[nodiscard]] std::vector<DisplayLine> displayList(const Ram& ram, ColourRegisters atTop = {});
[[nodiscard]] ColourRegisters registersAfterFrame(const Ram& ram, ColourRegisters atTop);

/// The RAM with the cell under the flashing cursor as the firmware saved it.
[[nodiscard]] Ram withoutCursor(Ram ram);

/// The character codes of a text line, without trailing blanks.
[[nodiscard]] std::string charactersOf(const DisplayLine& line, const Ram& ram);

/// The text lines of the screen, each ended by LF, without the cursor, the margin that all share
/// or blank lines at the end. A character outside ASCII becomes a blank.
[[nodiscard]] std::string screenText(const Ram& ram);

}  // namespace dai::machine
