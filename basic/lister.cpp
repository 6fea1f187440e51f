#include "basic/lister.h"

#include "basic/line_writer.h"

#include <fmt/core.h>

namespace dai::basic {

std::vector<StoredLine> storedLines(ByteView code) {
    std::vector<StoredLine> lines;
    for (std::size_t at = 0; at < code.size();) {
        const std::size_t size = std::size_t{code[at]} + 1;
        if (size < lineHeaderSize || size > code.size() - at)
            break;
        lines.push_back({makeWord(code[at + 1], code[at + 2]), at,
                         code.subspan(at + lineHeaderSize, size - lineHeaderSize)});
        at += size;
    }
    return lines;
}

std::string listLine(const StoredLine& line, std::span<const Symbol> symbols, const ImpState& imp) {
    return fmt::format(
        "{:<6}{}", line.number,
        writeStatements(decodeLine(line.statements, symbols), imp, Spelling::listed));
}

std::string list(const Image& image, const ImpState& imp) {
    const std::vector<Symbol> symbols = readSymbols(image.symbols);
    std::string text;
    for (const StoredLine& line : storedLines(image.code))
        text += listLine(line, symbols, imp) + '\n';
    return text;
}

}  // namespace dai::basic
