// Byte code to a tree, for the lister and the checks. Safe on any bytes.
#pragma once

#include "basic/keywords.h"
#include "basic/symbol_table.h"

namespace dai::basic {

enum class NodeKind {
    mark,        ///< A word or punctuation between operands, in `text`.
    text,        ///< Of REM, DATA or an error line.
    lineNumber,  ///< In `value`.
    mode,        ///< In `value`.
    number,      ///< A literal: `code` tells its kind, and `value` has its bits.
    string,
    variable,   ///< Its children are the subscripts.
    call,       ///< `value` is the function's number.
    operation,  ///< `code` is an operator, a conversion or the parentheses.
};

struct Node {
    NodeKind kind = NodeKind::mark;
    std::size_t offset = 0;  ///< Among the line's statements.
    Byte code = 0;
    std::uint32_t value = 0;
    std::string_view text = {};
    const Symbol* symbol = nullptr;
    std::vector<Node> children = {};

    /// The name of a call's function, or of an operation's operator; otherwise empty.
    [[nodiscard]] std::string_view name() const;
};

struct Statement {
    const StatementForm* form = nullptr;
    std::size_t offset = 0;
    std::vector<Node> parts;  ///< All that is listed after the keyword.
};

/// It points into the code and the symbols that it was made from.
struct DecodedLine {
    std::vector<Statement> statements;  ///< Those behind a THEN follow their IF.
    bool damaged = false;               ///< Whether decoding stopped at bytes that make no sense.
};

[[nodiscard]] DecodedLine decodeLine(ByteView statements, std::span<const Symbol> symbols);

}  // namespace dai::basic
