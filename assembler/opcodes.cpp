#include "assembler/opcodes.h"

#include "common/strings.h"

#include <algorithm>

namespace dai::assembler {
namespace {

constexpr std::string_view allFlags = "S Z AC P CY";
constexpr std::string_view allButCarry = "S Z AC P";

constexpr Mnemonic mnemonicTable[] = {
    {"MOV", 0x40, Form::move, 5, 7, "", "LD 1,2", "Copies the second register to the first"},
    {"MVI", 0x06, Form::destinationByte, 7, 10, "", "LD 1,n", "Loads a register with a byte"},
    {"LXI", 0x01, Form::pairWord, 10, 0, "", "LD 1,n", "Loads a register pair with a word"},
    {"LDA", 0x3A, Form::word, 13, 0, "", "LD A,(n)", "Loads A from an address"},
    {"STA", 0x32, Form::word, 13, 0, "", "LD (n),A", "Stores A at an address"},
    {"LHLD", 0x2A, Form::word, 16, 0, "", "LD HL,(n)",
     "Loads L from an address, and H from the next"},
    {"SHLD", 0x22, Form::word, 16, 0, "", "LD (n),HL", "Stores L at an address, and H at the next"},
    {"LDAX", 0x0A, Form::indexPair, 7, 0, "", "LD A,(1)", "Loads A from the address in BC or DE"},
    {"STAX", 0x02, Form::indexPair, 7, 0, "", "LD (1),A", "Stores A at the address in BC or DE"},
    {"XCHG", 0xEB, Form::none, 4, 0, "", "EX DE,HL", "Exchanges DE and HL"},
    {"ADD", 0x80, Form::source, 4, 7, allFlags, "ADD A,1", "Adds a register to A"},
    {"ADI", 0xC6, Form::byte, 7, 0, allFlags, "ADD A,n", "Adds a byte to A"},
    {"ADC", 0x88, Form::source, 4, 7, allFlags, "ADC A,1", "Adds a register and the carry to A"},
    {"ACI", 0xCE, Form::byte, 7, 0, allFlags, "ADC A,n", "Adds a byte and the carry to A"},
    {"SUB", 0x90, Form::source, 4, 7, allFlags, "SUB 1", "Subtracts a register from A"},
    {"SUI", 0xD6, Form::byte, 7, 0, allFlags, "SUB n", "Subtracts a byte from A"},
    {"SBB", 0x98, Form::source, 4, 7, allFlags, "SBC A,1",
     "Subtracts a register and the carry from A"},
    {"SBI", 0xDE, Form::byte, 7, 0, allFlags, "SBC A,n", "Subtracts a byte and the carry from A"},
    {"ANA", 0xA0, Form::source, 4, 7, allFlags, "AND 1", "A = A AND a register; clears the carry"},
    {"ANI", 0xE6, Form::byte, 7, 0, allFlags, "AND n", "A = A AND a byte; clears the carry"},
    {"XRA", 0xA8, Form::source, 4, 7, allFlags, "XOR 1", "A = A XOR a register; clears the carry"},
    {"XRI", 0xEE, Form::byte, 7, 0, allFlags, "XOR n", "A = A XOR a byte; clears the carry"},
    {"ORA", 0xB0, Form::source, 4, 7, allFlags, "OR 1", "A = A OR a register; clears the carry"},
    {"ORI", 0xF6, Form::byte, 7, 0, allFlags, "OR n", "A = A OR a byte; clears the carry"},
    {"CMP", 0xB8, Form::source, 4, 7, allFlags, "CP 1",
     "Compares A with a register: Z if equal, CY if A is less"},
    {"CPI", 0xFE, Form::byte, 7, 0, allFlags, "CP n",
     "Compares A with a byte: Z if equal, CY if A is less"},
    {"INR", 0x04, Form::destination, 5, 10, allButCarry, "INC 1", "Adds 1 to a register"},
    {"DCR", 0x05, Form::destination, 5, 10, allButCarry, "DEC 1", "Subtracts 1 from a register"},
    {"INX", 0x03, Form::pair, 5, 0, "", "INC 1", "Adds 1 to a register pair"},
    {"DCX", 0x0B, Form::pair, 5, 0, "", "DEC 1", "Subtracts 1 from a register pair"},
    {"DAD", 0x09, Form::pair, 10, 0, "CY", "ADD HL,1", "Adds a register pair to HL"},
    {"DAA", 0x27, Form::none, 4, 0, allFlags, "DAA",
     "Makes A two decimal digits after an addition"},
    {"RLC", 0x07, Form::none, 4, 0, "CY", "RLCA",
     "Rotates A left; bit 7 goes to bit 0 and the carry"},
    {"RRC", 0x0F, Form::none, 4, 0, "CY", "RRCA",
     "Rotates A right; bit 0 goes to bit 7 and the carry"},
    {"RAL", 0x17, Form::none, 4, 0, "CY", "RLA", "Rotates A left through the carry"},
    {"RAR", 0x1F, Form::none, 4, 0, "CY", "RRA", "Rotates A right through the carry"},
    {"CMA", 0x2F, Form::none, 4, 0, "", "CPL", "Inverts every bit of A"},
    {"STC", 0x37, Form::none, 4, 0, "CY", "SCF", "Sets the carry"},
    {"CMC", 0x3F, Form::none, 4, 0, "CY", "CCF", "Inverts the carry"},
    {"JMP", 0xC3, Form::word, 10, 0, "", "JP n", "Jumps to an address", Flow::jump},
    {"JNZ", 0xC2, Form::word, 10, 0, "", "JP NZ,n", "Jumps if not zero", Flow::conditionalJump},
    {"JZ", 0xCA, Form::word, 10, 0, "", "JP Z,n", "Jumps if zero", Flow::conditionalJump},
    {"JNC", 0xD2, Form::word, 10, 0, "", "JP NC,n", "Jumps if the carry is clear",
     Flow::conditionalJump},
    {"JC", 0xDA, Form::word, 10, 0, "", "JP C,n", "Jumps if the carry is set",
     Flow::conditionalJump},
    {"JPO", 0xE2, Form::word, 10, 0, "", "JP PO,n", "Jumps if parity is odd",
     Flow::conditionalJump},
    {"JPE", 0xEA, Form::word, 10, 0, "", "JP PE,n", "Jumps if parity is even",
     Flow::conditionalJump},
    {"JP", 0xF2, Form::word, 10, 0, "", "JP P,n", "Jumps if plus (S clear)", Flow::conditionalJump},
    {"JM", 0xFA, Form::word, 10, 0, "", "JP M,n", "Jumps if minus (S set)", Flow::conditionalJump},
    {"CALL", 0xCD, Form::word, 17, 0, "", "CALL n", "Pushes the next address and jumps",
     Flow::call},
    {"CNZ", 0xC4, Form::word, 11, 17, "", "CALL NZ,n", "Calls if not zero", Flow::call},
    {"CZ", 0xCC, Form::word, 11, 17, "", "CALL Z,n", "Calls if zero", Flow::call},
    {"CNC", 0xD4, Form::word, 11, 17, "", "CALL NC,n", "Calls if the carry is clear", Flow::call},
    {"CC", 0xDC, Form::word, 11, 17, "", "CALL C,n", "Calls if the carry is set", Flow::call},
    {"CPO", 0xE4, Form::word, 11, 17, "", "CALL PO,n", "Calls if parity is odd", Flow::call},
    {"CPE", 0xEC, Form::word, 11, 17, "", "CALL PE,n", "Calls if parity is even", Flow::call},
    {"CP", 0xF4, Form::word, 11, 17, "", "CALL P,n", "Calls if plus (S clear)", Flow::call},
    {"CM", 0xFC, Form::word, 11, 17, "", "CALL M,n", "Calls if minus (S set)", Flow::call},
    {"RET", 0xC9, Form::none, 10, 0, "", "RET", "Pops an address and jumps to it", Flow::ret},
    {"RNZ", 0xC0, Form::none, 5, 11, "", "RET NZ", "Returns if not zero", Flow::conditionalReturn},
    {"RZ", 0xC8, Form::none, 5, 11, "", "RET Z", "Returns if zero", Flow::conditionalReturn},
    {"RNC", 0xD0, Form::none, 5, 11, "", "RET NC", "Returns if the carry is clear",
     Flow::conditionalReturn},
    {"RC", 0xD8, Form::none, 5, 11, "", "RET C", "Returns if the carry is set",
     Flow::conditionalReturn},
    {"RPO", 0xE0, Form::none, 5, 11, "", "RET PO", "Returns if parity is odd",
     Flow::conditionalReturn},
    {"RPE", 0xE8, Form::none, 5, 11, "", "RET PE", "Returns if parity is even",
     Flow::conditionalReturn},
    {"RP", 0xF0, Form::none, 5, 11, "", "RET P", "Returns if plus (S clear)",
     Flow::conditionalReturn},
    {"RM", 0xF8, Form::none, 5, 11, "", "RET M", "Returns if minus (S set)",
     Flow::conditionalReturn},
    {"RST", 0xC7, Form::restart, 11, 0, "", "RST 1", "Calls 8 times the number", Flow::restart},
    {"PCHL", 0xE9, Form::none, 5, 0, "", "JP (HL)", "Jumps to the address in HL",
     Flow::indirectJump},
    {"PUSH", 0xC5, Form::stackPair, 11, 0, "", "PUSH 1",
     "Pushes a register pair; PSW is A and the flags"},
    {"POP", 0xC1, Form::stackPair, 10, 0, "all with PSW, else none", "POP 1",
     "Pops a register pair"},
    {"XTHL", 0xE3, Form::none, 18, 0, "", "EX (SP),HL",
     "Exchanges HL and the word on top of the stack"},
    {"SPHL", 0xF9, Form::none, 5, 0, "", "LD SP,HL", "Copies HL to SP"},
    {"IN", 0xDB, Form::byte, 10, 0, "", "IN A,(n)",
     "Reads a port; the DAI's devices are in memory instead"},
    {"OUT", 0xD3, Form::byte, 10, 0, "", "OUT (n),A",
     "Writes a port; the DAI's devices are in memory instead"},
    {"EI", 0xFB, Form::none, 4, 0, "", "EI", "Enables interrupts after the next instruction"},
    {"DI", 0xF3, Form::none, 4, 0, "", "DI", "Disables interrupts"},
    {"HLT", 0x76, Form::none, 7, 0, "", "HALT", "Waits for an interrupt"},
    {"NOP", 0x00, Form::none, 4, 0, "", "NOP", "Does nothing"},
};

/// The names for the field at bits 3 to 5; an empty one is a value that the form does not have.
std::array<std::string_view, 8> upperFieldNames(Form form) {
    switch (form) {
    case Form::destination:
    case Form::destinationByte:
    case Form::move: return registerNames;
    case Form::pair:
    case Form::pairWord: return {"B", "", "D", "", "H", "", "SP"};
    case Form::stackPair: return {"B", "", "D", "", "H", "", "PSW"};
    case Form::indexPair: return {"B", "", "D"};
    case Form::restart: return {"0", "1", "2", "3", "4", "5", "6", "7"};
    default: return {};
    }
}

Opcode makeOpcode(const Mnemonic& mnemonic, std::string_view first, std::string_view second) {
    const bool usesMemory = first == "M" || second == "M";
    const bool conditional = mnemonic.flow != Flow::next && mnemonic.longerStates != 0;
    const std::uint8_t states = usesMemory ? mnemonic.longerStates : mnemonic.states;
    return {&mnemonic,
            true,
            static_cast<std::uint8_t>(sizeOf(mnemonic.form)),
            states,
            conditional ? mnemonic.longerStates : states,
            {first, second}};
}

std::array<Opcode, 256> makeOpcodes() {
    std::array<Opcode, 256> opcodes;
    // HLT comes after MOV in the table, and so takes the place of MOV M,M.
    for (const Mnemonic& mnemonic : mnemonicTable) {
        opcodes[mnemonic.opcode] = makeOpcode(mnemonic, {}, {});
        const auto names = upperFieldNames(mnemonic.form);
        for (unsigned field = 0; field < names.size(); ++field) {
            const unsigned base = mnemonic.opcode | field << destinationShift;
            if (mnemonic.form == Form::source) {
                opcodes[mnemonic.opcode | field] = makeOpcode(mnemonic, registerNames[field], {});
            } else if (mnemonic.form == Form::move) {
                for (unsigned from = 0; from < names.size(); ++from)
                    opcodes[base | from] = makeOpcode(mnemonic, names[field], names[from]);
            } else if (!names[field].empty()) {
                opcodes[base] = makeOpcode(mnemonic, names[field], {});
            }
        }
    }
    for (unsigned code = 0; code < opcodes.size(); ++code) {
        if (opcodes[code].mnemonic)
            continue;
        const auto* name = code < 0x40    ? "NOP"
                           : code == 0xCB ? "JMP"
                           : code == 0xD9 ? "RET"
                                          : "CALL";
        opcodes[code] = makeOpcode(*findMnemonic(name), {}, {});
        opcodes[code].documented = false;
    }
    return opcodes;
}

}  // namespace

std::span<const Mnemonic> mnemonics() { return mnemonicTable; }

const Mnemonic* findMnemonic(std::string_view name) {
    const auto* found = std::ranges::find(mnemonicTable, toUpper(name), &Mnemonic::name);
    return found == std::end(mnemonicTable) ? nullptr : found;
}

const Opcode& decode(Byte firstByte) {
    static const std::array<Opcode, 256> opcodes = makeOpcodes();
    return opcodes[firstByte];
}

std::string spell(const Opcode& opcode, std::string_view value, std::size_t width) {
    std::string text(opcode.mnemonic->name);
    bool first = true;
    for (const std::string_view operand :
         {opcode.registers[0], opcode.registers[1], opcode.size > 1 ? value : ""}) {
        if (operand.empty())
            continue;
        if (first)
            text.resize(std::max(width, text.size() + 1), ' ');
        text.append(first ? "" : ",").append(operand);
        first = false;
    }
    return text;
}

std::string syntaxOf(const Mnemonic& mnemonic) {
    const std::string name(mnemonic.name);
    switch (mnemonic.form) {
    case Form::destination:
    case Form::source: return name + " register";
    case Form::move: return name + " register,register";
    case Form::destinationByte: return name + " register,byte";
    case Form::pair: return name + " B|D|H|SP";
    case Form::pairWord: return name + " B|D|H|SP,word";
    case Form::stackPair: return name + " B|D|H|PSW";
    case Form::indexPair: return name + " B|D";
    case Form::byte: return name + " byte";
    case Form::word: return name + " address";
    case Form::restart: return name + " 0-7";
    case Form::none: break;
    }
    return name;
}

std::string statesOf(const Mnemonic& mnemonic) {
    std::string text = std::to_string(mnemonic.states);
    if (mnemonic.longerStates != 0) {
        text += " (" + std::to_string(mnemonic.longerStates);
        text += mnemonic.flow == Flow::next ? " with M)" : " if taken)";
    }
    return text;
}

}  // namespace dai::assembler
