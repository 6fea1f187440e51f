#include "assembler/zilog.h"

#include "assembler/opcodes.h"
#include "assembler/syntax/literals.h"

#include <algorithm>
#include <map>
#include <utility>

namespace dai::assembler {
namespace {

std::string zilogRegister(std::string_view name, Form form) {
    if (form == Form::restart)
        return hexLiteral(static_cast<unsigned>(name.front() - '0') * 8, 2);
    if (form < Form::pair)
        return name == "M" ? "(HL)" : std::string(name);
    return name == "B"     ? "BC"
           : name == "D"   ? "DE"
           : name == "H"   ? "HL"
           : name == "PSW" ? "AF"
                           : "SP";
}

bool isZilogWord(std::string_view operand) {
    static const auto words = split(
        "A B C D E H L (HL) BC DE HL SP AF (BC) (DE) (SP) NZ Z NC PO PE P M IX IY I R AF' (C)",
        ' ');
    return std::ranges::find(words, operand) != words.end() || operand.starts_with("(IX") ||
           operand.starts_with("(IY");
}

}  // namespace

std::string zilogSpelling(Byte code, std::string_view value) {
    const Opcode& opcode = decode(code);
    std::string text;
    for (const char c : opcode.mnemonic->zilog) {
        if (c == '1' || c == '2')
            text += zilogRegister(opcode.registers[c == '1' ? 0 : 1], opcode.mnemonic->form);
        else
            text += c == 'n' ? value : std::string_view(&c, 1);
    }
    return text;
}

std::optional<std::string> intelSpelling(std::string_view operation, std::string_view operands) {
    static const std::map<std::string, Byte> opcodes = [] {
        std::map<std::string, Byte> all;
        for (unsigned code = 0; code < 256; ++code) {
            if (decode(lowByte(code)).documented)
                all.emplace(zilogSpelling(lowByte(code), "n"), lowByte(code));
        }
        return all;
    }();
    constexpr std::size_t longestOperands = 200;
    if (operands.size() > longestOperands)
        return std::nullopt;
    std::string pattern = toUpper(operation);
    if (pattern == "JR")
        pattern = "JP";
    std::string_view value;
    char separator = ' ';
    for (std::string_view operand : split(operands, ',')) {
        operand = trimmed(operand);
        if (operand.empty())
            continue;
        pattern += std::exchange(separator, ',');
        const bool indirect = operand.starts_with('(') && operand.ends_with(')');
        if (isZilogWord(toUpper(operand))) {
            pattern += toUpper(operand);
        } else {
            pattern += indirect ? "(n)" : "n";
            value = indirect ? operand.substr(1, operand.size() - 2) : operand;
        }
    }
    const auto found = opcodes.find(pattern);
    if (found == opcodes.end())
        return std::nullopt;
    return spell(decode(found->second), value);
}

}  // namespace dai::assembler
