// From display lines to pixels (docs/reference/hardware.md, section 11).
#pragma once

#include "emulator/machine/display_list.h"
#include "emulator/machine/firmware.h"

namespace dai::machine {

/// The scan lines that a television shows. At full width they make a 4:3 picture.
inline constexpr int firstVisibleLine = 20;
inline constexpr int visibleLineCount = 280;

struct Colour {
    std::uint32_t rgb;  ///< 0xRRGGBB.
    std::string_view name;
};

inline constexpr std::array<Colour, 16> palette{{
    {0x000000, "black"},
    {0x00008B, "dark blue"},
    {0xB10095, "purple red"},
    {0xFF0000, "red"},
    {0x752E50, "purple brown"},
    {0x00B238, "emerald green"},
    {0x986200, "khaki brown"},
    {0xAE7A00, "mustard brown"},
    {0x898989, "grey"},
    {0xA16FFF, "middle blue"},
    {0xFFA500, "orange"},
    {0xFF99FF, "pink"},
    {0x9EF4FF, "light blue"},
    {0xB3FFBB, "light green"},
    {0xFFFF28, "light yellow"},
    {0xFFFFFF, "white"},
}};

/// All 302 scan lines of 1056 pixels, each a byte that indexes the palette.
struct Picture {
    Bytes pixels = Bytes(std::size_t{pictureWidth} * scanLineCount);

    [[nodiscard]] Byte* row(int y) { return pixels.data() + y * pictureWidth; }
    [[nodiscard]] const Byte* row(int y) const { return pixels.data() + y * pictureWidth; }
    [[nodiscard]] Byte at(int x, int y) const { return row(y)[x]; }

    bool operator==(const Picture&) const = default;
};

/// Draws scan line `y` of the picture, which must lie in the display line.
void drawScanLine(const DisplayLine& line, int y, const Ram& ram, const Font& font,
                  Picture& picture);

/// The picture that the RAM would give if it stood still for a frame.
[[nodiscard]] Picture drawPicture(const Ram& ram, const Font& font, ColourRegisters atTop = {});

}  // namespace dai::machine
