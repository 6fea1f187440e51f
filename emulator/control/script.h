// Machine scripts (docs/reference/scripts.md), from text to commands.
#pragma once

#include "common/diagnostic.h"
#include "emulator/machine/keyboard.h"

namespace dai::control {

struct ScriptAddress {
    Address value = 0;
    bool indirect = false;  ///< It stands for the word stored there.
};

struct ScriptCommand {
    // clang-format off
    enum class Verb {
        keys, ready, type, press, wait, until, poke, record, play, dump, screen, sound, clock
    };
    // clang-format on

    Verb verb = Verb::ready;
    Location location;
    std::string text;  ///< The bytes to type, await or poke; or the name of a tape.
    std::vector<machine::Key> keys;
    std::int64_t frames = 0;
    ScriptAddress from, to;
};

struct Script {
    std::vector<ScriptCommand> commands;
    Diagnostics diagnostics;  ///< A script with any must not be run.
};

/// `file` names the script in diagnostics, and tapes are looked for beside it.
[[nodiscard]] Script parseScript(std::string_view text, const std::string& file, int firstLine = 1);

}  // namespace dai::control
