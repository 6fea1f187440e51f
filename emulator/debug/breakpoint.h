// Breakpoints and watchpoints as the user states them, which outlive any one build.
#pragma once

#include "emulator/debug/source_map.h"

namespace dai::debug {

struct Breakpoint {
    enum class Kind {
        basicLine,
        assemblyLine,
        address,  ///< `target` is an expression, and `bank` says which ROM it means.
        memory,   ///< `target` is what readRange takes.
        variable  ///< `target` is a BASIC variable, an element, or a whole array such as `A()`.
    };

    static constexpr int mostHits = 1'000'000;

    int id = 0;
    Kind kind = Kind::basicLine;
    std::string target;  ///< For a line, its file.
    int line = 0;
    unsigned bank = 0;
    bool reads = false;
    bool writes = true;
    std::string condition = {};
    int fromHit = 1;
    bool enabled = true;

    [[nodiscard]] bool isOnLine() const {
        return kind == Kind::basicLine || kind == Kind::assemblyLine;
    }
    /// Whether its condition is in BASIC, and not in the assembler's syntax.
    [[nodiscard]] bool speaksBasic() const {
        return kind == Kind::basicLine || kind == Kind::variable;
    }
    bool operator==(const Breakpoint&) const = default;
};

/// A trap, or the reason why there is none for now.
struct Binding {
    std::optional<Trap> trap;
    std::string obstacle = {};
};

/// A condition that has no value stops the machine, so that the mistake is seen.
[[nodiscard]] Binding bind(const Breakpoint& breakpoint, const SourceMapPointer& sources,
                           const machine::MachineState& state);

/// What is wrong with the way its target or condition is written; empty if nothing is.
[[nodiscard]] std::string syntaxErrorOf(const Breakpoint& breakpoint,
                                        const SourceMapPointer& sources,
                                        const machine::MachineState& state);

/// Why its condition has no value in this state; empty if it has one.
[[nodiscard]] std::string conditionFault(const Breakpoint& breakpoint,
                                         const SourceMapPointer& sources,
                                         const machine::MachineState& state);

/// The value of a variable or an element, as text; empty for a whole array, or if there is none.
[[nodiscard]] std::string watchedValue(const Breakpoint& breakpoint,
                                       const SourceMapPointer& sources,
                                       const machine::MachineState& state);

}  // namespace dai::debug
