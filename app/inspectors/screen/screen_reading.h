// What a display list means, worked out from the RAM alone (docs/reference/hardware.md, section 11,
// and docs/reference/screen.md, section 1).
#pragma once

#include "emulator/machine/state.h"

#include <functional>
#include <memory>
#include <optional>

namespace dai::app {

using DisplayList = std::vector<machine::DisplayLine>;

struct ScreenMode {
    /// Of the firmware's mode that the list is, or is a variation of; nothing if it is hand-built.
    std::optional<Byte> smode;
    bool altered = false;
    int dotsAcross = 0;  ///< Of the widest graphics line; BASIC's modes leave out the margins.
    int graphicsLines = 0;
    int textColumns = 0;
    int textRows = 0;
    bool sixteenColours = false;
    machine::ColourRegisters registers{};  ///< At the first line that is not a unit line.
    int bytes = 0;                         ///< With the archive of a split mode.

    bool operator==(const ScreenMode&) const = default;
};

[[nodiscard]] ScreenMode screenModeOf(const DisplayList& list, const machine::Ram& ram);

/// Display lines that follow each other and have the same control bytes; or, with no lines, a place
/// outside the list to which a pointer points.
struct LineRun {
    machine::DisplayLine first;
    int count = 0;
    std::vector<std::string_view> pointers;  ///< The screen variables that point into it.

    [[nodiscard]] int bytes() const { return count * first.size(); }
    [[nodiscard]] bool holds(Address address) const;
    [[nodiscard]] Address lineAddress(int line) const {
        return machine::below(first.address, line * first.size());
    }
};

/// A run ends where a pointer falls. The line that has scan line `apart` is a run of its own.
[[nodiscard]] std::vector<LineRun> lineRunsOf(const DisplayList& list, const machine::Ram& ram,
                                              std::optional<int> apart);

/// The address of the colour byte whose store gave the register the colour that it has at `line`.
[[nodiscard]] std::optional<Address> lastStoreTo(unsigned number, const machine::DisplayLine& line,
                                                 const DisplayList& list);

/// A place as BASIC numbers it: for DOT, or in text for CURSOR.
struct BasicPlace {
    int x = 0;
    int y = 0;
};

/// One dot of the picture, and why it has its colour.
struct Dot {
    enum class Source { colourRegister, foreground, background, leftBackground };

    machine::DisplayLine line;
    int scanLine = 0;
    int field = 0;
    int bit = 7;       ///< 7 is the leftmost.
    Byte first = 0;    ///< The field's byte at the higher address: a pattern or a character.
    Byte second = 0;   ///< The byte that colours the field.
    Byte pattern = 0;  ///< `first`, or this row of its glyph.
    Source source = Source::colourRegister;
    unsigned registerNumber = 0;
    Byte colour = 0;

    [[nodiscard]] Address firstAddress() const { return line.patternAddress(field); }
    [[nodiscard]] Address secondAddress() const { return line.colourAddress(field); }
    /// Counted from the left edge.
    [[nodiscard]] int number() const { return field * machine::dotsPerField + 7 - bit; }
};

[[nodiscard]] const machine::DisplayLine& lineAt(const DisplayList& list, int scanLine);
[[nodiscard]] Dot dotOf(const machine::DisplayLine& line, int number, int scanLine,
                        const machine::Ram& ram, const machine::Font& font);

/// Nothing in a margin, or on a line that the firmware's pointers do not account for.
[[nodiscard]] std::optional<BasicPlace> basicPlaceOf(const Dot& dot, const machine::Ram& ram);

/// Of BASIC's graphics line `y`; nothing if it is not displayed.
[[nodiscard]] std::optional<int> scanLineOf(int y, const DisplayList& list,
                                            const machine::Ram& ram);

/// What a state's RAM holds for the dot: its colour, in four colours its register, and in text its
/// cell. A dot that BASIC can reach is followed as splitting the screen moves it, and is -1 in a
/// mode that lacks it.
[[nodiscard]] std::function<int(const machine::MachineState&)>
colourFollower(const Dot& dot, const machine::Ram& ram,
               std::shared_ptr<const machine::Firmware> firmware);

}  // namespace dai::app
