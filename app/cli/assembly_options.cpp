#include "app/cli/assembly_options.h"

#include "assembler/evaluate.h"
#include "assembler/tokens.h"

namespace dai::cli {
namespace {

/// With no value it is 1, as for a C compiler.
std::pair<std::string, std::string> splitDefinition(const std::string& text) {
    const auto sign = text.find('=');
    return {text.substr(0, sign), sign == std::string::npos ? "1" : text.substr(sign + 1)};
}

}  // namespace

std::string checkNumber(const std::string& text) {
    // Otherwise `C` or `DAD` would pass as a register or an opcode.
    const auto tokens = assembler::tokenizeLine(" DW " + text, assembler::Dialect::standard);
    for (const assembler::Token& token : tokens) {
        if (token.kind == assembler::TokenKind::name ||
            token.kind == assembler::TokenKind::registerName)
            return "'" + text + "' is not a number; write hexadecimal as 0C000H, 0xC000 or '#C000'";
    }
    return assembler::evaluate(text).error;
}

std::string checkDefinition(const std::string& text) {
    const auto [name, value] = splitDefinition(text);
    const auto tokens = assembler::tokenizeLine(" DW " + name, assembler::Dialect::standard);
    const bool isName = tokens.size() == 2 && tokens[1].length == std::ssize(name) &&
                        (tokens[1].kind == assembler::TokenKind::name ||
                         tokens[1].kind == assembler::TokenKind::wordOperator);
    return isName ? checkNumber(value) : "'" + name + "' is not a name that can be defined";
}

Address numberOf(const std::string& text) { return assembler::evaluate(text).value.value_or(0); }

assembler::Options assemblerOptionsOf(const AssemblyOptions& options) {
    assembler::Options result{.includeFolders = options.includeFolders};
    for (const std::string& definition : options.definitions) {
        const auto [name, value] = splitDefinition(definition);
        result.definitions.push_back({name, numberOf(value)});
    }
    if (!options.origin.empty())
        result.origin = numberOf(options.origin);
    return result;
}

}  // namespace dai::cli
