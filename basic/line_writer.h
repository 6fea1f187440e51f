// A decoded line to text: docs/reference/basic-encoding.md, section 7.
#pragma once

#include "basic/decoder.h"

namespace dai::basic {

enum class Spelling {
    listed,  ///< As LIST prints it.
    source,  ///< With exact literals, and escapes where they are needed.
    typed    ///< For the DAI's keyboard: exact literals where there are any, and CHR$ for escapes.
};

/// The statements, without the line's number.
[[nodiscard]] std::string writeStatements(const DecodedLine& line, const ImpState& imp,
                                          Spelling spelling);

}  // namespace dai::basic
