// What cards say, as markup in which all text from a source has been escaped.
#pragma once

#include "editor/aid_settings.h"
#include "editor/analysis/analysis.h"
#include "editor/analysis/operands.h"

namespace dai::editor {

/// For a keyword, instruction, directive, operator, register or number. Empty for anything else.
[[nodiscard]] QString explainWord(const Token& token, Syntax syntax, const AidSettings& settings);
[[nodiscard]] QString explainName(const Name& name, const AidSettings& settings);
[[nodiscard]] QString explainProblem(const Diagnostic& problem);
[[nodiscard]] QString explainCode(const LineCode& code);
[[nodiscard]] QString explainColour(int number, std::optional<int> colour,
                                    const AidSettings& settings);
/// Its syntax with the operand marked; empty if it has no operands.
[[nodiscard]] QString explainCall(const Call& call, Syntax syntax, const Analysis* analysis,
                                  const AidSettings& settings);

/// `#03EC`, as the DAI writes it.
[[nodiscard]] QString hexText(unsigned value, int digits = 4);
/// Such as `7 bytes, 21 to 27 states`.
[[nodiscard]] QString costOf(const LineCode& code);

[[nodiscard]] inline QString toQString(std::string_view text) {
    return QString::fromUtf8(text.data(), std::ssize(text));
}

}  // namespace dai::editor
