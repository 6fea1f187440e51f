#include "assembler/engine/listing.h"

#include "assembler/dai_include.h"
#include "assembler/symbol_file.h"

#include <fmt/core.h>

#include <map>

namespace dai::assembler {
namespace {

constexpr std::size_t bytesInRow = 4;

void addRow(std::string& listing, std::string_view left, std::string_view states,
            const Line* line) {
    std::string row = fmt::format("{:<17} {:>5}", left, states);
    if (line)
        row +=
            fmt::format(" {:>6}{} {}", line->number, line->expansion >= 0 ? '+' : ' ', line->text);
    listing.append(row, 0, row.find_last_not_of(' ') + 1).append("\n");
}

/// `line` goes beside the first row.
void addEmission(std::string& listing, const MappedLine& mapped, ByteView bytes, const Line* line) {
    std::string states;
    if (mapped.states != 0)
        states = mapped.states == mapped.statesIfTaken
                     ? std::to_string(mapped.states)
                     : fmt::format("{}/{}", mapped.states, mapped.statesIfTaken);
    std::size_t done = 0;
    do {
        std::string left = fmt::format("{:04X} ", static_cast<Address>(mapped.runAddress + done));
        for (const Byte byte : bytes.subspan(done, std::min(bytesInRow, bytes.size() - done)))
            left += fmt::format(" {:02X}", byte);
        addRow(listing, left, states, done == 0 ? line : nullptr);
        done += bytesInRow;
    } while (done < bytes.size());
}

}  // namespace

std::string makeListing(const Sources& sources, Output& output, std::span<const Symbol> symbols) {
    std::multimap<int, const Emission*> emissions;
    for (const Emission& emission : output.emissions())
        emissions.emplace(emission.line, &emission);
    std::map<std::pair<int, int>, const Symbol*> definitions;
    for (const Symbol& symbol : symbols) {
        if (symbol.kind == SymbolKind::label || symbol.kind == SymbolKind::constant)
            definitions.emplace(std::pair(symbol.definition.file, symbol.definition.line), &symbol);
    }
    std::string listing = "ADDR  BYTES      STATES   LINE  SOURCE\n";
    int file = -1;
    for (int index = 0; index < sources.lineCount(); ++index) {
        const Line* line = &sources.line(index);
        const LoadedFile& loaded = sources.file(line->file);
        if (loaded.path == builtInIncludePath)
            continue;
        if (line->expansion < 0 && line->file != file) {
            file = line->file;
            listing +=
                fmt::format("\n; {} (dialect: {})\n", loaded.path, nameOf(loaded.survey.dialect));
        }
        auto [first, last] = emissions.equal_range(index);
        const auto defined = definitions.find({line->file, line->number});
        if (first == last && line->site == index && defined != definitions.end())
            addRow(listing,
                   fmt::format("{:04X}{}", defined->second->value,
                               defined->second->kind == SymbolKind::label ? "" : " ="),
                   "", line);
        else if (first == last)
            addRow(listing, "", "", line);
        for (; first != last; ++first, line = nullptr)
            addEmission(listing, output.mappedLine(*first->second), output.bytesOf(*first->second),
                        line);
    }
    return listing + "\n; Symbols\n" + symbolFile(symbols);
}

}  // namespace dai::assembler
