#include "basic/symbol_table.h"

#include <algorithm>

namespace dai::basic {
namespace {

constexpr Byte lengthMask = 0x0F;
constexpr Byte typeMask = 0x30;
constexpr Byte arrayFlag = 0x40;

}  // namespace

std::string Symbol::displayName(const ImpState& imp) const {
    std::string text = name;
    if (name.empty() || type != imp.of(name.front()))
        text += suffixOf(type);
    return isArray ? text + "()" : text;
}

std::vector<Symbol> readSymbols(ByteView table) {
    std::vector<Symbol> symbols;
    for (std::size_t at = 0; at < table.size() && table[at] != 0;) {
        const Byte kind = table[at];
        const std::size_t nameLength = kind & lengthMask;
        const std::size_t offset = at + 1 + nameLength;
        if (nameLength == 0 || (kind & typeMask) == typeMask || offset >= table.size())
            break;
        const std::size_t valueSize = table[offset] & lengthMask;
        if (offset + valueSize >= table.size())
            break;
        symbols.push_back({std::string(asText(table.subspan(at + 1, nameLength))),
                           static_cast<Type>(kind & typeMask), (kind & arrayFlag) != 0, offset,
                           valueSize});
        at = offset + 1 + valueSize;
    }
    return symbols;
}

const Symbol* symbolAt(std::span<const Symbol> symbols, std::size_t offset) {
    const auto found = std::ranges::lower_bound(symbols, offset, {}, &Symbol::offset);
    return found != symbols.end() && found->offset == offset ? &*found : nullptr;
}

Bytes writeSymbols(std::span<const Symbol> symbols) {
    Bytes table;
    for (const Symbol& symbol : symbols) {
        const std::size_t kind = static_cast<Byte>(symbol.type) | (symbol.isArray ? arrayFlag : 0U);
        table.push_back(static_cast<Byte>(kind + symbol.name.size()));
        table.insert(table.end(), symbol.name.begin(), symbol.name.end());
        table.push_back(static_cast<Byte>(kind + symbol.valueSize));
        table.resize(table.size() + symbol.valueSize);
    }
    table.push_back(0);
    return table;
}

std::size_t tableSize(std::span<const Symbol> symbols) {
    return symbols.empty() ? 1 : symbols.back().offset + 1 + symbols.back().valueSize + 1;
}

}  // namespace dai::basic
