#include "assembler/symbol_file.h"

#include "assembler/syntax/literals.h"

#include <fmt/core.h>

#include <map>

namespace dai::assembler {

std::string symbolFile(std::span<const Symbol> symbols) {
    std::map<std::string, const Symbol*> sorted;
    for (const Symbol& symbol : symbols) {
        if (symbol.kind != SymbolKind::predefined && !symbol.name.starts_with("??"))
            sorted.emplace(canonicalName(symbol.name), &symbol);
    }
    std::string text;
    for (const auto& [key, symbol] : sorted)
        text += fmt::format("{:<23} EQU     {}\n", symbol->name, hexLiteral(symbol->value, 4));
    return text;
}

}  // namespace dai::assembler
