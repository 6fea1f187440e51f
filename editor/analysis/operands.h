// Which operand of what a place in a line belongs to: for call tips and colour swatches.
#pragma once

#include "editor/analysis/analysis.h"
#include "editor/analysis/tokens.h"

#include <span>

namespace dai::editor {

/// Splits what follows a BASIC statement's word, or a function's bracket, up to the end of that.
/// An operand ends at a separator, or where it can go no further, as in `DOT 1,2 3`.
[[nodiscard]] std::vector<std::span<const Token>> operandsOf(std::span<const Token> tokens);

[[nodiscard]] std::optional<int> plainNumber(std::span<const Token> operand);

/// Whether that operand of the BASIC statement is a colour.
[[nodiscard]] bool isColourOperand(const Token& statement, std::size_t operand);

struct ColourNumber {
    Token token;
    int value = 0;
};

/// The plain numbers that stand for colours in a line of BASIC.
[[nodiscard]] std::vector<ColourNumber> colourNumbers(const Tokens& tokens);

/// From here, four numbers stand for the colours that COLORG has set.
inline constexpr int firstRegisterColour = 20;

/// The index in the palette that a colour number means in that row, going by the COLORG above it.
[[nodiscard]] std::optional<int> colourMeant(int number, int row, const FileFacts* file);

/// A statement, instruction, directive, macro or function whose operands are being written.
struct Call {
    Token word;
    std::size_t operand = 0;
};

/// The innermost that is open at the end of `text`, which is the start of a line.
[[nodiscard]] std::optional<Call> callAtEnd(std::string_view text, Syntax syntax);

}  // namespace dai::editor
