#include "app/inspectors/screen/screen_reading.h"

#include <algorithm>
#include <map>

namespace dai::app {
namespace {

using machine::DisplayLine;
using machine::Ram;

constexpr Byte textMode = 0xFF;
constexpr Byte graphicsModeCount = 12;
constexpr DisplayLine textRow{.mode = 0x7A, .colour = 0x40};
constexpr int textMargin = 3, textColumns = 60;
constexpr int colourBlockBytes = 16;
constexpr Address lowestInList = 0x4000;

/// How the firmware lays out one of its modes.
struct Layout {
    DisplayLine line;
    int lines = 0;
    int hidden = 0;
    int rows = 24;

    explicit Layout(Byte smode) {
        if (smode >= graphicsModeCount)
            return;
        struct Resolution {
            unsigned modeByte;
            int lines, hidden;
        };
        constexpr std::array<Resolution, 3> all{{{0x03, 65, 12}, {0x11, 130, 24}, {0x20, 256, 44}}};
        const Resolution& resolution = all[smode / 4U];
        const bool split = (smode & 1U) != 0, fourColours = (smode & 2U) != 0;
        line = {.mode = lowByte(resolution.modeByte | (fourColours ? 0 : 0x80U)), .colour = 0x40};
        lines = resolution.lines;
        hidden = split ? resolution.hidden : 0;
        rows = split ? 4 : 0;
    }

    [[nodiscard]] int shown() const { return lines - hidden + rows; }
    [[nodiscard]] int width() const {
        return lines == 0 ? 0 : (line.fieldsAcross() - 2) * machine::dotsPerField;
    }
    [[nodiscard]] int bytes() const {
        return (hidden > 0 ? 3 : 2) * colourBlockBytes + lines * line.size() +
               rows * textRow.size();
    }
    /// How many of the lines, in order, are as the mode has them.
    [[nodiscard]] int agreement(const DisplayList& full) const {
        int count = 0;
        for (int index = 0; index < std::min(shown(), static_cast<int>(full.size())); ++index)
            count += full[static_cast<std::size_t>(index)].mode ==
                     (index < lines - hidden ? line : textRow).mode;
        return count;
    }
};

std::optional<Byte> exactMode(const DisplayList& full) {
    for (Byte number = 0; number <= graphicsModeCount; ++number) {
        const Layout layout(number);
        if (layout.shown() == std::ssize(full) && layout.agreement(full) == layout.shown())
            return number == graphicsModeCount ? textMode : number;
    }
    return std::nullopt;
}

int distanceBelow(Address top, Address address) {
    return address >= lowestInList && address < ramSize ? (top - address) & 0x7FFF : 0x8000;
}

/// The screen's pointers by address, from the top down. Those that a mode does not use are at the
/// top of RAM.
std::multimap<Address, std::string_view, std::greater<>> screenPointers(const Ram& ram) {
    std::multimap<Address, std::string_view, std::greater<>> pointers;
    for (const SystemVariable& variable : systemVariables()) {
        const Address at = variable.address;
        if (variable.kind != VariableKind::pointer ||
            ((at < sysvar::SCREEN || at > sysvar::GAS) && at != sysvar::SCRBOT))
            continue;
        if (const Address to = wordAt(ram, at);
            to != machine::displayListStart || at == sysvar::SCREEN)
            pointers.emplace(to, variable.name);
    }
    return pointers;
}

/// The graphics line that DOT would draw on, be it in the archive.
std::optional<DisplayLine> basicLine(int y, const Ram& ram) {
    const Layout layout(ram[sysvar::SMODE]);
    if (y >= layout.lines)
        return std::nullopt;
    DisplayLine line = layout.line;
    const int address = y < layout.lines - layout.hidden
                            ? wordAt(ram, sysvar::GRE) + (y + 1) * line.size()
                            : wordAt(ram, sysvar::SCE) - (layout.lines - 1 - y) * line.size();
    line.address = static_cast<Address>(address);
    return line;
}

}  // namespace

ScreenMode screenModeOf(const DisplayList& list, const Ram& ram) {
    DisplayList full;
    std::ranges::copy_if(list, std::back_inserter(full),
                         [](const DisplayLine& line) { return !line.unit(); });
    ScreenMode mode;
    mode.registers = (full.empty() ? list.back() : full.front()).registers;
    mode.sixteenColours = std::ranges::any_of(full, &DisplayLine::sixteenColours);
    mode.smode = exactMode(full);
    if (const Byte claimed = ram[sysvar::SMODE];
        !mode.smode && (claimed < graphicsModeCount || claimed == textMode) &&
        2 * Layout(claimed).agreement(full) > Layout(claimed).shown()) {
        mode.smode = claimed;
        mode.altered = true;
    }
    if (mode.smode) {
        const Layout layout(*mode.smode);
        mode.dotsAcross = layout.width();
        mode.graphicsLines = layout.lines;
        mode.textColumns = layout.rows > 0 ? textColumns : 0;
        mode.textRows = layout.rows;
        mode.bytes = layout.bytes();
        return mode;
    }
    for (const DisplayLine& line : full) {
        ++(line.text() ? mode.textRows : mode.graphicsLines);
        int& widest = line.text() ? mode.textColumns : mode.dotsAcross;
        widest = std::max(widest, line.fieldsAcross() * (line.text() ? 1 : machine::dotsPerField));
    }
    for (const DisplayLine& line : list)
        mode.bytes += line.size();
    mode.bytes = std::min(mode.bytes, static_cast<int>(ramSize) - lowestInList);
    return mode;
}

bool LineRun::holds(Address address) const {
    return count == 0 ? address == first.address : distanceBelow(first.address, address) < bytes();
}

std::vector<LineRun> lineRunsOf(const DisplayList& list, const Ram& ram, std::optional<int> apart) {
    auto pointers = screenPointers(ram);
    const DisplayLine* single = apart ? &lineAt(list, *apart) : nullptr;
    std::vector<LineRun> runs;
    const DisplayLine* previous = nullptr;
    for (const DisplayLine& line : list) {
        LineRun run{line, 1, {}};
        for (auto pointer = pointers.lower_bound(line.address);
             pointer != pointers.end() && run.holds(pointer->first);
             pointer = pointers.erase(pointer))
            run.pointers.push_back(pointer->second);
        if (previous && previous->mode == line.mode && previous->colour == line.colour &&
            run.pointers.empty() && &line != single && previous != single)
            ++runs.back().count;
        else
            runs.push_back(std::move(run));
        previous = &line;
    }

    // The cursor is on the move, and would not leave the rows in peace if it divided them.
    const Address cursor = wordAt(ram, sysvar::CURSOR);
    const auto withCursor =
        std::ranges::find_if(runs, [cursor](const LineRun& run) { return run.holds(cursor); });
    if (withCursor != runs.end())
        withCursor->pointers.emplace_back("CURSOR");

    for (const auto& [address, name] : pointers) {
        if (runs.back().count != 0 || runs.back().first.address != address)
            runs.push_back({{.address = address}, 0, {}});
        runs.back().pointers.push_back(name);
    }
    return runs;
}

std::optional<Address> lastStoreTo(unsigned number, const DisplayLine& line,
                                   const DisplayList& list) {
    // With no store above the line, the register is as the frame before left it.
    std::optional<Address> found;
    for (const bool above : {false, true}) {
        for (const DisplayLine& each : list) {
            if ((each.top <= line.top) == above && each.storesColour() &&
                each.storedRegister() == number)
                found = machine::below(each.address, 1);
        }
    }
    return found;
}

const DisplayLine& lineAt(const DisplayList& list, int scanLine) {
    return *std::prev(std::ranges::upper_bound(list, std::max(scanLine, 0), {}, &DisplayLine::top));
}

Dot dotOf(const DisplayLine& line, int number, int scanLine, const Ram& ram,
          const machine::Font& font) {
    const auto patternOf = [&](int field) {
        const Byte code = ram[line.patternAddress(field)];
        if (!line.text())
            return code;
        const unsigned row =
            font[code * machine::glyphRows + static_cast<std::size_t>(scanLine - line.top)];
        unsigned mirrored = 0;
        for (unsigned bit = 0; bit < machine::dotsPerField; ++bit)
            mirrored = mirrored << 1U | (row >> bit & 1U);
        return lowByte(mirrored);
    };
    Dot dot{line, scanLine, number / machine::dotsPerField, 7 - number % machine::dotsPerField};
    dot.first = ram[dot.firstAddress()];
    dot.second = ram[dot.secondAddress()];
    dot.pattern = patternOf(dot.field);

    const unsigned patternBit = dot.pattern >> dot.bit & 1U, secondBit = dot.second >> dot.bit & 1U;
    if (!line.sixteenColours()) {
        dot.registerNumber = line.text() ? 2 * secondBit + patternBit : 2 * patternBit + secondBit;
        dot.colour = line.registers[dot.registerNumber] % 16;
    } else if (patternBit != 0) {
        dot.source = Dot::Source::foreground;
        dot.colour = dot.second / 16;
    } else if (dot.pattern >> dot.bit != 0 || dot.field == 0) {
        dot.source = Dot::Source::background;
        dot.colour = dot.second % 16;
    } else {
        int lender = dot.field - 1;
        while (lender > 0 && patternOf(lender) == 0)
            --lender;
        dot.source = Dot::Source::leftBackground;
        dot.colour = ram[line.colourAddress(lender)] % 16;
    }
    return dot;
}

std::optional<BasicPlace> basicPlaceOf(const Dot& dot, const Ram& ram) {
    const Layout layout(ram[sysvar::SMODE]);
    const bool text = dot.line.text();
    const int size = (text ? textRow : layout.line).size();
    const int above = dot.line.address - wordAt(ram, text ? sysvar::CHE : sysvar::GRE);
    const BasicPlace place{text ? dot.field - textMargin : dot.number() - machine::dotsPerField,
                           above / size - 1};
    if (dot.line.unit() || (!text && dot.line.size() != size) || above % size != 0 || place.x < 0 ||
        place.y < 0 || place.x >= (text ? textColumns : layout.width()) ||
        place.y >= (text ? layout.rows : layout.lines - layout.hidden))
        return std::nullopt;
    return place;
}

std::optional<int> scanLineOf(int y, const DisplayList& list, const Ram& ram) {
    const auto line = basicLine(y, ram);
    const auto shown =
        line ? std::ranges::find(list, line->address, &DisplayLine::address) : list.end();
    return shown == list.end() ? std::nullopt : std::optional(shown->top);
}

std::function<int(const machine::MachineState&)>
colourFollower(const Dot& dot, const Ram& ram, std::shared_ptr<const machine::Firmware> firmware) {
    const auto place = dot.line.text() ? std::nullopt : basicPlaceOf(dot, ram);
    return [dot, place, firmware = std::move(firmware)](const machine::MachineState& state) {
        DisplayLine line = dot.line;
        if (place) {
            const auto moved = basicLine(place->y, state.ram);
            if (!moved || moved->size() != line.size())
                return -1;
            line.address = moved->address;
        }
        // The flashing cursor is nobody's drawing.
        if (line.text() && dot.firstAddress() == wordAt(state.ram, sysvar::CURSOR))
            return int{wordAt(state.ram, sysvar::CURSV)};
        const Dot now = dotOf(line, dot.number(), dot.scanLine, state.ram, firmware->font);
        if (line.text())
            return int{makeWord(now.first, now.second)};
        return line.sixteenColours() ? now.colour : static_cast<int>(now.registerNumber);
    };
}

}  // namespace dai::app
