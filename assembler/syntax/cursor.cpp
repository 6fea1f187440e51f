#include "assembler/syntax/cursor.h"

#include <utility>

namespace dai::assembler {

std::string_view Cursor::takeCharacter() {
    std::string_view after = rest();
    dai::takeCharacter(after);
    return {std::exchange(at_, after.data()), after.data()};
}

bool Cursor::skipQuoted() {
    const char quote = *at_++;
    while (at_ != end_) {
        const char c = *at_++;
        if (c == quote && peek() != quote)
            return true;
        if (at_ != end_ && (c == quote || (c == '\\' && quote == '"')))
            ++at_;
    }
    return false;
}

bool Cursor::skipBracketed() {
    bool quotesPair = true;
    int depth = 0;
    for (Cursor scan = *this; !scan.atEnd();) {
        const char c = scan.peek();
        if (Cursor quoted = scan; isQuote(c) && quotesPair && (quotesPair = quoted.skipQuoted())) {
            scan = quoted;
            continue;
        }
        const bool escape = c == '^' && dialect_ == Dialect::cpm && scan.rest().size() > 1;
        scan.advance(escape ? 2 : 1);
        depth += c == '<' ? 1 : 0;
        if (c == '>' && --depth == 0) {
            *this = scan;
            return true;
        }
    }
    return false;
}

void Cursor::skipOperands() {
    constexpr std::string_view escapable = ";!\\<,";
    bool operandStart = true;
    bool bracketsPair = true;
    while (!atStatementEnd()) {
        const char c = *at_;
        if (isQuote(c))
            skipQuoted();
        else if (c == '^' && dialect_ == Dialect::cpm && escapable.find(peek(1)) != escapable.npos)
            advance(2);
        else if (c != '<' || !operandStart || !bracketsPair || !(bracketsPair = skipBracketed()))
            advance();
        operandStart = c == ',' || (operandStart && isBlank(c));
    }
}

bool Cursor::nextStatement() {
    if (peek() == ';') {
        const auto mark = dialect_ == Dialect::cpm ? rest().find('!') : std::string_view::npos;
        at_ = mark == std::string_view::npos ? end_ : at_ + mark;
    }
    if (atEnd())
        return false;
    advance();
    return true;
}

}  // namespace dai::assembler
