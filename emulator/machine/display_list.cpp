#include "emulator/machine/display_list.h"

#include <algorithm>

namespace dai::machine {
namespace {

void dropTrailing(std::string& text, char unwanted) {
    text.erase(text.find_last_not_of(unwanted) + 1);
}

}  // namespace

std::vector<DisplayLine> displayList(const Ram& ram, ColourRegisters atTop) {
    std::vector<DisplayLine> lines;
    for (DisplayListWalker walker(atTop); !walker.done();)
        lines.push_back(walker.next(ram));
    return lines;
}

ColourRegisters registersAfterFrame(const Ram& ram, ColourRegisters atTop) {
    DisplayListWalker walker(atTop);
    while (!walker.done())
        walker.next(ram);
    return walker.registers();
}

Ram withoutCursor(Ram ram) {
    if (const Address cursor = wordAt(ram, sysvar::CURSOR); cursor >= 3 && cursor < ramSize) {
        const Word saved = wordAt(ram, sysvar::CURSV);
        ram[cursor] = highByte(saved);
        ram[cursor - 3U] = lowByte(saved);
    }
    return ram;
}

std::string charactersOf(const DisplayLine& line, const Ram& ram) {
    std::string characters;
    for (int field = 0; field < line.fieldsStored(); ++field)
        characters += static_cast<char>(ram[line.patternAddress(field)]);
    dropTrailing(characters, ' ');
    return characters;
}

std::string screenText(const Ram& ram) {
    const Ram steady = withoutCursor(ram);
    std::vector<std::string> rows;
    std::size_t margin = std::string::npos;
    for (const DisplayLine& line : displayList(steady)) {
        if (!line.text() || line.unit())
            continue;
        std::string row = charactersOf(line, steady);
        std::ranges::replace_if(
            row, [](char code) { return code < ' ' || code > '~'; }, ' ');
        dropTrailing(row, ' ');
        margin = std::min(margin, row.find_first_not_of(' '));
        rows.push_back(std::move(row));
    }
    std::string text;
    for (const std::string& row : rows)
        text += row.substr(std::min(margin, row.size())) + '\n';
    dropTrailing(text, '\n');
    return text.empty() ? text : text + '\n';
}

}  // namespace dai::machine
