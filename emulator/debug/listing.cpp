#include "emulator/debug/listing.h"

#include "assembler/instruction_text.h"
#include "basic/characters.h"
#include "basic/lister.h"
#include "basic/ram.h"

#include <algorithm>

#include <fmt/format.h>

namespace dai::debug {

using machine::MachineState;

ListedInstruction listInstruction(const SourceMap& sources, const MachineState& state,
                                  Address address, unsigned bank, std::size_t width) {
    std::array<Byte, 3> bytes{};
    for (unsigned index = 0; index < bytes.size(); ++index)
        bytes[index] =
            sources.peek(state, CodeAddress::of(static_cast<Address>(address + index), bank));
    const auto namer = [&](Word value, assembler::WordUse use) {
        std::string name = sources.nameOf(CodeAddress::of(value, bank));
        // A mere number is more likely a count than a place in the middle of something.
        if (use == assembler::WordUse::value &&
            (value < userRamStart || name.find('+') != std::string::npos))
            return assembler::builtInNameOf(value, use);
        return name;
    };
    auto decoded = assembler::decodeInstruction(bytes, namer, width);
    ListedInstruction listed{CodeAddress::of(address, bank),
                             {bytes.begin(), bytes.begin() + decoded.size},
                             std::move(decoded.text)};
    if (decoded.word && decoded.use == assembler::WordUse::target)
        listed.target = CodeAddress::of(*decoded.word, bank);
    return listed;
}

Address instructionBefore(const SourceMap& sources, const MachineState& state, Address address,
                          unsigned bank) {
    constexpr int longestRun = 32;
    const CodeAddress lastByte = CodeAddress::of(static_cast<Address>(address - 1), bank);
    for (const CodeIndex& code : sources.userCode()) {
        const assembler::MappedLine* line = code.statementAt(lastByte);
        if (line && line->content == assembler::Content::instruction &&
            sources.locate(lastByte, state))
            return line->runAddress;
    }
    for (int distance = longestRun; distance > 1; --distance) {
        int size = 0;
        int at = address - distance;
        for (; at < address; at += size) {
            const Byte opcode =
                sources.peek(state, CodeAddress::of(static_cast<Address>(at), bank));
            size = assembler::takesFunctionCode(opcode) ? 2 : assembler::decode(opcode).size;
        }
        if (at == address)
            return static_cast<Address>(address - size);
    }
    return lastByte.address;
}

std::vector<ListedLine> listProgram(const MachineState& state) {
    const auto image = basic::readImage(state.ram);
    if (!image)
        return {};
    const std::vector<basic::Symbol> symbols = basic::readSymbols(image->symbols);
    const basic::ImpState imp = basic::readImpState(state.ram);
    std::vector<ListedLine> lines;
    for (const basic::StoredLine& line : basic::storedLines(image->code)) {
        lines.push_back(
            {line.number, static_cast<Word>(line.offset),
             static_cast<Word>(line.offset + basic::lineHeaderSize + line.statements.size()),
             basic::escaped(basic::listLine(line, symbols, imp))});
    }
    return lines;
}

const ListedLine* lineHolding(std::span<const ListedLine> lines, Word offset) {
    const auto found = std::ranges::upper_bound(lines, offset, {}, &ListedLine::end);
    return found == lines.end() ? nullptr : &*found;
}

std::optional<Holder> holderOf(ByteView ram, Address address) {
    const auto holds = [&](Address value, basic::Type type) {
        const bool isString = type == basic::Type::string;
        const std::size_t text =
            isString && value + 1U < ram.size() ? makeWord(ram[value + 1U], ram[value]) : 0U;
        return (address >= value && address < value + (isString ? 2 : 4)) ||
               (text != 0 && text < ram.size() && address >= text && address <= text + ram[text]);
    };
    const basic::ImpState imp = basic::readImpState(ram);
    for (const basic::Variable& variable : basic::readVariables(ram)) {
        const basic::Symbol& symbol = variable.symbol;
        if (!symbol.isArray && holds(variable.address, symbol.type))
            return Holder{symbol.displayName(imp), variable.address};
        for (std::size_t index = 0; variable.array && index < variable.array->count; ++index) {
            if (const Address value = variable.array->addressOf(index); holds(value, symbol.type)) {
                std::string name = symbol.displayName(imp);
                name.insert(name.size() - 1,
                            fmt::to_string(fmt::join(variable.array->subscriptsOf(index), ",")));
                return Holder{name, value};
            }
        }
    }
    return std::nullopt;
}

}  // namespace dai::debug
