// Edits of single lines that depend on the language.
#pragma once

#include "editor/analysis/text_edit.h"
#include "editor/language.h"

namespace dai::editor {

/// Makes comments of whole lines, or code if all of them are comments. BASIC keeps its numbers.
[[nodiscard]] std::vector<TextEdit> toggleComments(std::string_view lines, Syntax syntax);

/// A number for a new BASIC line after the line that ends at `end`: by the step in use, or halfway
/// to the next line. Nothing if that line has no number or no statement, or there is no room.
[[nodiscard]] std::optional<int> nextLineNumber(std::string_view text, std::size_t end);

/// The blanks that a new line of assembly starts with after this one.
[[nodiscard]] std::string indentationAfter(std::string_view line, Syntax syntax, bool tabs);

/// The edit that includes dai.inc, below the comments that the source starts with.
[[nodiscard]] TextEdit includeBuiltIn(std::string_view text, Syntax syntax, bool tabs);

}  // namespace dai::editor
