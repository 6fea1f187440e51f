#include "assembler/assembly.h"

#include "common/strings.h"

#include <algorithm>

namespace dai::assembler {

Location Assembly::locate(Position position) const {
    if (position.line == 0)
        return {};
    return {files[static_cast<std::size_t>(position.file)].path, position.line, position.column};
}

const Symbol* Assembly::findSymbol(std::string_view name) const {
    const std::string wanted = canonicalName(name);
    const auto found = std::ranges::find_if(
        symbols, [&](const Symbol& symbol) { return canonicalName(symbol.name) == wanted; });
    return found == symbols.end() ? nullptr : &*found;
}

const MappedLine* Assembly::lineAt(Address address, BankIndex bank) const {
    const MappedLine* gap = nullptr;
    for (const MappedLine& line : lines) {
        if (line.bank != bank || address < line.address || address - line.address >= line.size)
            continue;
        if (line.content != Content::gap)
            return &line;
        gap = &line;
    }
    return gap;
}

Segment flatten(std::span<const Segment> segments) {
    if (segments.empty())
        return {};
    const Segment& lowest = *std::ranges::min_element(segments, {}, &Segment::address);
    Segment whole{lowest.address, noBank, {}, lowest.position};
    for (const Segment& segment : segments) {
        const int offset = segment.address - whole.address;
        const std::size_t end = static_cast<std::size_t>(offset) + segment.bytes.size();
        whole.bytes.resize(std::max(whole.bytes.size(), end));
        std::ranges::copy(segment.bytes, whole.bytes.begin() + offset);
    }
    return whole;
}

std::string_view nameOf(Dialect dialect) {
    switch (dialect) {
    case Dialect::cpm: return "cpm";
    case Dialect::dna: return "dna";
    case Dialect::standard: break;
    }
    return "standard";
}

std::string canonicalName(std::string_view name) {
    std::string canonical = toUpper(name);
    std::erase(canonical, '$');
    return canonical;
}

}  // namespace dai::assembler
