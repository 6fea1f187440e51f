// The words of DAI BASIC. These tables serve the encoder, the lister, the highlighter, completion
// and help.
#pragma once

#include "basic/byte_code.h"

#include <span>
#include <string_view>
#include <vector>

namespace dai::basic {

enum class KeywordKind {
    statement,
    function,
    operatorWord,
    clause,    ///< A word inside a statement, such as THEN.
    directive  ///< A word of source files that the DAI never sees.
};

struct Keyword {
    std::string_view name;
    KeywordKind kind = KeywordKind::statement;
    std::string_view syntax = {};
    std::string_view help = {};
    std::string_view example = {};  ///< Numbered lines, or a direct command.
};

/// Every word once, in alphabetical order.
[[nodiscard]] const std::vector<Keyword>& keywords();
/// In any letter case; null if it is no keyword.
[[nodiscard]] const Keyword* findKeyword(std::string_view name);

enum class Use { direct, stored, both };

/// One shape of a statement. In `operands`, capitals and marks stand for themselves, and:
///   i f s c  an INT, FPT or string expression, a condition    e  one of the variable's type
///   v  a variable that is set     w  a list of them           j  a loop's variable
///   d  a list of arrays with bounds    a  an array's name     u  optional: comma, variable
///   l  a line number    r  an optional one    g  a list       k  optional: comma, INT
///   n  an optional file name      t  the rest of the line     b  the statements after THEN
///   o  optional: OFF, which ends the statement                z  optional: STEP e
///   m  a mode    p  PRINT's items    x  ENVELOPE's steps      y  IMP's type and letters
struct StatementForm {
    Token token;
    Use use;
    std::string_view operands;
    Keyword keyword;  ///< Only the first form of a word has more than its name.
};

/// In order of token.
[[nodiscard]] std::span<const StatementForm> statementForms();
/// Null if the byte is no token.
[[nodiscard]] const StatementForm* findStatement(Byte token);

/// The first form of the statement whose word begins the text, which is in capitals; or null.
[[nodiscard]] const StatementForm* statementAtStart(std::string_view text);

struct Function {
    std::string_view arguments;  ///< Letters as in StatementForm; v is any variable.
    Type result;
    Keyword keyword;
};

/// A function's index is its number in the byte code.
[[nodiscard]] std::span<const Function> functions();
[[nodiscard]] const Function* findFunction(std::string_view name);

enum class OperandRule { matching, fpt, integer, comparison, logical };

struct Operator {
    Byte number;
    int rank;  ///< From 1, the loosest, to 7; 0 for a unary operator.
    OperandRule rule;
    Keyword keyword;  ///< A mark has only its name.

    [[nodiscard]] bool isUnary() const { return rank == 0; }
    [[nodiscard]] bool isWord() const { return !keyword.help.empty(); }
};

/// The byte of code for an operator whose operands have that type.
[[nodiscard]] constexpr Byte operatorCode(const Operator& op, Type operands) {
    return static_cast<Byte>(code::firstOperator + 2 * static_cast<int>(operands) + op.number);
}

/// In the order in which they are tried.
[[nodiscard]] std::span<const Operator> operators();
/// The unary or the binary operator that begins the text, which is in capitals; or null.
[[nodiscard]] const Operator* operatorAtStart(std::string_view text, bool unary);
/// The operator that a byte of code stands for, or null.
[[nodiscard]] const Operator* findOperator(Byte code);

}  // namespace dai::basic
