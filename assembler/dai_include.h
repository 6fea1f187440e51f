// dai.inc, the built-in include file that names the DAI's public addresses and RST calls.
#pragma once

#include "common/bytes.h"

#include <optional>
#include <string>

namespace dai::assembler {

inline constexpr std::string_view builtInIncludeName = "dai.inc";

/// The path that Assembly::files gives it.
inline constexpr std::string_view builtInIncludePath = "<built-in>/dai.inc";

struct BuiltInName {
    enum class Kind { variable, entryPoint, functionCode };

    std::string_view name;
    Word value = 0;
    Kind kind = Kind::variable;
    std::string_view help;
    int size = 1;                  ///< Of a variable, in bytes.
    std::optional<int> bank = {};  ///< Of an entry point in the banked ROM.
    int restart = 0;               ///< The RST that a function code follows.
    int line = 0;                  ///< In builtInIncludeText().
};

[[nodiscard]] std::span<const BuiltInName> builtInNames();

/// `name` is in upper case.
[[nodiscard]] bool isBuiltInName(std::string_view name);

/// Plain EQU lines, which any assembler reads.
[[nodiscard]] const std::string& builtInIncludeText();

}  // namespace dai::assembler
