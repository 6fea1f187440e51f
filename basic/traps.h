// Words for the mistakes that people make who know other BASICs.
#pragma once

#include "basic/line_encoder.h"

namespace dai::basic {

[[nodiscard]] std::string keywordInName(std::string_view name, std::string_view keyword);

/// The name that a statement seems to assign to, if the DAI sees a keyword at its start instead.
/// The text is in capitals, and runs from the statement to the end of the line.
[[nodiscard]] std::optional<std::string_view> nameTakenForKeyword(std::string_view statement);

/// Gives the fault a better explanation, and culprit, if it is one of the DAI's own traps.
[[nodiscard]] EntryFault explained(EntryFault fault, std::string_view line);

}  // namespace dai::basic
