#pragma once

#include "emulator/control/key_feeder.h"

namespace dai::cli {

/// Keys from standard input, which is not touched until they are asked for. For a program that only
/// polls, it waits just once and briefly, so an idle terminal or pipe does not hold up the run.
[[nodiscard]] control::KeySource keysFromStandardInput();

/// The keys of `--input`, whose escapes are `\n`, `\r`, `\\` and `\xNN`.
[[nodiscard]] control::KeySource keysFromArgument(std::string_view text);

}  // namespace dai::cli
