#include "editor/analysis/line_edits.h"

#include "assembler/dai_include.h"
#include "common/strings.h"
#include "editor/analysis/tokens.h"

#include <algorithm>

namespace dai::editor {
namespace {

constexpr int usualLineStep = 10;
constexpr int highestLineNumber = 0xFFFF;
constexpr int mostUnnumberedLines = 200;

std::string oneIndent(bool tabs) { return tabs ? "\t" : "        "; }

/// The edit that turns the line into a comment or back, and whether it is one now.
std::optional<std::pair<TextEdit, bool>> commentSwitch(std::string_view line, Syntax syntax,
                                                       bool removing) {
    const Tokens tokens = tokenize(line, syntax);
    const Token* number = lineNumberOf(tokens);
    const std::size_t index = number ? number - tokens.data() + 1 : 0;
    if (index == tokens.size())
        return std::nullopt;
    const Token& first = tokens[index];
    const bool isComment = syntax.isBasic() ? first.is("REM")
                                            : first.role == Role::comment &&
                                                  (first.text[0] == ';' || first.text[0] == '*');
    if (removing) {
        const std::size_t end = syntax.isBasic() ? first.end() : first.begin + 1;
        return {{{first.begin, end + (line.substr(end).starts_with(' ') ? 1 : 0)}, isComment}};
    }
    if (syntax.isBasic())
        return {{{first.begin, first.begin, "REM "}, isComment}};
    // In the cpm dialect, `!` would end a comment that began with a semicolon.
    const bool star = syntax.dialect == assembler::Dialect::dna ||
                      (syntax.dialect == assembler::Dialect::cpm && line.find('!') != line.npos);
    const std::size_t at = number ? first.begin : 0;
    return {{{at, at, star ? "* " : "; "}, isComment}};
}

std::optional<int> numberOfLine(std::string_view line) {
    const Tokens tokens = tokenize(line, {Language::basic});
    const Token* number = lineNumberOf(tokens);
    return number && number != &tokens.back() ? number->value() : std::nullopt;
}

/// Removes the last line of the text.
std::string_view takeLastLine(std::string_view& text) {
    const std::size_t start = text.rfind('\n') + 1;
    const std::string_view line = text.substr(start);
    text = text.substr(0, start == 0 ? 0 : start - 1);
    return line;
}

}  // namespace

std::vector<TextEdit> toggleComments(std::string_view lines, Syntax syntax) {
    const std::vector<std::string_view> all = split(lines, '\n');
    const bool removing = std::ranges::all_of(all, [syntax](std::string_view line) {
        const auto found = commentSwitch(line, syntax, false);
        return !found || found->second;
    });
    std::vector<TextEdit> edits;
    for (const std::string_view line : all) {
        if (const auto found = commentSwitch(line, syntax, removing)) {
            const std::size_t start = line.data() - lines.data();
            edits.push_back(
                {start + found->first.begin, start + found->first.end, found->first.text});
        }
    }
    return edits;
}

std::optional<int> nextLineNumber(std::string_view text, std::size_t end) {
    std::string_view above = text.substr(0, end);
    const std::optional<int> own = numberOfLine(takeLastLine(above));
    if (!own)
        return std::nullopt;
    std::optional<int> previous;
    std::optional<int> next;
    for (int count = 0; count < mostUnnumberedLines && !previous && !above.empty(); ++count)
        previous = numberOfLine(takeLastLine(above));
    for (int count = 0; count < mostUnnumberedLines && !next && end < text.size(); ++count) {
        const std::size_t start = end + 1;
        end = std::min(text.find('\n', start), text.size());
        next = numberOfLine(text.substr(start, end - start));
    }

    // A larger gap is the start of a new part rather than a habit.
    const int gap = previous ? *own - *previous : 0;
    const int step = gap > 0 && gap < usualLineStep ? gap : usualLineStep;
    const int limit = next && *next > *own ? *next : highestLineNumber + 1;
    const int number = *own + step < limit ? *own + step : (*own + limit) / 2;
    return number > *own ? std::optional(number) : std::nullopt;
}

std::string indentationAfter(std::string_view line, Syntax syntax, bool tabs) {
    const Tokens tokens = tokenize(line, syntax);
    const bool startsCode =
        !tokens.empty() && tokens.front().role == Role::label && tokens.front().begin == 0 &&
        std::ranges::none_of(tokens, [](const Token& token) {
            return token.directive() == assembler::Directive::equate ||
                   token.directive() == assembler::Directive::set || token.text == "=";
        });
    if (!startsCode)
        return std::string(line.substr(0, line.find_first_not_of(" \t")));
    const auto operation = std::ranges::find_if(tokens, &Token::isOperation);
    return tabs || operation == tokens.end() || operation->begin == tokens.front().end() + 2
               ? oneIndent(tabs)
               : std::string(operation->begin, ' ');
}

TextEdit includeBuiltIn(std::string_view text, Syntax syntax, bool tabs) {
    std::size_t at = 0;
    for (std::size_t end = text.find('\n'); end != text.npos; end = text.find('\n', at)) {
        const Tokens tokens = tokenize(text.substr(at, end - at), syntax);
        if (!tokens.empty() && tokens.front().role != Role::comment)
            break;
        at = end + 1;
        if (tokens.empty())
            break;
    }
    return {at, at,
            oneIndent(tabs) + "INCLUDE \"" + std::string(assembler::builtInIncludeName) + "\"\n"};
}

}  // namespace dai::editor
