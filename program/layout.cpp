#include "program/layout.h"

#include "basic/memory_budget.h"

#include <fmt/core.h>

#include <algorithm>

namespace dai::program {
namespace {

constexpr Byte greediestMode = 11;  // MODE 6A
constexpr std::size_t addressSpace = 0x10000;
constexpr std::size_t portsStart = sysvar::MDATA;
/// How much of the stack page programs may use: docs/reference/system.md, section 6.
constexpr std::size_t stackInUse = stackStart + 96;
constexpr std::size_t variablesStart = sysvar::POROM;

struct Region {
    std::size_t begin;
    std::size_t end;
    Severity severity;
    std::string name;
};

std::size_t sizeAtMost(const BasicLoad& basic) {
    return std::max(basic.heapSize, basic.largestHeapSize) + basic.image.size();
}

std::vector<BasicSpace> gapsBelow(std::size_t limit, std::span<const Block> blocks) {
    std::vector<std::pair<std::size_t, std::size_t>> taken = {{limit, limit}};
    for (const Block& block : blocks) {
        if (block.address < limit && block.end() > block.address)
            taken.emplace_back(block.address, block.end());
    }
    std::ranges::sort(taken);
    std::vector<BasicSpace> gaps;
    std::size_t next = userRamStart;
    for (const auto& [begin, end] : taken) {
        if (begin > next)
            gaps.push_back({static_cast<Address>(next), begin - next});
        next = std::max(next, end);
    }
    return gaps;
}

/// The system variable at an address, preferring the smallest of those that overlap.
const SystemVariable* variableAt(std::size_t address) {
    const SystemVariable* found = nullptr;
    for (const SystemVariable& variable : systemVariables()) {
        if (variable.address <= address && address < variable.address + std::size_t{variable.size})
            found = &variable;
    }
    return found;
}

bool isSpare(const Block& block) {
    const SystemVariable* variable = variableAt(block.address);
    return variable != nullptr && variable->group == "spare" &&
           block.end() <= variable->address + std::size_t{variable->size};
}

}  // namespace

std::size_t sizeAtStart(const BasicLoad& basic) { return basic.heapSize + basic.image.size(); }

bool overlap(const Block& a, const Block& b) { return a.address < b.end() && b.address < a.end(); }

BasicSpace spaceForBasic(std::span<const Block> blocks, const BasicLoad& basic) {
    const std::vector<BasicSpace> gaps = gapsBelow(basic::screenBottom(basic::textMode), blocks);
    const auto roomBelow = [](const BasicSpace& gap, Byte mode) {
        const std::size_t bottom = basic::screenBottom(mode);
        return std::min(gap.size, bottom - std::min<std::size_t>(bottom, gap.heap));
    };
    const auto highest = std::find_if(gaps.rbegin(), gaps.rend(), [&](const BasicSpace& gap) {
        return roomBelow(gap, greediestMode) >= sizeAtMost(basic);
    });
    if (highest != gaps.rend())
        return *highest;
    const auto best = std::ranges::max_element(gaps, {}, [&](const BasicSpace& gap) {
        return std::pair(gap.size >= sizeAtStart(basic), roomBelow(gap, basic.largestMode));
    });
    return best != gaps.end() ? *best : BasicSpace{userRamStart, 0};
}

std::optional<PlaceProblem> checkPlace(const Block& block, Byte mode) {
    const Region regions[] = {
        {fixedRomStart, romEnd, Severity::error, "the ROM"},
        {romEnd, stackStart, Severity::error, "the space where there is no memory"},
        {stackEnd, portsStart, Severity::error, "the space where there is no memory"},
        {portsStart, addressSpace, Severity::error, "the I/O ports"},
        {0, variablesStart, Severity::warning, "the RST vectors"},
        {variablesStart, userRamStart, Severity::warning, "the system variables"},
        {basic::screenBottom(mode), ramSize, Severity::warning,
         "the screen memory of MODE " + basic::modeName(mode)},
        {stackInUse, stackEnd, Severity::warning, "the part of the stack that BASIC uses"},
    };
    if (block.bytes.empty() || isSpare(block))
        return std::nullopt;
    const std::size_t end = block.address + block.bytes.size();
    for (const Region& region : regions) {
        const std::size_t first = std::max<std::size_t>(block.address, region.begin);
        if (first >= std::min(end, region.end))
            continue;
        const SystemVariable* variable =
            region.begin == variablesStart ? variableAt(first) : nullptr;
        return PlaceProblem{
            region.severity, first - block.address,
            fmt::format("the code at #{:04X} {} {} (#{:04X}-#{:04X}){}", first,
                        region.severity == Severity::error ? "cannot be loaded into" : "overlaps",
                        region.name, region.begin, region.end - 1,
                        variable != nullptr ? fmt::format(", at {}", variable->name) : "")};
    }
    return std::nullopt;
}

std::optional<PlaceProblem> checkRoom(std::span<const Block> blocks, const BasicLoad& basic) {
    const BasicSpace space = spaceForBasic(blocks, basic);
    const std::string_view beside = blocks.empty() ? "" : " beside the machine code";
    if (space.size < sizeAtStart(basic)) {
        return PlaceProblem{
            Severity::error,
            space.size - std::min(space.size, basic.heapSize + basic.image.symbols.size() + 1),
            fmt::format("OUT OF MEMORY: BASIC needs {} bytes with its heap, and the limit{} is {}",
                        sizeAtStart(basic), beside, space.size)};
    }
    const std::size_t bottom = basic::screenBottom(basic.largestMode);
    const std::size_t room =
        std::min(space.size, bottom - std::min<std::size_t>(bottom, space.heap));
    if (room >= sizeAtMost(basic))
        return std::nullopt;
    return PlaceProblem{
        Severity::warning, 0,
        fmt::format("BASIC needs {} bytes with its largest heap, and MODE {} leaves {}{}",
                    sizeAtMost(basic), basic::modeName(basic.largestMode), room, beside)};
}

}  // namespace dai::program
