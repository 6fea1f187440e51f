#pragma once

#include <string>

namespace dai::media {

/// The DAI's characters as ASCII: with a backslash doubled, and any byte outside #20-#7E as `\xNN`.
[[nodiscard]] std::string escaped(std::string_view bytes);

}  // namespace dai::media
