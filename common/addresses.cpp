#include "common/addresses.h"

#include "common/strings.h"
#include "embedded/entryPointsTable.h"
#include "embedded/systemVariablesTable.h"

#include <algorithm>
#include <array>

namespace dai {
namespace {

using Row = std::vector<std::string_view>;

std::vector<Row> rowsOf(std::string_view table) {
    std::vector<Row> rows;
    for (const auto line : splitLines(table.substr(table.find('\n') + 1)))
        rows.push_back(split(line, '\t'));
    return rows;
}

Word number(std::string_view cell, int base) {
    return static_cast<Word>(parseUnsigned(cell, base).value());
}

VariableKind kindNamed(std::string_view name) {
    constexpr std::array names{"byte", "word", "pointer", "bytes", "code", "port"};
    return static_cast<VariableKind>(std::ranges::find(names, name) - names.begin());
}

}  // namespace

std::span<const SystemVariable> systemVariables() {
    static const auto variables = [] {
        std::vector<SystemVariable> result;
        for (const Row& row : rowsOf(embedded::systemVariablesTable())) {
            if (row[5] == "public")
                result.push_back({number(row[0], 16), number(row[1], 10), row[2], kindNamed(row[3]),
                                  row[4], row[6], row[7]});
        }
        return result;
    }();
    return variables;
}

std::span<const EntryPoint> entryPoints() {
    static const auto entries = [] {
        std::vector<EntryPoint> result;
        for (const Row& row : rowsOf(embedded::entryPointsTable())) {
            const auto bank = row[1] == "-" ? std::nullopt : std::optional<int>(number(row[1], 10));
            result.push_back({number(row[0], 16), bank, row[2], number(row[3], 10), row[4], row[5],
                              row[6], row[7]});
        }
        return result;
    }();
    return entries;
}

}  // namespace dai
