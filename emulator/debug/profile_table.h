// A profile in the terms of the program: by line and by routine.
#pragma once

#include "emulator/debug/meters.h"
#include "emulator/debug/source_map.h"

namespace dai::debug {

struct ProfileRow {
    enum class Kind { basicLine, subroutine, instruction, routine };

    Kind kind = Kind::basicLine;
    std::string name;    ///< A BASIC line's number, an instruction's address or a routine's label.
    std::string text;    ///< Of the line; for a routine, of its first.
    Location location;   ///< With no file if there is no source.
    Address number = 0;  ///< The line's number or the address.
    Cost cost;           ///< How often it was entered or called, and the time in it.

    [[nodiscard]] bool isLine() const {
        return kind == Kind::basicLine || kind == Kind::instruction;
    }
};

/// A line's time includes the firmware that it calls, and a BASIC line's the machine code too. A
/// routine's is that of its own lines. Lines that never ran are there, with a count of 0.
struct ProfileTable {
    std::vector<ProfileRow> rows;  ///< By kind, and then in the program's order.
    Ticks total = 0;               ///< What shares are of: the time in the user's program.

    [[nodiscard]] double percentOf(const ProfileRow& row) const;
};

[[nodiscard]] ProfileTable tabulate(const Profile& profile, const SourceMap& sources,
                                    const machine::MachineState& state);

/// The lines of one assembly. For the firmware's, whose time is otherwise its callers'.
[[nodiscard]] std::vector<ProfileRow> linesOf(const CodeIndex& code, const Profile& profile);

[[nodiscard]] std::string_view nameOf(ProfileRow::Kind kind);
[[nodiscard]] double millisecondsOf(Ticks ticks);

/// Columns that are separated by tabs, under a heading.
[[nodiscard]] std::string toText(const ProfileTable& table);

}  // namespace dai::debug
