#include "basic/ram.h"

#include "basic/characters.h"
#include "basic/lister.h"
#include "basic/number_text.h"
#include "common/addresses.h"

#include <algorithm>

namespace dai::basic {
namespace {

constexpr Word freeFlag = 0x8000;
constexpr std::size_t blockHeaderSize = 2;

bool holds(ByteView ram, std::size_t address, std::size_t size) {
    return address + size <= ram.size();
}

Word pointerAt(ByteView ram, std::size_t address) {
    return holds(ram, address, 2) ? wordAt(ram, address) : Word{0};
}

std::optional<Array> readArray(ByteView ram, Type type, Address body) {
    if (body == 0 || !holds(ram, body, 1) || !holds(ram, body, ram[body] + 1U))
        return std::nullopt;
    Array array{{}, static_cast<Address>(body + 1 + ram[body]), 1, type == Type::string ? 2U : 4U};
    for (const Byte bound : ram.subspan(body + 1U, ram[body])) {
        array.bounds.push_back(bound);
        array.count *= bound + 1U;
        if (!holds(ram, array.firstElement, array.count * array.elementSize))
            return std::nullopt;
    }
    return array.bounds.empty() ? std::nullopt : std::optional(array);
}

std::string elementName(const Variable& variable, std::size_t element) {
    std::string text = variable.symbol.name + "$(";
    for (const int subscript : variable.array->subscriptsOf(element))
        text += std::to_string(subscript) + ',';
    text.back() = ')';
    return text;
}

void nameOwners(ByteView ram, std::vector<HeapBlock>& blocks) {
    const auto unclaimed = [&blocks](int header) -> HeapBlock* {
        const auto found = std::ranges::lower_bound(blocks, header, {}, &HeapBlock::address);
        const bool fits = found != blocks.end() && found->address == header;
        return fits && !found->free && found->owner.empty() ? &*found : nullptr;
    };
    // An array's pointer is past its block's header, and a string's is at the header's second byte.
    for (const Variable& variable : readVariables(ram)) {
        const Symbol& symbol = variable.symbol;
        if (!symbol.isArray && symbol.type != Type::string)
            continue;
        HeapBlock* block = unclaimed(pointerAt(ram, variable.address) - (symbol.isArray ? 2 : 1));
        if (block == nullptr)
            continue;
        block->owner = symbol.displayName();
        if (!variable.array || symbol.type != Type::string)
            continue;
        const std::size_t count = std::min<std::size_t>(variable.array->count, block->size);
        for (std::size_t element = 0; element < count; ++element) {
            if (HeapBlock* text = unclaimed(pointerAt(ram, variable.array->addressOf(element)) - 1))
                text->owner = elementName(variable, element);
        }
    }
}

}  // namespace

bool MemoryPointers::inOrder() const {
    return heap <= program && program < symbols && symbols < free && free <= screenBottom &&
           screenBottom <= ramSize;
}

MemoryPointers readPointers(ByteView ram) {
    return {pointerAt(ram, sysvar::HEAP),   pointerAt(ram, sysvar::HSIZE),
            pointerAt(ram, sysvar::TXTBGN), pointerAt(ram, sysvar::STBBGN),
            pointerAt(ram, sysvar::STBUSE), pointerAt(ram, sysvar::SCRBOT)};
}

ImpState readImpState(ByteView ram) {
    ImpState imp;
    if (!holds(ram, sysvar::IMPTYP, 1))
        return imp;
    for (std::size_t letter = 0; letter < imp.letters.size(); ++letter) {
        const auto type = static_cast<Type>(ram[sysvar::IMPTAB + letter]);
        if (type == Type::integer || type == Type::string)
            imp.letters[letter] = type;
    }
    if (static_cast<Type>(ram[sysvar::IMPTYP]) == Type::integer)
        imp.literals = Type::integer;
    return imp;
}

std::optional<Image> readImage(ByteView ram) {
    const MemoryPointers at = readPointers(ram);
    if (at.program >= at.symbols || at.symbols >= at.free || at.free > ram.size())
        return std::nullopt;
    return Image{{ram.begin() + at.program, ram.begin() + at.symbols},
                 {ram.begin() + at.symbols, ram.begin() + at.free}};
}

std::optional<LineNumber> lineAt(ByteView ram, Address address) {
    const MemoryPointers at = readPointers(ram);
    if (address < at.program || address >= at.symbols || at.symbols > ram.size())
        return std::nullopt;
    for (const StoredLine& line : storedLines(ram.first(at.symbols).subspan(at.program))) {
        if (address < at.program + line.offset + lineHeaderSize + line.statements.size())
            return line.number;
    }
    return std::nullopt;
}

std::optional<Token> statementAt(ByteView ram, Address address) {
    const std::size_t end = std::min<std::size_t>(pointerAt(ram, sysvar::STBBGN), ram.size());
    if (address < pointerAt(ram, sysvar::TXTBGN) || address + 1U >= end)
        return std::nullopt;
    const bool isLine = ram[address] < static_cast<Byte>(Token::newProgram);
    const std::size_t token = address + (isLine ? lineHeaderSize : 0);
    return token < end ? std::optional(static_cast<Token>(ram[token])) : std::nullopt;
}

Value readValue(ByteView ram, Type type, Address address) {
    if (!holds(ram, address, type == Type::string ? 2 : 4))
        return BadPointer{};
    if (type == Type::string) {
        const Address text = wordAt(ram, address);
        if (text == 0)
            return std::string();
        if (!holds(ram, text, 1) || !holds(ram, text, ram[text] + 1U))
            return BadPointer{};
        return std::string(asText(ram.subspan(text + 1U, ram[text])));
    }
    std::uint32_t bits = 0;
    for (const Byte byte : ram.subspan(address, 4))
        bits = bits << 8U | byte;
    return type == Type::integer ? Value(static_cast<Int>(bits)) : Value(Fpt{bits});
}

std::string describe(const Value& value) {
    if (const auto* text = std::get_if<std::string>(&value))
        return '"' + escaped(*text, "\"") + '"';
    if (const auto* whole = std::get_if<Int>(&value))
        return std::to_string(*whole);
    if (const auto* real = std::get_if<Fpt>(&value))
        return toText(*real).substr(toDouble(*real) < 0 ? 0 : 1);
    return "(bad pointer)";
}

Address Array::addressOf(std::size_t element) const {
    return static_cast<Address>(firstElement + element * elementSize);
}

std::vector<int> Array::subscriptsOf(std::size_t element) const {
    std::vector<int> subscripts(bounds.size());
    for (std::size_t dimension = bounds.size(); dimension-- > 0;) {
        const auto size = static_cast<std::size_t>(bounds[dimension]) + 1;
        subscripts[dimension] = static_cast<int>(element % size);
        element /= size;
    }
    return subscripts;
}

std::vector<Variable> readVariables(ByteView ram) {
    const MemoryPointers at = readPointers(ram);
    if (at.symbols >= at.free || at.free > ram.size())
        return {};
    std::vector<Variable> variables;
    for (const Symbol& symbol : readSymbols(ram.first(at.free).subspan(at.symbols))) {
        Variable variable{symbol, static_cast<Address>(at.symbols + symbol.offset + 1), {}, {}};
        if (symbol.isArray)
            variable.array = readArray(ram, symbol.type, pointerAt(ram, variable.address));
        else
            variable.value = readValue(ram, symbol.type, variable.address);
        variables.push_back(std::move(variable));
    }
    return variables;
}

std::vector<HeapBlock> readHeap(ByteView ram) {
    const MemoryPointers at = readPointers(ram);
    const std::size_t end = std::min<std::size_t>(at.program, ram.size());
    std::vector<HeapBlock> blocks;
    for (std::size_t next = at.heap; next + 2 * blockHeaderSize <= end;) {
        const Word header = makeWord(ram[next], ram[next + 1]);
        const HeapBlock block{static_cast<Address>(next),
                              static_cast<Word>(header & ~freeFlag),
                              (header & freeFlag) != 0,
                              {}};
        next += blockHeaderSize + block.size;
        if (next + blockHeaderSize > end)
            break;
        blocks.push_back(block);
    }
    nameOwners(ram, blocks);
    return blocks;
}

}  // namespace dai::basic
