// ASCII for the characters that the DAI lacks.
#pragma once

#include <optional>
#include <string_view>

namespace dai {

/// What a typographic blank, quote or dash stands for; empty for an invisible character.
[[nodiscard]] std::optional<std::string_view> plainForm(char32_t character);

/// For a character beyond ASCII: its plain form, its letter without the accent, or else "?".
[[nodiscard]] std::string_view nearestAscii(char32_t character);

}  // namespace dai
