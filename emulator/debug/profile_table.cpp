#include "emulator/debug/profile_table.h"

#include "common/strings.h"
#include "emulator/debug/listing.h"

#include <fmt/core.h>

#include <algorithm>

namespace dai::debug {
namespace {

using machine::MachineState;
using RowKind = ProfileRow::Kind;
using Rows = std::vector<ProfileRow>;

std::string withSingleBlanks(std::string_view line) {
    std::string text;
    for (const char c : trimmed(line)) {
        if (static_cast<Byte>(c) > ' ')
            text += c;
        else if (!text.ends_with(' '))
            text += ' ';
    }
    return text;
}

Cost costOf(CodeAddress place, const Profile& profile) {
    Cost cost = profile.at(place);
    if (const auto called = profile.inFirmware.find(place.address);
        called != profile.inFirmware.end())
        cost.ticks += called->second;
    return cost;
}

Ticks sumOf(const Rows& rows) {
    Ticks sum = 0;
    for (const ProfileRow& row : rows)
        sum += row.cost.ticks;
    return sum;
}

Rows basicLines(std::span<const ListedLine> lines, const Profile& profile,
                const basic::Compilation* source) {
    Rows rows;
    for (const ListedLine& line : lines) {
        ProfileRow row{RowKind::basicLine, std::to_string(line.number), {}, {}, line.number, {}};
        row.text = trimmed(std::string_view{line.text}.substr(row.name.size()));
        if (const auto* place = source ? source->statementAt(line.offset) : nullptr)
            row.location = {source->file, place->span.line, 1};
        for (std::size_t offset = line.offset; offset < line.end; ++offset)
            row.cost.ticks += profile.statements[offset].ticks;
        row.cost.count = profile.statements[line.offset + basic::lineHeaderSize].count;
        rows.push_back(std::move(row));
    }
    return rows;
}

Rows subroutinesOf(const Rows& rows, std::span<const ListedLine> lines, const Profile& profile) {
    if (profile.subroutines.empty() || rows.empty())
        return {};
    Rows routines{rows.front()};
    routines[0].name = "main program";
    routines[0].cost = {sumOf(rows), 1};
    for (const auto& [offset, cost] : profile.subroutines) {
        if (const ListedLine* line = lineHolding(lines, offset)) {
            routines.push_back(rows[static_cast<std::size_t>(line - lines.data())]);
            routines.back().name.insert(0, "GOSUB ");
            routines.back().cost = cost;
            routines[0].cost.ticks -= cost.ticks;
        }
    }
    for (ProfileRow& routine : routines)
        routine.kind = RowKind::subroutine;
    return routines;
}

/// The lines of the user's sources, and what ran in RAM without one.
Rows instructionLines(const Profile& profile, const SourceMap& sources, const MachineState& state) {
    Rows rows;
    std::vector<bool> listed(Profile::placeCount);
    for (const CodeIndex& code : sources.userCode()) {
        // An older build of what was injected again has lost its place.
        for (ProfileRow& row : linesOf(code, profile)) {
            if (!listed[row.number])
                rows.push_back(std::move(row));
        }
        for (const assembler::MappedLine* line : code.instructions()) {
            for (int byte = 0; byte < line->size; ++byte)
                listed[static_cast<Address>(line->runAddress + byte)] = true;
        }
    }
    for (Address address = 0; address < stackEnd; ++address) {
        if (isUserCode(address) && !listed[address] && profile.at({address}).count > 0) {
            rows.push_back({RowKind::instruction,
                            addressText({address}),
                            listInstruction(sources, state, address, 0).text,
                            {},
                            address,
                            costOf({address}, profile)});
        }
    }
    std::ranges::stable_sort(rows, {}, &ProfileRow::number);
    return rows;
}

/// A routine reaches from a line that was called to the next such.
Rows routinesOf(const Rows& lines, const Profile& profile, const SourceMap& sources) {
    Rows routines;
    for (const ProfileRow& line : lines) {
        const auto calls = profile.calls.find(line.number);
        if (calls != profile.calls.end() || (routines.empty() && line.cost.count > 0)) {
            const std::string label = sources.nameOf({line.number});
            routines.push_back(line);
            routines.back().kind = RowKind::routine;
            routines.back().name = label.empty() ? line.name : label;
            routines.back().cost = {0, calls == profile.calls.end() ? 1 : calls->second};
        }
        if (!routines.empty())
            routines.back().cost.ticks += line.cost.ticks;
    }
    return routines;
}

}  // namespace

double ProfileTable::percentOf(const ProfileRow& row) const {
    return total == 0 ? 0 : 100 * static_cast<double>(row.cost.ticks) / static_cast<double>(total);
}

Rows linesOf(const CodeIndex& code, const Profile& profile) {
    std::vector<std::vector<std::string_view>> texts;
    for (const assembler::SourceFile& file : code.assembly().files)
        texts.push_back(splitLines(file.text));
    Rows rows;
    const assembler::MappedLine* previous = nullptr;
    for (const assembler::MappedLine* line : code.instructions()) {
        const CodeAddress place = CodeIndex::placeOf(*line);
        const Cost cost = costOf(place, profile);
        if (previous && previous->file == line->file && previous->line == line->line) {
            // A repeat or a macro may be entered in its middle.
            Cost& sum = rows.back().cost;
            sum = {sum.ticks + cost.ticks, sum.count == 0 ? cost.count : sum.count};
            continue;
        }
        previous = line;
        const auto& text = texts[static_cast<std::size_t>(line->file)];
        const auto index = static_cast<std::size_t>(line->line - 1);
        rows.push_back({RowKind::instruction, addressText(place),
                        index < text.size() ? withSingleBlanks(text[index]) : "",
                        code.locate(*line), place.address, cost});
    }
    return rows;
}

ProfileTable tabulate(const Profile& profile, const SourceMap& sources, const MachineState& state) {
    const std::vector<ListedLine> program = listProgram(state);
    const Rows basic = basicLines(program, profile, sources.basicIn(state));
    const Rows code = instructionLines(profile, sources, state);
    ProfileTable table{{}, std::max(sumOf(basic), sumOf(code))};
    for (const Rows& rows :
         {basic, subroutinesOf(basic, program, profile), code, routinesOf(code, profile, sources)})
        table.rows.insert(table.rows.end(), rows.begin(), rows.end());
    return table;
}

std::string_view nameOf(RowKind kind) {
    switch (kind) {
    case RowKind::basicLine: return "line";
    case RowKind::subroutine: return "subroutine";
    case RowKind::instruction: return "instruction";
    case RowKind::routine: break;
    }
    return "routine";
}

double millisecondsOf(Ticks ticks) { return 1000.0 * static_cast<double>(ticks) / ticksPerSecond; }

std::string toText(const ProfileTable& table) {
    std::string text = "kind\tname\tcount\tticks\tms\tpercent\tsource\ttext\n";
    for (const ProfileRow& row : table.rows) {
        const Location& at = row.location;
        text += fmt::format("{}\t{}\t{}\t{}\t{:.3f}\t{:.1f}\t{}\t{}{}\n", nameOf(row.kind),
                            row.name, row.cost.count, row.cost.ticks,
                            millisecondsOf(row.cost.ticks), table.percentOf(row),
                            at.file.empty() ? "-" : fmt::format("{}:{}", at.file, at.line),
                            row.cost.count == 0 ? "(never run) " : "", row.text);
    }
    return text;
}

}  // namespace dai::debug
