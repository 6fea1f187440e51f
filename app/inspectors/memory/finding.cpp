#include "app/inspectors/memory/finding.h"

#include "app/inspectors/number_text.h"
#include "assembler/dai_include.h"
#include "assembler/evaluate.h"
#include "basic/ram.h"
#include "common/strings.h"

#include <QRegularExpression>

namespace dai::app {
namespace {

struct NamedPlace {
    QString name;
    MemoryRange range;
};

/// The user's own names come first, and hide the others.
std::vector<NamedPlace> namedPlaces(const Atlas& atlas) {
    std::vector<NamedPlace> places;
    const auto add = [&places](std::string_view name, std::size_t address, std::size_t size = 1) {
        places.push_back({fromUtf8(name), upTo(address, address + std::max<std::size_t>(size, 1))});
    };
    for (const ProgramPointer& program : atlas.programs()) {
        for (const assembler::Assembly& assembly : program->assemblies) {
            for (const assembler::Symbol& symbol : assembly.symbols) {
                if (symbol.kind != assembler::SymbolKind::predefined)
                    add(symbol.name, symbol.value);
            }
        }
    }
    const basic::ImpState imp = basic::readImpState(atlas.frame().state.ram);
    for (const basic::Variable& variable : basic::readVariables(atlas.frame().state.ram)) {
        for (const std::string& name :
             {variable.symbol.displayName(), variable.symbol.displayName(imp)}) {
            if (const auto& array = variable.array)
                add(name, array->firstElement, array->count * array->elementSize);
            else
                add(name, variable.address, variable.symbol.valueSize);
        }
    }
    for (const assembler::BuiltInName& name : assembler::builtInNames()) {
        if (name.kind != assembler::BuiltInName::Kind::functionCode)
            add(name.name, name.value, static_cast<std::size_t>(name.size));
    }
    const chips::I8080& cpu = atlas.frame().state.cpu;
    add("PC", cpu.pc);
    add("SP", cpu.sp);
    add("BC", makeWord(cpu.b, cpu.c));
    add("DE", makeWord(cpu.d, cpu.e));
    add("HL", makeWord(cpu.h, cpu.l));
    return places;
}

std::optional<MemoryRange> findOnePlace(const Atlas& atlas, const QString& text) {
    if (const auto named = findName(atlas, text))
        return named;
    static const QRegularExpression basicLine("^line\\s*(\\d{1,5})$",
                                              QRegularExpression::CaseInsensitiveOption);
    if (const auto match = basicLine.match(text); match.hasMatch())
        return bytesOfLine(atlas.frame(), match.captured(1).toUInt());

    const std::string typed = text.toStdString();
    if (const auto digits = parseUnsigned(typed, 16))
        return *digits < addressCount ? std::optional(upTo(*digits, *digits + 1)) : std::nullopt;
    const std::vector<NamedPlace> places = namedPlaces(atlas);
    const auto lookUp = [&places](std::string_view name) -> std::optional<Word> {
        for (const NamedPlace& place : places) {
            if (assembler::canonicalName(place.name.toStdString()) == name)
                return place.range.first;
        }
        return std::nullopt;
    };
    const auto value = assembler::evaluate(typed, lookUp).value;
    return value ? std::optional(MemoryRange{*value, *value}) : std::nullopt;
}

}  // namespace

std::optional<MemoryRange> findName(const Atlas& atlas, const QString& name) {
    for (const NamedPlace& place : namedPlaces(atlas)) {
        if (place.name.compare(name, Qt::CaseInsensitive) == 0)
            return place.range;
    }
    return std::nullopt;
}

std::optional<MemoryRange> findPlace(const Atlas& atlas, const QString& text) {
    const QStringList ends = text.split("..");
    const auto first = findOnePlace(atlas, ends.first().trimmed());
    const auto last = findOnePlace(atlas, ends.last().trimmed());
    if (ends.size() > 2 || !first || !last || last->last < first->first)
        return std::nullopt;
    return MemoryRange{first->first, last->last};
}

QStringList placeNames(const Atlas& atlas) {
    QStringList names;
    for (const NamedPlace& place : namedPlaces(atlas))
        names << place.name;
    names.removeDuplicates();
    return names;
}

std::optional<Bytes> parseHexBytes(const QString& text) {
    static const QRegularExpression between("[\\s,]+");
    Bytes bytes;
    for (const QString& word : text.split(between, Qt::SkipEmptyParts)) {
        const std::string digits = word.mid(word.startsWith('#') ? 1 : 0).toStdString();
        for (std::size_t next = 0; next < digits.size(); next += 2) {
            const auto value = parseUnsigned(digits.substr(next, 2), 16);
            if (!value || digits.size() % 2 != 0)
                return std::nullopt;
            bytes.push_back(static_cast<Byte>(*value));
        }
    }
    return bytes.empty() ? std::nullopt : std::optional(bytes);
}

std::optional<MemoryRange> findBytes(const Atlas& atlas, const QString& pattern, Address from,
                                     Direction direction) {
    const auto bytes = parseHexBytes(pattern);
    const bool quoted = pattern.size() >= 2 && pattern.startsWith('"') && pattern.endsWith('"');
    const std::string wanted =
        bytes ? std::string(asText(*bytes))
              : toUpper((quoted ? pattern.mid(1).chopped(1) : pattern).toStdString());
    if (wanted.empty())
        return std::nullopt;
    const std::string exact(asText(atlas.peek(upTo(0, stackEnd))));
    const std::string memory = bytes ? exact : toUpper(exact);
    const std::size_t spanOnScreen = 2 * wanted.size() - 1;
    const auto isOnScreen = [&](std::size_t lowest) {
        if (bytes || lowest + spanOnScreen > ramSize)
            return false;
        for (std::size_t index = 0; index < wanted.size(); ++index) {
            if (memory[lowest + spanOnScreen - 1 - 2 * index] != wanted[index])
                return false;
        }
        return true;
    };
    for (int step = 1; step <= addressCount; ++step) {
        const auto at = static_cast<Address>(from + step * static_cast<int>(direction));
        if (at < memory.size() && memory.compare(at, wanted.size(), wanted) == 0)
            return upTo(at, at + wanted.size());
        if (isOnScreen(at))
            return upTo(at, at + spanOnScreen);
    }
    return std::nullopt;
}

}  // namespace dai::app
