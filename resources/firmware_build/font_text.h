// The font as text: after a line `glyphs XX` come 16 rows, each with up to 8 glyphs side by side,
// the first of which has the hexadecimal code XX. `#` is a dot and `.` is none; `;` starts a
// comment line.
#pragma once

#include "common/bytes.h"

#include <string>

namespace dai::resources {

/// The 4,096-byte font ROM (docs/reference/hardware.md, "The font"). Throws Error.
[[nodiscard]] Bytes fontImageOf(std::string_view text, const std::string& path);

}  // namespace dai::resources
