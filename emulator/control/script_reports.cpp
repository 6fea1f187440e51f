#include "emulator/control/script_reports.h"

#include "emulator/media/escape.h"

#include <algorithm>
#include <fmt/core.h>

namespace dai::control {
namespace {

constexpr unsigned bytesPerDumpLine = 16;

/// Calls `visit(index of the first, length)` for each run of equal items.
void forEachRun(const auto& items, const auto& visit) {
    for (std::size_t first = 0, end = 0; first < items.size(); first = end) {
        while (end < items.size() && items[end] == items[first])
            ++end;
        visit(first, end - first);
    }
}

std::string hexRuns(const std::vector<unsigned>& items, int digits) {
    std::string text;
    forEachRun(items, [&](std::size_t first, std::size_t length) {
        text += fmt::format(" {:0{}X}", items[first], digits);
        if (length > 1)
            text += fmt::format("*{}", length);
    });
    return text;
}

std::string describeLine(const machine::DisplayLine& line, const machine::Ram& ram) {
    const bool text = line.text() && !line.unit();
    std::vector<unsigned> items;
    for (int field = 0; field < line.fieldsStored(); ++field) {
        const Address high = line.patternAddress(field);
        items.push_back(makeWord(text ? 0 : ram[high], ram[high - 1U]));
    }
    const std::string control = fmt::format("{:02X} {:02X}", line.mode, line.colour);
    if (!text)
        return control + hexRuns(items, 4);
    return fmt::format("{} |{}|{}", control, media::escaped(machine::charactersOf(line, ram)),
                       std::ranges::max(items) == 0 ? "" : hexRuns(items, 2));
}

}  // namespace

std::string dumpReport(const machine::Machine& machine, Address from, Address to) {
    std::string text;
    for (unsigned start = from; start <= to; start += bytesPerDumpLine) {
        text += fmt::format("{:04X}:", start);
        for (unsigned at = start; at <= to && at < start + bytesPerDumpLine; ++at)
            text += fmt::format(" {:02X}", machine.peek(static_cast<Address>(at)));
        text += '\n';
    }
    return text;
}

std::string screenReport(const machine::Ram& ram) {
    const machine::Ram steady = machine::withoutCursor(ram);
    const std::vector<machine::DisplayLine> lines = machine::displayList(steady);
    std::vector<std::string> descriptions;
    for (const machine::DisplayLine& line : lines)
        descriptions.push_back(describeLine(line, steady));
    std::string text;
    forEachRun(descriptions, [&](std::size_t first, std::size_t length) {
        text += fmt::format("{:04X} {}", lines[first].address, descriptions[first]);
        text += length > 1 ? fmt::format(" x{}\n", length) : "\n";
    });
    return text;
}

std::string soundReport(const machine::Devices& devices) {
    std::string text;
    for (unsigned channel = 0; channel < chips::I8253::counterCount; ++channel) {
        const chips::Counter& counter = devices.i8253.counters[channel];
        text += fmt::format("channel {} volume {}", channel, devices.volumes[channel]);
        if (devices.volumes[channel] != 0)
            text += fmt::format(" mode {} period {}", counter.modeBits(), counter.writtenCount());
        text += '\n';
    }
    return text + fmt::format("noise volume {}\n", devices.volumes[machine::noiseSource]);
}

}  // namespace dai::control
