// Starting a reading, and making its result.
#include "assembler/engine/pass.h"

#include "assembler/engine/listing.h"
#include "assembler/zilog.h"

#include <fmt/core.h>

#include <algorithm>

namespace dai::assembler {

Pass::Pass(const Options& options, Hindsight& hindsight)
    : options_(options), hindsight_(hindsight) {}

Assembly Pass::run(std::string text, const std::string& path) {
    constexpr std::size_t usualLineLength = 12;
    Assembly assembly;
    const std::size_t size = text.size();
    sources_.reserveLines(std::min(size, largestSource) / usualLineLength);
    const int file = sources_.addFile(path, size > largestSource ? "" : std::move(text));
    filesByPath_.emplace(path, file);
    const Hindsight before = hindsight_;
    try {
        if (size > largestSource)
            sources_.stopAtLimit({}, fmt::format("the source is larger than the limit of {} MB",
                                                 largestSource >> 20U));
        predefine();
        readFile(file);
        finish(assembly);
    } catch (const LimitReached&) {
        hindsight_ = before;
    }
    assembly.diagnostics = sources_.takeDiagnostics();
    assembly.files = sources_.takeFiles();
    assembly.macros = std::move(macroDefinitions_);
    assembly.binaryFiles = std::move(binaryFiles_);
    return assembly;
}

void Pass::explainMissingNames() {
    for (Name* name : names_.all()) {
        // A name of dai.inc may be used before the INCLUDE.
        if (name->builtIn && !name->defined) {
            name->defined = true;
            name->kind = SymbolKind::predefined;
            definedNames_.push_back(name);
        }
        name->excused = name->excused || textMissing_;
    }
    for (const ZilogHint& hint : zilogHints_) {
        if (hint.name->defined)
            continue;
        hint.name->excused = true;
        const auto intel = intelSpelling(hint.place.text, hint.operands);
        sources_.error(hint.place,
                       intel ? "this is Z80 code; the 8080 spelling is " + inQuotes(*intel)
                             : "the 8080 spells BC, DE, HL, AF and (HL) as B, D, H, PSW and M");
    }
    for (const Name* name : foreignLabels_) {
        if (!name->used)
            sources_.error(name->definition, refusal(name->directive, name->key, {}));
    }
}

void Pass::finish(Assembly& assembly) {
    output_.close();
    sections_.place(options_.layout);
    expressions_.setSectionAddresses(sections_.addresses());
    explainMissingNames();
    describeSymbols(assembly);
    checkEarlyNeeds();
    for (const auto& [expression, place, key] : repeatedEquates_) {
        const auto first = expressions_.resolve(names_[key]);
        const auto again = expressions_.resolve(expression, place.line);
        if (first && again && first->number != again->number)
            reportDuplicate(names_[key], place);
    }
    output_.fillIn();
    for (const auto& [expression, place, message] : assertions_) {
        if (const auto value = expressions_.resolve(expression, place.line);
            value && value->number == 0)
            sources_.error(place, "assertion failed: " + message);
    }
    parser_.finish();
    output_.describe(assembly);
    sections_.describe(assembly);
    if (const auto entry =
            entry_ ? expressions_.resolve(entry_->expression, entry_->place.line) : std::nullopt)
        assembly.entry = entry->number;
    if (options_.listing)
        assembly.listing = makeListing(sources_, output_, assembly.symbols);
    if (!options_.crossReference)
        return;
    assembly.lines.reserve(output_.emissions().size());
    for (const Emission& emission : output_.emissions())
        assembly.lines.push_back(output_.mappedLine(emission));
    for (const auto& [name, place] : parser_.uses()) {
        const auto [position, length] = sources_.spanOf(place);
        if (name->symbol >= 0)
            assembly.references.push_back({name->symbol, position, length});
    }
}

void Pass::describeSymbols(Assembly& assembly) {
    assembly.symbols.reserve(definedNames_.size());
    for (Name* name : definedNames_) {
        const Value value = expressions_.resolve(*name).value_or(Value{});
        std::string spelling(name->definition.text);
        if (spelling.starts_with('.')) {
            const std::size_t scopeLength = name->key.size() - canonicalName(spelling).size();
            if (const Name* scope = names_.find(name->key.substr(0, scopeLength)))
                spelling.insert(0, scope->definition.text);
        }
        name->symbol = static_cast<int>(assembly.symbols.size());
        assembly.symbols.push_back({std::move(spelling), value.number, name->kind, value.bank,
                                    sources_.spanOf(name->definition).position});
    }
}

}  // namespace dai::assembler
