#include "resources/firmware_tool/reports.h"

#include "common/strings.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace dai::resources {
namespace {

std::string_view bankName(const assembler::Assembly& assembly, assembler::BankIndex bank) {
    return bank == assembler::noBank ? std::string_view("-")
                                     : assembly.banks[static_cast<std::size_t>(bank)].name;
}

std::string folderOf(const assembler::Assembly& assembly, assembler::Position position) {
    const std::string path = assembly.locate(position).file;
    const auto parts = split(path, '/');
    return std::string(parts.size() > 1 ? parts[parts.size() - 2] : ".");
}

}  // namespace

std::string spaceReport(const assembler::Assembly& assembly) {
    const std::vector<int> none(assembly.banks.size());
    std::map<std::string, std::vector<int>> asked;
    std::vector<int> spilled = none;
    std::vector<int> homeless = none;
    for (const assembler::Section& section : assembly.sections) {
        const auto bank = static_cast<std::size_t>(section.askedBank);
        asked.try_emplace(folderOf(assembly, section.position), none).first->second[bank] +=
            section.size;
        if (section.bank != section.askedBank)
            (section.bank == assembler::noBank ? homeless : spilled)[bank] += section.size;
    }
    std::string text = fmt::format("{:<10}", "bytes");
    std::vector<int> free;
    for (const assembler::Bank& bank : assembly.banks) {
        text += fmt::format(" {:>6}", bank.name);
        free.push_back(bank.freeBytes);
    }
    const auto addRow = [&](std::string_view title, const std::vector<int>& bytes) {
        text += fmt::format("\n{:<10}", title);
        for (std::size_t bank = 0; bank < bytes.size(); ++bank)
            text += fmt::format(" {:>{}}", bytes[bank],
                                std::max<std::size_t>(6, assembly.banks[bank].name.size()));
    };
    for (const auto& [folder, bytes] : asked)
        addRow(folder, bytes);
    if (spilled != none)
        addRow("spilled", spilled);
    if (homeless != none)
        addRow("NO ROOM", homeless);
    addRow("free", free);
    return text + '\n';
}

std::string mapReport(const assembler::Assembly& assembly) {
    std::multimap<std::pair<int, int>, std::string> sections;
    for (const assembler::Section& section : assembly.sections) {
        const Location location = assembly.locate(section.position);
        sections.emplace(std::pair(section.bank, section.address),
                         fmt::format("section {:04X} {:<10} {:<32} {:>5} {:<8} {}:{}\n",
                                     section.address, bankName(assembly, section.bank),
                                     section.name.empty() ? "-" : section.name, section.size,
                                     section.pinned                      ? "pinned"
                                     : section.bank == section.askedBank ? "floating"
                                                                         : "spilled",
                                     location.file, location.line));
    }
    std::multimap<std::pair<int, int>, std::string> symbols;
    for (const assembler::Symbol& symbol : assembly.symbols) {
        const std::string_view kind =
            symbol.kind == assembler::SymbolKind::label ? "" : " constant";
        symbols.emplace(std::pair(symbol.bank, symbol.value),
                        fmt::format("{:<10} {:04X} {}{}\n", bankName(assembly, symbol.bank),
                                    symbol.value, symbol.name, kind));
    }
    std::string text;
    for (const auto* lines : {&sections, &symbols}) {
        for (const auto& entry : *lines)
            text += entry.second;
    }
    return text;
}

}  // namespace dai::resources
