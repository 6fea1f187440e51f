#include "assembler/dai_include.h"

#include "assembler/syntax/literals.h"
#include "common/addresses.h"

#include <fmt/core.h>

#include <algorithm>

namespace dai::assembler {
namespace {

struct BuiltInInclude {
    std::vector<BuiltInName> names;
    std::string text;
    int lines = 0;

    void addLine(std::string_view line) {
        text.append(line).append("\n");
        ++lines;
    }

    void add(BuiltInName name) {
        const int digits = name.kind == BuiltInName::Kind::functionCode ? 2 : 4;
        addLine(fmt::format("{:<15} EQU     {:<8}; {}{}", name.name, hexLiteral(name.value, digits),
                            name.bank ? fmt::format("Bank {}. ", *name.bank) : "", name.help));
        name.line = lines;
        names.push_back(name);
    }
};

BuiltInInclude makeBuiltInInclude() {
    BuiltInInclude file;
    file.addLine("; The public names of the DAI Personal Computer.");
    file.addLine("");
    file.addLine("; System variables and ports");
    for (const SystemVariable& variable : systemVariables())
        file.add({variable.name, variable.address, BuiltInName::Kind::variable, variable.meaning,
                  variable.size});
    file.addLine("");
    file.addLine("; Entry points of the firmware");
    for (const EntryPoint& entry : entryPoints())
        file.add({entry.name, entry.address, BuiltInName::Kind::entryPoint, entry.meaning, 1,
                  entry.bank});
    return file;
}

const BuiltInInclude& builtInInclude() {
    static const BuiltInInclude file = makeBuiltInInclude();
    return file;
}

}  // namespace

std::span<const BuiltInName> builtInNames() { return builtInInclude().names; }

bool isBuiltInName(std::string_view name) {
    const auto names = builtInNames();
    return std::ranges::find(names, name, &BuiltInName::name) != names.end();
}

const std::string& builtInIncludeText() { return builtInInclude().text; }

}  // namespace dai::assembler
