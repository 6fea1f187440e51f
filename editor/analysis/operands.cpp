#include "editor/analysis/operands.h"

#include <algorithm>

namespace dai::editor {
namespace {

constexpr int colourCount = 16;

bool isColourNumber(int number) {
    return number < colourCount ||
           (number >= firstRegisterColour && number < firstRegisterColour + 4);
}

bool isValue(const Token& token) {
    return token.role == Role::name || token.role == Role::number || token.role == Role::string ||
           token.role == Role::bracedLabel || token.role == Role::function;
}

bool endsValue(const Token& token) { return isValue(token) || token.isMark(')'); }

bool isSeparator(const Token& token) { return token.isMark(',') || token.isMark(';'); }

bool beginsAnotherOperand(const Token& before, const Token& token) {
    if (!endsValue(before))
        return false;
    if (!token.isMark('('))
        return isValue(token);
    return before.role != Role::function &&
           (before.role != Role::name || before.end() != token.begin);
}

std::optional<Call> basicCall(std::span<const Token> tokens, bool afterBlank) {
    int closed = 0;
    for (std::size_t at = tokens.size(); at-- > 0 && !tokens[at].isMark(':');) {
        const Token& token = tokens[at];
        closed += token.isMark(')') ? 1 : 0;
        const bool opens = token.isMark('(') && closed == 0;
        closed -= token.isMark('(') && closed > 0 ? 1 : 0;
        const bool isFunction = opens && at > 0 && tokens[at - 1].role == Role::function;
        if (!isFunction && token.role != Role::statement)
            continue;
        if (token.is("THEN") || (at + 1 == tokens.size() && !isFunction && !afterBlank))
            break;
        std::size_t count = operandsOf(tokens.subspan(at + 1)).size();
        if (afterBlank && !isFunction && endsValue(tokens.back()))
            ++count;
        return Call{isFunction ? tokens[at - 1] : token, count - 1};
    }
    return std::nullopt;
}

std::optional<Call> assemblyCall(std::span<const Token> tokens, bool afterBlank) {
    std::size_t commas = 0;
    for (std::size_t at = tokens.size(); at-- > 0;) {
        if (tokens[at].isOperation() && (afterBlank || at + 1 < tokens.size()))
            return Call{tokens[at], commas};
        commas += tokens[at].isMark(',') ? 1 : 0;
    }
    return std::nullopt;
}

}  // namespace

std::vector<std::span<const Token>> operandsOf(std::span<const Token> tokens) {
    std::vector<std::span<const Token>> operands;
    std::size_t first = 0;
    std::size_t at = 0;
    for (int depth = 0; at < tokens.size(); ++at) {
        const Token& token = tokens[at];
        if (token.isMark(':') || token.role == Role::statement || (token.isMark(')') && depth == 0))
            break;
        if (depth == 0 &&
            (isSeparator(token) || (at > first && beginsAnotherOperand(tokens[at - 1], token)))) {
            operands.push_back(tokens.subspan(first, at - first));
            first = isSeparator(token) ? at + 1 : at;
        }
        depth += (token.isMark('(') ? 1 : 0) - (token.isMark(')') ? 1 : 0);
    }
    operands.push_back(tokens.subspan(first, at - first));
    return operands;
}

std::optional<int> plainNumber(std::span<const Token> operand) {
    return operand.size() == 1 && operand[0].role == Role::number ? operand[0].value()
                                                                  : std::nullopt;
}

bool isColourOperand(const Token& statement, std::size_t operand) {
    if (statement.is("COLORG") || statement.is("COLORT"))
        return operand < 4;
    if (statement.is("DRAW") || statement.is("FILL"))
        return operand == 4;
    return statement.is("DOT") && operand == 2;
}

std::vector<ColourNumber> colourNumbers(const Tokens& tokens) {
    std::vector<ColourNumber> numbers;
    for (std::span rest(tokens); !rest.empty(); rest = rest.subspan(1)) {
        if (rest.front().role != Role::statement)
            continue;
        std::size_t index = 0;
        for (const auto operand : operandsOf(rest.subspan(1))) {
            const auto value = plainNumber(operand);
            if (isColourOperand(rest.front(), index++) && value && isColourNumber(*value))
                numbers.push_back({operand.front(), *value});
        }
    }
    return numbers;
}

std::optional<int> colourMeant(int number, int row, const FileFacts* file) {
    std::optional<int> colour = number;
    if (const int index = number - firstRegisterColour; file && index >= 0 && index < 4) {
        const auto after = file->colours.upper_bound(row);
        if (after != file->colours.begin())
            colour = std::prev(after)->second[index];
    }
    return colour && *colour < colourCount ? colour : std::nullopt;
}

std::optional<Call> callAtEnd(std::string_view text, Syntax syntax) {
    const Tokens tokens = tokenize(text, syntax);
    if (tokens.empty() || (tokens.back().isText() && tokens.back().role != Role::string))
        return std::nullopt;
    const bool afterBlank = tokens.back().end() < text.size();
    return syntax.isBasic() ? basicCall(tokens, afterBlank) : assemblyCall(tokens, afterBlank);
}

}  // namespace dai::editor
