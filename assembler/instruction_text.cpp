#include "assembler/instruction_text.h"

#include "assembler/dai_include.h"
#include "assembler/syntax/literals.h"

#include <map>

namespace dai::assembler {
namespace {

int restartNumber(Byte opcode) { return opcode >> destinationShift & 7; }

WordUse useOfWord(const Mnemonic& mnemonic) {
    if (hasTarget(mnemonic.flow))
        return WordUse::target;
    return mnemonic.form == Form::pairWord ? WordUse::value : WordUse::memory;
}

}  // namespace

bool takesFunctionCode(Byte opcode) {
    const int number = restartNumber(opcode);
    return decode(opcode).mnemonic->flow == Flow::restart &&
           (number == 1 || number == 4 || number == 5);
}

std::string_view functionCodeName(Byte opcode, Byte code) {
    for (const BuiltInName& name : builtInNames()) {
        if (name.restart == restartNumber(opcode) && name.restart != 0 && name.value == code)
            return name.name;
    }
    return {};
}

std::string builtInNameOf(Word value, WordUse use) {
    static const std::map<Word, const BuiltInName*> byAddress = [] {
        std::map<Word, const BuiltInName*> names;
        for (const BuiltInName& name : builtInNames()) {
            // BASIC calls machine code with bank 0 selected.
            if (name.kind != BuiltInName::Kind::functionCode && name.bank.value_or(0) == 0)
                names.emplace(name.value, &name);
        }
        return names;
    }();
    const auto after = byAddress.upper_bound(value);
    if (after == byAddress.begin())
        return {};
    const BuiltInName& name = *std::prev(after)->second;
    const int offset = value - name.value;
    // Small and round numbers are more often counts than addresses.
    if (offset >= name.size ||
        (use == WordUse::value &&
         (offset != 0 || highByte(value) == 0 || lowByte(value) == 0 || highByte(value) == 0xFF)))
        return {};
    return std::string(name.name) + (offset == 0 ? "" : '+' + std::to_string(offset));
}

std::string spellBytes(ByteView bytes, std::size_t width) {
    std::string text = "DB";
    text.resize(std::max(width, text.size() + 1), ' ');
    for (const Byte& byte : bytes)
        text += (&byte == bytes.data() ? "" : ",") + hexLiteral(byte, 2);
    return text;
}

DecodedInstruction decodeInstruction(ByteView bytes, const WordNamer& namer, std::size_t width) {
    const Opcode& opcode = decode(bytes[0]);
    if (bytes.size() < opcode.size)
        return {spellBytes(bytes, width), static_cast<int>(bytes.size())};
    DecodedInstruction decoded{{}, opcode.size, &opcode};
    std::string value = opcode.size == 2 ? hexLiteral(bytes[1], 2) : "";
    if (opcode.size == 3) {
        decoded.word = wordAt(bytes, 1);
        decoded.use = useOfWord(*opcode.mnemonic);
        value = namer ? namer(*decoded.word, decoded.use) : "";
        value = value.empty() ? hexLiteral(*decoded.word, 4) : value;
    }
    decoded.text = opcode.documented ? spell(opcode, value, width)
                                     : spellBytes(bytes.first(opcode.size), width) + " ; acts as " +
                                           spell(opcode, value);
    if (takesFunctionCode(bytes[0]) && bytes.size() > 1) {
        const std::string_view name = namer ? functionCodeName(bytes[0], bytes[1]) : "";
        decoded.text += " \\ DB " + (name.empty() ? hexLiteral(bytes[1], 2) : std::string(name));
        decoded.size = 2;
    }
    return decoded;
}

}  // namespace dai::assembler
