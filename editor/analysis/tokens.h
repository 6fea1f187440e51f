// One line in either language, in the pieces that the language's own tokenizer finds.
#pragma once

#include "assembler/directives.h"
#include "editor/language.h"

namespace dai::editor {

enum class Role {
    lineNumber,
    lineTarget,
    statement,  ///< A BASIC statement or clause, or a mnemonic.
    directive,
    macro,  ///< Any other word where an operation is due.
    function,
    registerName,
    operatorWord,
    label,  ///< The name that an assembly statement defines.
    name,
    bracedLabel,
    number,
    string,
    data,
    comment,
    mark
};

struct Token {
    Role role = Role::mark;
    std::size_t begin = 0;  ///< In bytes from the start of the line.
    std::string_view text;

    [[nodiscard]] std::size_t end() const { return begin + text.size(); }
    /// Whether it is that word, which is given in capitals, in any letter case.
    [[nodiscard]] bool is(std::string_view word) const;
    [[nodiscard]] bool isMark(char mark) const { return role == Role::mark && text[0] == mark; }
    /// Free text, in which no word means anything.
    [[nodiscard]] bool isText() const { return role >= Role::string && role <= Role::comment; }
    [[nodiscard]] bool isOperation() const {
        return role >= Role::statement && role <= Role::macro;
    }
    [[nodiscard]] assembler::Directive directive() const;
    /// Of a plain decimal or `#` number of BASIC's, up to 65535.
    [[nodiscard]] std::optional<int> value() const;
};

using Tokens = std::vector<Token>;

/// They point into the line. Only the first few thousand bytes of a line are looked at.
[[nodiscard]] Tokens tokenize(std::string_view line, Syntax syntax);

/// The token that holds the byte; failing that, or if it is a mark, one that ends there.
[[nodiscard]] const Token* tokenAt(const Tokens& tokens, std::size_t offset);

/// The number that a BASIC line begins with.
[[nodiscard]] const Token* lineNumberOf(const Tokens& tokens);

}  // namespace dai::editor
