#include "resources/firmware_build/firmware_build.h"

#include "common/addresses.h"

#include <fmt/core.h>

#include <algorithm>

namespace dai::resources {
namespace {

using assembler::Assembly;
using assembler::BankIndex;

constexpr int fixedSize = bankedRomStart - fixedRomStart;
constexpr int bankSize = romEnd - bankedRomStart;

BankIndex bankOf(const EntryPoint& entry) {
    return static_cast<BankIndex>(entry.bank.value_or(fixedBank));
}

bool isInPlace(const EntryPoint& entry, const Assembly& assembly) {
    const auto labelled = [&](const assembler::Symbol& symbol) {
        return symbol.kind == assembler::SymbolKind::label && symbol.value == entry.address &&
               symbol.bank == bankOf(entry);
    };
    // A floating label could be at the address by chance.
    return std::ranges::any_of(assembly.sections, [&](const assembler::Section& section) {
        const int offset = entry.address - section.address;
        return section.pinned && section.bank == bankOf(entry) && offset >= 0 &&
               offset < section.size &&
               (offset == 0 || std::ranges::any_of(assembly.symbols, labelled));
    });
}

std::optional<int> offsetInImage(const assembler::Segment& segment) {
    const bool fixed = segment.bank == fixedBank;
    const int offset = segment.address - (fixed ? fixedRomStart : bankedRomStart);
    if (segment.bank < 0 || segment.bank > fixedBank || offset < 0 ||
        offset + std::ssize(segment.bytes) > (fixed ? fixedSize : bankSize))
        return std::nullopt;
    return fixed ? offset : fixedSize + segment.bank * bankSize + offset;
}

}  // namespace

Assembly assembleFirmware(const std::string& path, assembler::Options options) {
    for (const SystemVariable& variable : systemVariables())
        options.definitions.push_back({std::string(variable.name), variable.address});
    for (const EntryPoint& entry : entryPoints())
        options.definitions.push_back({std::string(entry.name), entry.address, bankOf(entry)});
    options.includeFolders.push_back(resolveBeside(path, "."));
    Assembly assembly = assembler::assembleFile(path, options);
    if (assembly.banks.empty() && !assembly.succeeded())
        return assembly;
    for (const EntryPoint& entry : entryPoints()) {
        if (!isInPlace(entry, assembly))
            assembly.diagnostics.push_back(
                {Severity::error,
                 {path},
                 fmt::format("entry point {} has no pinned section or label at #{:04X} in {}",
                             entry.name, entry.address,
                             entry.bank ? fmt::format("bank{}", *entry.bank) : "fixed")});
    }
    for (const assembler::Segment& segment : assembly.segments) {
        if (!offsetInImage(segment))
            assembly.diagnostics.push_back(
                {Severity::error, assembly.locate(segment.position),
                 "these bytes are not in the ROM; is a SECTION missing?"});
    }
    return assembly;
}

Bytes firmwareImageOf(const Assembly& assembly) {
    constexpr Byte erased = 0xFF;
    Bytes image(fixedSize + fixedBank * bankSize, erased);
    for (const assembler::Segment& segment : assembly.segments) {
        if (const auto offset = offsetInImage(segment))
            std::ranges::copy(segment.bytes, image.begin() + *offset);
    }
    return image;
}

}  // namespace dai::resources
