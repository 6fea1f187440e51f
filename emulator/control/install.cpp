#include "emulator/control/install.h"

#include "basic/ram.h"
#include "program/layout.h"

#include <algorithm>

namespace dai::control {
namespace {

constexpr Word freeBlockFlag = 0x8000;
constexpr Word heapEndMark = 0x7FFF;

void pokeHighFirst(machine::Machine& machine, std::size_t address, unsigned value) {
    machine.poke(static_cast<Address>(address), std::array{highByte(value), lowByte(value)});
}

void forgetHeapPointers(Bytes& table) {
    for (const basic::Symbol& symbol : basic::readSymbols(table)) {
        if (symbol.isArray || symbol.type == basic::Type::string)
            std::ranges::fill(std::span(table).subspan(symbol.offset + 1, symbol.valueSize), 0);
    }
}

}  // namespace

void writeBlocks(machine::Machine& machine, std::span<const program::Block> blocks) {
    for (const program::Block& block : blocks)
        machine.poke(block.address, block.bytes);
}

void installBasic(machine::Machine& machine, const program::BasicLoad& basic, Address heap) {
    const auto code = static_cast<Address>(heap + basic.heapSize);
    const auto symbols = static_cast<Address>(code + basic.image.code.size());
    pokeHighFirst(machine, heap, freeBlockFlag + basic.heapSize - basic::smallestHeap);
    pokeHighFirst(machine, code - sizeof heapEndMark, heapEndMark);
    machine.poke(code, basic.image.code);
    machine.poke(symbols, basic.image.symbols);

    machine.pokeWord(sysvar::HEAP, heap);
    machine.pokeWord(sysvar::HSIZE, basic.heapSize);
    machine.pokeWord(sysvar::TXTBGN, code);
    machine.pokeWord(sysvar::STBBGN, symbols);
    machine.pokeWord(sysvar::STBUSE, static_cast<Address>(symbols + basic.image.symbols.size()));
    machine.poke(sysvar::CONFL, 0);

    Address letter = sysvar::IMPTAB;
    for (const basic::Type type : basic.imp.letters)
        machine.poke(letter++, static_cast<Byte>(type));
    machine.poke(sysvar::IMPTYP, static_cast<Byte>(basic.imp.literals));
}

bool overlapsBasic(const machine::MachineState& state, const program::Block& block) {
    const basic::MemoryPointers pointers = basic::readPointers(state.ram);
    return block.address < pointers.free && pointers.heap < block.end();
}

bool makeRoomFor(machine::Machine& machine, std::span<const program::Block> blocks) {
    const machine::MachineState& state = machine.state();
    const basic::MemoryPointers pointers = basic::readPointers(state.ram);
    const bool mustMove = std::ranges::any_of(
        blocks, [&state](const program::Block& block) { return overlapsBasic(state, block); });
    if (!pointers.inOrder())
        return false;

    // Whatever is below a raised heap stays reserved.
    std::vector<program::Block> taken(blocks.begin(), blocks.end());
    taken.push_back({0, {}, pointers.heap});
    program::BasicLoad present{
        *basic::readImage(state.ram), basic::readImpState(state.ram),
        std::clamp(pointers.heapSize, basic::smallestHeap, basic::largestHeap)};
    const program::BasicSpace space = program::spaceForBasic(taken, present);
    const std::size_t size = program::sizeAtStart(present);
    if (space.heap == pointers.heap || size > space.size ||
        space.heap + size > pointers.screenBottom)
        return !mustMove;
    forgetHeapPointers(present.image.symbols);
    installBasic(machine, present, space.heap);
    return true;
}

std::optional<basic::RecoveredSource> fetchProgram(const machine::MachineState& state,
                                                   const std::string& name) {
    const std::optional<basic::Image> image = basic::readImage(state.ram);
    if (!image)
        return std::nullopt;
    return basic::recoverSource(*image, name, basic::readImpState(state.ram));
}

std::optional<std::string> fetchOtherProgram(const machine::MachineState& state,
                                             ByteView knownCode) {
    const std::optional<basic::Image> image = basic::readImage(state.ram);
    if (!image || image->code.size() <= 1 || std::ranges::equal(image->code, knownCode))
        return std::nullopt;
    return fetchProgram(state, {})->text;
}

std::optional<basic::Token> runningStatement(const machine::MachineState& state) {
    return basic::statementAt(state.ram, wordAt(state.ram, sysvar::BRKPT));
}

}  // namespace dai::control
