#include "editor/analysis/tokens.h"

#include "assembler/tokens.h"
#include "basic/tokenizer.h"
#include "common/strings.h"

#include <algorithm>

namespace dai::editor {
namespace {

constexpr std::size_t longestTokenizedLine = 4096;

Role roleOf(basic::LexemeKind kind) {
    using enum basic::LexemeKind;
    switch (kind) {
    case lineNumber: return Role::lineNumber;
    case lineTarget: return Role::lineTarget;
    case statement: return Role::statement;
    case function: return Role::function;
    case operatorWord: return Role::operatorWord;
    case variable: return Role::name;
    case number: return Role::number;
    case string: return Role::string;
    case comment: return Role::comment;
    case data: return Role::data;
    case label: return Role::bracedLabel;
    default: return Role::mark;
    }
}

Role roleOf(assembler::TokenKind kind) {
    using enum assembler::TokenKind;
    switch (kind) {
    case lineNumber: return Role::lineNumber;
    case label: return Role::label;
    case mnemonic: return Role::statement;
    case directive: return Role::directive;
    case macro: return Role::macro;
    case registerName: return Role::registerName;
    case wordOperator: return Role::operatorWord;
    case name: return Role::name;
    case number: return Role::number;
    case text: return Role::string;
    case comment: return Role::comment;
    default: return Role::mark;
    }
}

}  // namespace

bool Token::is(std::string_view word) const {
    return std::ranges::equal(text, word, {}, [](char c) { return toUpper(c); });
}

assembler::Directive Token::directive() const {
    const auto* info = role == Role::directive ? assembler::findDirective(text) : nullptr;
    return info ? info->directive : assembler::Directive::none;
}

std::optional<int> Token::value() const {
    const auto number =
        text.starts_with('#') ? parseUnsigned(text.substr(1), 16) : parseUnsigned(text, 10);
    if (!number || *number > 0xFFFF)
        return std::nullopt;
    return static_cast<int>(*number);
}

Tokens tokenize(std::string_view line, Syntax syntax) {
    line = line.substr(0, longestTokenizedLine);
    Tokens tokens;
    const auto add = [&](auto kind, std::size_t begin, std::size_t length) {
        if (length > 0)
            tokens.push_back({roleOf(kind), begin, line.substr(begin, length)});
    };
    if (syntax.isBasic()) {
        for (const basic::Lexeme& lexeme : basic::tokenize(line))
            add(lexeme.kind, lexeme.begin, lexeme.length);
    } else {
        for (const assembler::Token& token : assembler::tokenizeLine(line, syntax.dialect))
            add(token.kind, token.offset, token.length);
    }
    return tokens;
}

const Token* tokenAt(const Tokens& tokens, std::size_t offset) {
    const Token* found = nullptr;
    for (const Token& token : tokens) {
        if (token.begin <= offset && offset <= token.end() && (!found || token.role != Role::mark))
            found = &token;
    }
    return found;
}

const Token* lineNumberOf(const Tokens& tokens) {
    const auto found = std::ranges::find(tokens, Role::lineNumber, &Token::role);
    return found == tokens.end() ? nullptr : &*found;
}

}  // namespace dai::editor
