#include "emulator/machine/picture.h"

#include <cstring>

namespace dai::machine {
namespace {

/// Eight pixels side by side, so that one operation colours them all.
using Pixels = std::uint64_t;
constexpr Pixels eachPixel = 0x0101'0101'0101'0101;

constexpr std::array<Byte, 256> mirrored = [] {
    std::array<Byte, 256> table{};
    for (unsigned value = 0; value < table.size(); ++value)
        for (unsigned bit = 0; bit < 8; ++bit)
            table[value] |= lowByte((value >> bit & 1U) << (7 - bit));
    return table;
}();

/// For each pattern, the pixels of a field: #FF where its dot is 1.
template <std::size_t pixelsPerDot>
constexpr auto masks = [] {
    std::array<std::array<Byte, dotsPerField * pixelsPerDot>, 256> table{};
    for (unsigned pattern = 0; pattern < table.size(); ++pattern)
        for (std::size_t pixel = 0; pixel < table[pattern].size(); ++pixel)
            table[pattern][pixel] = (pattern << pixel / pixelsPerDot & 0x80U) != 0 ? 0xFF : 0;
    return table;
}();

/// Draws a field whose dots have the colour `2 x their bit of high + their bit of low`.
template <std::size_t pixelsPerDot>
void drawField(Byte high, Byte low, const std::array<Pixels, 4>& colours, Byte* out) {
    const auto choose = [](Pixels mask, Pixels set, Pixels clear) {
        return clear ^ ((set ^ clear) & mask);
    };
    for (std::size_t at = 0; at < dotsPerField * pixelsPerDot; at += sizeof(Pixels)) {
        Pixels highMask = 0, lowMask = 0;
        std::memcpy(&highMask, &masks<pixelsPerDot>[high][at], sizeof(Pixels));
        std::memcpy(&lowMask, &masks<pixelsPerDot>[low][at], sizeof(Pixels));
        const Pixels pixels = choose(highMask, choose(lowMask, colours[3], colours[2]),
                                     choose(lowMask, colours[1], colours[0]));
        std::memcpy(out + at, &pixels, sizeof(Pixels));
    }
}

template <std::size_t pixelsPerDot>
void drawFields(const DisplayLine line, const Byte* glyphRow, const Ram& ram, Byte* out) {
    std::array<Pixels, 4> registers{};
    for (std::size_t number = 0; number < registers.size(); ++number)
        registers[number] = (line.registers[number] & 0x0FU) * eachPixel;
    Pixels oldBackground = (ram[line.colourAddress(0)] & 0x0FU) * eachPixel;

    constexpr int fieldWidth = dotsPerField * pixelsPerDot;
    for (int field = 0; field < pictureWidth / fieldWidth; ++field, out += fieldWidth) {
        const Byte h = ram[line.patternAddress(field)];
        const Byte l = ram[line.colourAddress(field)];
        const Byte pattern = line.text() ? mirrored[glyphRow[h * glyphRows]] : h;
        if (!line.sixteenColours()) {
            drawField<pixelsPerDot>(line.text() ? l : h, line.text() ? pattern : l, registers, out);
            continue;
        }
        // The new background takes effect at the first 1 dot.
        unsigned fromFirstDot = pattern | pattern >> 1U;
        fromFirstDot |= fromFirstDot >> 2U;
        fromFirstDot |= fromFirstDot >> 4U;
        const Pixels background = (l & 0x0FU) * eachPixel, foreground = (l / 16U) * eachPixel;
        drawField<pixelsPerDot>(pattern, lowByte(fromFirstDot),
                                {oldBackground, background, foreground, foreground}, out);
        if (pattern != 0)
            oldBackground = background;
    }
}

}  // namespace

void drawScanLine(const DisplayLine& line, int y, const Ram& ram, const Font& font,
                  Picture& picture) {
    constexpr std::array byResolution{drawFields<12>, drawFields<6>, drawFields<3>, drawFields<2>};
    byResolution[static_cast<std::size_t>(line.resolution())](line, font.data() + (y - line.top),
                                                              ram, picture.row(y));
}

Picture drawPicture(const Ram& ram, const Font& font, ColourRegisters atTop) {
    Picture picture;
    for (const DisplayLine& line : displayList(ram, atTop))
        for (int y = line.top; y < line.top + line.height() && y < scanLineCount; ++y)
            drawScanLine(line, y, ram, font, picture);
    return picture;
}

}  // namespace dai::machine
