#include "emulator/debug/assignment.h"

#include "basic/number_text.h"
#include "common/strings.h"
#include "emulator/control/install.h"

#include <algorithm>

namespace dai::debug {
namespace {

using basic::Type;
using basic::Value;

constexpr unsigned blockIsFree = 0x8000;
constexpr unsigned headerSize = 2;

void writeHeader(machine::Ram& ram, std::size_t address, std::size_t header) {
    ram[address] = highByte(static_cast<unsigned>(header));
    ram[address + 1] = lowByte(static_cast<unsigned>(header));
}

/// Returns the address of the block's header.
Address allocate(machine::Ram& ram, std::size_t size) {
    const std::vector<basic::HeapBlock> blocks = basic::readHeap(ram);
    for (auto block = blocks.begin(); block != blocks.end(); ++block) {
        if (!block->free)
            continue;
        const Address start = block->address;
        std::size_t room = block->size;
        for (; block + 1 != blocks.end() && block[1].free; ++block)
            room += headerSize + block[1].size;
        if (room != size && room < size + headerSize)
            continue;
        writeHeader(ram, start, size);
        if (room != size)
            writeHeader(ram, start + headerSize + size, blockIsFree | (room - size - headerSize));
        return start;
    }
    throw BasicFault{"OUT OF STRING SPACE"};
}

void assignString(machine::Ram& ram, Address address, const std::string& text) {
    const Word old = wordAt(ram, address);
    const Address block = allocate(ram, text.size());
    std::ranges::copy(asBytes(text), ram.begin() + block + headerSize);
    ram[address] = lowByte(block + 1U);
    ram[address + 1U] = highByte(block + 1U);
    if (old > wordAt(ram, sysvar::HEAP) && old < wordAt(ram, sysvar::TXTBGN) && old < ramSize)
        ram[old - 1U] |= highByte(blockIsFree);
}

}  // namespace

bool variablesAtRest(const machine::MachineState& state, const Stop& stop) {
    using basic::Token;
    if (!isInBasic(state))
        return true;
    if (stop.level == Level::basic && !stop.accessed && stop.cause != StopCause::request)
        return true;
    const auto token = control::runningStatement(state);
    return token == Token::waitTime || token == Token::waitMem ||
           ((token == Token::input || token == Token::inputPrompt) && state.lastFrame.readKeyRing);
}

Value readTypedValue(std::string_view text, Type type, const machine::MachineState& state,
                     const SourceMapPointer& sources) {
    const auto evaluate = [&](std::string_view expression) {
        return BasicExpression(expression, BasicExpression::Kind::value, sources).evaluate(state);
    };
    if (type == Type::string) {
        const bool bare = text.find_first_of("\"$") == std::string_view::npos;
        Value value = bare ? evaluate('"' + std::string(text) + '"') : evaluate(text);
        if (!std::holds_alternative<std::string>(value))
            throw BasicFault{"TYPE MISMATCH"};
        return value;
    }

    // As a literal of the other type, a number would lose digits or its fraction on the way.
    const std::string_view number = trimmed(text);
    const std::string_view digits = number.substr(number.starts_with('-') ? 1 : 0);
    const bool negative = digits.size() != number.size();
    if (const auto whole = basic::readInt(digits);
        type == Type::integer && whole.ok() && whole.length == digits.size())
        return negative ? -whole.value : whole.value;
    if (const auto real = basic::readFpt(digits);
        type == Type::fpt && real.ok() && real.length == digits.size())
        return negative ? basic::negate(real.value) : real.value;

    Value value = evaluate(text);
    if (const auto* whole = std::get_if<basic::Int>(&value))
        return type == Type::fpt ? Value(basic::toFpt(*whole)) : value;
    const auto* real = std::get_if<basic::Fpt>(&value);
    if (!real)
        throw BasicFault{"TYPE MISMATCH"};
    if (type == Type::fpt)
        return value;
    if (!basic::toInt(*real).ok())
        throw BasicFault{"OVERFLOW"};
    return basic::toInt(*real).value;
}

void assign(machine::Ram& ram, Address address, const Value& value) {
    constexpr unsigned numberSize = 4;
    if (address + numberSize > ram.size() || std::holds_alternative<basic::BadPointer>(value))
        throw BasicFault{"the variable is not in RAM"};
    if (const auto* text = std::get_if<std::string>(&value))
        return assignString(ram, address, *text);
    const auto* real = std::get_if<basic::Fpt>(&value);
    const auto bits = real ? real->bits : static_cast<std::uint32_t>(std::get<basic::Int>(value));
    for (unsigned byte = 0; byte < numberSize; ++byte)
        ram[address + byte] = lowByte(bits >> (8 * (numberSize - 1 - byte)));
}

}  // namespace dai::debug
