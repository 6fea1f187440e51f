#include "emulator/debug/code_index.h"

#include <algorithm>

namespace dai::debug {
namespace {

using assembler::MappedLine;
using assembler::Symbol;

/// The firmware's first banks are those of the ROM. A user's source has none.
CodeAddress inBank(Address address, assembler::BankIndex bank) {
    return CodeAddress::of(address, static_cast<unsigned>(std::max<int>(bank, 0)));
}

/// Keeps the places of one bank together.
std::pair<unsigned, Address> orderOf(CodeAddress place) { return {place.bank, place.address}; }
auto orderOfLine(const MappedLine* line) { return orderOf(CodeIndex::placeOf(*line)); }
auto orderOfLabel(const Symbol* label) { return orderOf(inBank(label->value, label->bank)); }

template <typename T>
const T* lastAtOrBefore(const std::vector<const T*>& sorted, CodeAddress place, auto order) {
    const auto after = std::ranges::upper_bound(sorted, orderOf(place), {}, order);
    return after == sorted.begin() || order(after[-1]).first != place.bank ? nullptr : after[-1];
}

}  // namespace

CodeIndex::CodeIndex(const assembler::Assembly& assembly) : assembly_(assembly) {
    for (const MappedLine& line : assembly.lines) {
        if (line.size > 0)
            statements_.push_back(&line);
    }
    std::ranges::stable_sort(statements_, {}, orderOfLine);
    std::ranges::copy_if(statements_, std::back_inserter(instructions_), [](const auto* line) {
        return line->content == assembler::Content::instruction;
    });

    for (const Symbol& each : assembly.symbols) {
        symbols_.emplace(assembler::canonicalName(each.name), &each);
        if (each.kind == assembler::SymbolKind::label)
            labels_.push_back(&each);
    }
    // Of several labels at one place, the first names it: a routine's, and not its loop's.
    std::ranges::stable_sort(labels_, {}, orderOfLabel);
    const auto samePlace = [](const auto* a, const auto* b) {
        return orderOfLabel(a) == orderOfLabel(b);
    };
    labels_.erase(std::unique(labels_.begin(), labels_.end(), samePlace), labels_.end());
}

CodeAddress CodeIndex::placeOf(const MappedLine& line) {
    return inBank(line.runAddress, line.bank);
}

Location CodeIndex::locate(const MappedLine& line) const {
    return assembly_.locate({line.file, line.line, 1});
}

const MappedLine* CodeIndex::statementAt(CodeAddress place) const {
    const MappedLine* line = lastAtOrBefore(statements_, place, orderOfLine);
    return line && place.address - line->runAddress < line->size ? line : nullptr;
}

const MappedLine* CodeIndex::statementFrom(const std::string& path, int line) const {
    const MappedLine* best = nullptr;
    for (const MappedLine& each : assembly_.lines) {
        if (each.size > 0 && each.line >= line && (!best || each.line < best->line) &&
            assembly_.files[static_cast<std::size_t>(each.file)].path == path)
            best = &each;
    }
    return best;
}

const Symbol* CodeIndex::labelBefore(CodeAddress place) const {
    return statementAt(place) ? lastAtOrBefore(labels_, place, orderOfLabel) : nullptr;
}

const Symbol* CodeIndex::symbol(std::string_view name) const {
    const auto found = symbols_.find(std::string(name));
    return found == symbols_.end() ? nullptr : found->second;
}

const assembler::SourceFile* CodeIndex::file(const std::string& path) const {
    const auto found = std::ranges::find(assembly_.files, path, &assembler::SourceFile::path);
    return found == assembly_.files.end() ? nullptr : &*found;
}

std::optional<Byte> CodeIndex::firstByteOf(const MappedLine& line) const {
    for (const assembler::Segment& segment : assembly_.segments) {
        const auto offset = static_cast<std::size_t>(line.address - segment.address);
        if (segment.bank == line.bank && offset < segment.bytes.size())
            return segment.bytes[offset];
    }
    return std::nullopt;
}

}  // namespace dai::debug
