#include "app/inspectors/memory/atlas.h"

#include "app/inspectors/number_text.h"
#include "basic/lister.h"
#include "basic/ram.h"

#include <cstring>

namespace dai::app {
namespace {

/// No more than fits below #10000.
MemoryRange bytesFrom(std::size_t first, std::size_t size) {
    return upTo(first, std::min<std::size_t>(first + size, addressCount));
}

MemoryRange extentOf(const basic::StoredLine& line, Address program) {
    return bytesFrom(program + line.offset, basic::lineHeaderSize + line.statements.size());
}

/// Cuts them to the region and to each other, and fills the gaps.
std::vector<Part> covering(MemoryRange region, std::vector<Part> named) {
    std::ranges::stable_sort(named, {}, [](const Part& part) { return part.range.first; });
    std::vector<Part> parts;
    int next = region.first;
    for (Part& part : named) {
        const int first = std::max<int>(part.range.first, next);
        const int end = std::min(part.range.last, region.last) + 1;
        if (first >= end)
            continue;
        if (first > next)
            parts.push_back({upTo(next, first), {}, true});
        part.range = upTo(first, end);
        parts.push_back(std::move(part));
        next = end;
    }
    if (next <= region.last)
        parts.push_back({upTo(next, region.last + 1), {}, true});
    return parts;
}

/// Leaves out the firmware's variables, which change with every interrupt.
bool sameContents(const qt::Frame& a, const qt::Frame& b) {
    const auto same = [&](std::size_t first, std::size_t end) {
        return std::memcmp(&a.state.ram[first], &b.state.ram[first], end - first) == 0;
    };
    return same(sysvar::HEAP, sysvar::KBTPT) && same(userRamStart, ramSize) && a.code == b.code;
}

}  // namespace

bool Atlas::setFrame(const qt::FramePointer& frame) {
    auto regions = regionsOf(*frame);
    const bool changed = regions != regions_ || !sameContents(*frame, *frame_);
    if (changed)
        parts_.clear();
    parts_.erase(stackStart);
    parts_.erase(bankedRomStart);
    regions_ = std::move(regions);
    frame_ = frame;
    return changed;
}

void Atlas::setPrograms(std::vector<ProgramPointer> programs) {
    programs_ = std::move(programs);
    parts_.clear();
}

void Atlas::chooseBank(std::optional<unsigned> bank) {
    chosenBank_ = bank;
    parts_.erase(bankedRomStart);
}

Byte Atlas::peek(Address address) const {
    return address >= bankedRomStart && address < romEnd ? frame_->firmware->at(address, bank())
                                                         : frame_->peek(address);
}

Bytes Atlas::peek(MemoryRange range) const {
    Bytes bytes;
    for (int address = range.first; address <= range.last; ++address)
        bytes.push_back(peek(static_cast<Address>(address)));
    return bytes;
}

const Region& Atlas::regionAt(Address address) const {
    return *std::ranges::lower_bound(regions_, address, {},
                                     [](const Region& region) { return region.range.last; });
}

const std::vector<Part>& Atlas::partsAround(Address address) const {
    const Region& region = regionAt(address);
    std::vector<Part>& parts = parts_[region.range.first];
    if (parts.empty())
        parts = covering(region.range, namedParts(region));
    return parts;
}

const Part& Atlas::partAt(Address address) const {
    return *std::ranges::lower_bound(partsAround(address), address, {},
                                     [](const Part& part) { return part.range.last; });
}

std::vector<Part> Atlas::namedParts(const Region& region) const {
    const ByteView ram = frame_->state.ram;
    const basic::MemoryPointers at = basic::readPointers(ram);
    std::vector<Part> parts;
    switch (region.area) {
    case Area::vectors:
    case Area::system:
    case Area::ports:
        for (const SystemVariable& variable : systemVariables())
            parts.push_back({bytesFrom(variable.address, variable.size), fromUtf8(variable.name)});
        break;
    case Area::heap:
        for (const basic::HeapBlock& block : basic::readHeap(ram)) {
            const QString owner = block.owner.empty() ? tr("no owner") : fromUtf8(block.owner);
            parts.push_back({bytesFrom(block.address, block.size + 2U),
                             block.free ? tr("free") : owner, block.free});
        }
        break;
    case Area::program:
        for (const basic::StoredLine& line : basic::storedLines(programBytes(*frame_)))
            parts.push_back({extentOf(line, at.program), QString::number(line.number)});
        break;
    case Area::symbols:
        for (const basic::Variable& variable : basic::readVariables(ram))
            parts.push_back(
                {entryOf(variable.symbol, at.symbols), fromUtf8(variable.symbol.displayName())});
        break;
    case Area::fixedRom:
    case Area::bankedRom:
        for (const EntryPoint& entry : entryPoints()) {
            if (!entry.bank || *entry.bank == static_cast<int>(bank()))
                parts.push_back({bytesFrom(entry.address, 1), fromUtf8(entry.name)});
        }
        break;
    case Area::code: return codeParts();
    case Area::screen: return screenParts();
    case Area::stack: return stackParts();
    default: break;
    }
    return parts;
}

/// A source that has no sections is cut at its labels.
std::vector<Part> Atlas::codeParts() const {
    std::map<std::size_t, QString> names;
    for (const ProgramPointer& program : programs_) {
        for (const assembler::Assembly& assembly : program->assemblies) {
            for (const assembler::Section& section : assembly.sections)
                names.try_emplace(section.address, fromUtf8(section.name));
            for (const assembler::Symbol& symbol : assembly.symbols) {
                if (assembly.sections.empty() && symbol.kind == assembler::SymbolKind::label &&
                    symbol.name.find('.') == std::string::npos)
                    names.try_emplace(symbol.value, fromUtf8(symbol.name));
            }
        }
    }
    std::vector<Part> parts;
    for (const program::Block& block : frame_->code) {
        names.try_emplace(block.address, hexWord(block.address));
        for (auto name = names.find(block.address);
             name != names.end() && name->first < block.end(); ++name) {
            const auto next = std::next(name);
            const auto end = next == names.end() ? block.end() : std::min(next->first, block.end());
            parts.push_back({bytesFrom(name->first, end - name->first), name->second});
        }
    }
    return parts;
}

/// Lines are counted as BASIC counts them: from 0, upwards.
std::vector<Part> Atlas::screenParts() const {
    const QString colour = tr("colour line"), colours = tr("%1 colour lines");
    const QString plain = tr("plain line"), plains = tr("%1 plain lines");
    const QString row = tr("text row %1"), rows = tr("%1 text rows");
    const QString dots = tr("line Y=%1"), lines = tr("%1 graphics lines");
    std::vector<Part> parts;
    int textRows = 0;
    int graphicsLines = 0;
    auto list = machine::displayList(frame_->state.ram);
    std::ranges::reverse(list);
    for (const auto& line : list) {
        const MemoryRange range = upTo(line.address + 1 - line.size(), line.address + 1);
        if (line.unit() && line.storesColour())
            parts.push_back({range, colour, false, colours});
        else if (line.unit())
            parts.push_back({range, plain, false, plains});
        else if (line.text())
            parts.push_back({range, row.arg(textRows++), false, rows});
        else
            parts.push_back({range, dots.arg(graphicsLines++), false, lines});
    }
    return parts;
}

std::vector<Part> Atlas::stackParts() const {
    const Address deepest = stackHighWater(*frame_);
    const Address pointer =
        machine::isStack(frame_->state.cpu.sp) ? frame_->state.cpu.sp : stackEnd;
    std::vector<Part> parts = codeParts();
    std::erase_if(parts, [](const Part& part) { return !machine::isStack(part.range.first); });
    if (parts.empty())
        parts.push_back({upTo(stackStart, deepest), tr("never reached"), true});
    parts.push_back({upTo(deepest, pointer), tr("used before")});
    parts.push_back({upTo(pointer, stackEnd), tr("in use")});
    return parts;
}

MemoryRange entryOf(const basic::Symbol& symbol, Address table) {
    return bytesFrom(table + symbol.offset - symbol.name.size() - 1,
                     symbol.name.size() + 2 + symbol.valueSize);
}

ByteView programBytes(const qt::Frame& frame) {
    const basic::MemoryPointers at = basic::readPointers(frame.state.ram);
    if (at.program >= at.symbols || at.symbols > ramSize)
        return {};
    return ByteView(frame.state.ram).first(at.symbols).subspan(at.program);
}

std::optional<MemoryRange> bytesOfLine(const qt::Frame& frame, unsigned number) {
    for (const basic::StoredLine& line : basic::storedLines(programBytes(frame))) {
        if (line.number == number)
            return extentOf(line, frame.peekWord(sysvar::TXTBGN));
    }
    return std::nullopt;
}

std::optional<AssembledLine> assembledAt(std::span<const ProgramPointer> programs,
                                         Address address) {
    for (const ProgramPointer& program : programs) {
        for (const assembler::Assembly& assembly : program->assemblies) {
            if (const assembler::MappedLine* line = assembly.lineAt(address))
                return AssembledLine{&assembly, line};
        }
    }
    return std::nullopt;
}

}  // namespace dai::app
