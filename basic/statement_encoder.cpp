#include "basic/statement_encoder.h"

#include "common/strings.h"

#include <fmt/core.h>

#include <algorithm>

namespace dai::basic {
namespace {

const StatementForm& formOf(Token token) { return *findStatement(static_cast<Byte>(token)); }

Token later(Token token, int forms) { return static_cast<Token>(static_cast<int>(token) + forms); }

}  // namespace

void StatementEncoder::statements() {
    do
        statement();
    while (in_.take(":"));
    if (!in_.atLineEnd()) {
        in_.advance();
        in_.fail(EntryError::syntax, in_.position() - 1,
                 "the statement is complete, so ':' or the end of the line must follow");
    }
}

void StatementEncoder::statement() {
    in_.skipBlanks();
    const std::size_t begin = in_.position();
    const std::size_t index = in_.result().statements.size();
    in_.result().statements.push_back({in_.size(), {begin, begin}});

    const std::size_t offset = in_.size();
    token_ = formAhead(keyword());
    std::string_view pattern = formOf(token_).operands;
    if (token_ == Token::ifThen || token_ == Token::onGoto) {
        operand(pattern.front());
        token_ = formAfterOperand(token_);
        pattern = formOf(token_).operands.substr(1);
    }
    in_.at(offset) = static_cast<Byte>(token_);
    operands(pattern);

    // The statements behind THEN have extents of their own.
    std::vector<EncodedStatement>& all = in_.result().statements;
    all[index].extent.end = index + 1 < all.size() ? all[index + 1].extent.begin : in_.position();
}

Token StatementEncoder::keyword() {
    const std::size_t begin = in_.position();
    const bool abbreviated = in_.take("?");
    const StatementForm* form =
        abbreviated ? statementAtStart("PRINT") : statementAtStart(in_.rest());
    if (form == nullptr)
        form = &formOf(Token::assign);
    const std::string_view word = form->keyword.name;
    in_.advance(abbreviated ? 0 : word.size());
    const std::size_t offset = in_.emit(static_cast<Byte>(form->token), begin);

    if (form->token == Token::assign && !isUpper(in_.peek()))
        in_.failWanting("a statement");
    const bool numbered = in_.result().number.has_value();
    if (form->use == (numbered ? Use::direct : Use::stored)) {
        in_.fail(EntryError::commandInvalid, begin,
                 fmt::format("{} can only be used {} a line number", word,
                             numbered ? "without" : "with"));
    }
    if (form->token == Token::data && offset != 0)
        in_.fail(EntryError::syntax, begin, "DATA must be the first statement of its line");
    return form->token;
}

/// Chooses among the forms of a word by what follows it.
Token StatementEncoder::formAhead(Token first) {
    switch (first) {
    case Token::run:
    case Token::next: return in_.atStatementEnd() ? first : later(first, 1);
    case Token::input: return in_.next() == '"' ? Token::inputPrompt : first;
    case Token::wait:
        in_.skipBlanks();
        if (in_.rest().starts_with("MEM"))
            return Token::waitMem;
        return in_.rest().starts_with("TIME") ? Token::waitTime : first;
    case Token::list:
    case Token::edit: {
        if (in_.atStatementEnd())
            return first;
        const std::string_view ahead = in_.rest();
        const std::size_t after =
            ahead.find_first_not_of(" \t", ahead.find_first_not_of("0123456789"));
        return later(first, after == std::string_view::npos || ahead[after] == ':' ? 1 : 2);
    }
    default: return first;
    }
}

Token StatementEncoder::formAfterOperand(Token first) {
    in_.skipBlanks();
    const std::string_view ahead = in_.rest();
    if (ahead.starts_with("GOTO"))
        return first == Token::ifThen ? Token::ifGoto : first;
    if (first == Token::onGoto) {
        if (!ahead.starts_with("GOSUB"))
            in_.failWanting("GOTO or GOSUB");
        return Token::onGosub;
    }
    if (!ahead.starts_with("THEN"))
        in_.failWanting("THEN or GOTO");
    const std::size_t after = ahead.find_first_not_of(" \t", 4);
    const char next = after == std::string_view::npos ? ' ' : ahead[after];
    return isDigit(next) || (next == '{' && in_.isSource()) ? Token::ifLine : first;
}

void StatementEncoder::operands(std::string_view pattern) {
    while (!pattern.empty()) {
        const char first = pattern.front();
        const std::size_t length = isUpper(first) ? pattern.find(' ') : 1;
        if (first == 'o') {
            if (in_.take("OFF")) {
                in_.emit(code::absent);
                return;
            }
        } else if (isLower(first)) {
            operand(first);
        } else if (first != ' ') {
            in_.expect(pattern.substr(0, length));
        }
        pattern.remove_prefix(length);
    }
}

void StatementEncoder::operand(char letter) {
    const auto optional = [this](bool present, char wanted) {
        if (present)
            operand(wanted);
        else
            in_.emit(code::absent);
    };
    switch (letter) {
    case 'v': variableType_ = expressions_.variable(ReferenceKind::write).type; break;
    case 'j': return loopVariable();
    case 'e': return value();
    case 'w': return listOf('v');
    case 'g': return listOf('l');
    case 'd': return listOf('d');
    case 'l': return lineNumber();
    case 'k': return optional(in_.take(","), 'i');
    case 'z': return optional(in_.take("STEP"), 'e');
    case 'm': return mode();
    case 'p': return printItems();
    case 'x': return envelopeSteps();
    case 'y': return implicitTypes();
    case 'a':
        return expressions_.arrayName(formOf(token_).keyword.name == "LOADA" ? ReferenceKind::write
                                                                             : ReferenceKind::read);
    case 'u':
        if (!in_.atStatementEnd())
            return operands(",v");
        in_.emit(code::absent);
        break;
    case 'r':
        if (isDigit(in_.next()))
            return lineNumber();
        in_.emit(0);
        in_.emit(0);
        break;
    case 'n':
        if (!in_.atStatementEnd())
            return operand('s');
        in_.emit(code::bareString);
        in_.emit(0);
        break;
    case 't':
        in_.skipBlanks();
        return in_.characters(token_ == Token::data ? TextKind::data : TextKind::comment);
    case 'b': {
        in_.skipBlanks();
        const std::size_t count = in_.emit(0);
        statements();
        in_.at(count) = static_cast<Byte>(in_.size() - count - 1);
        break;
    }
    default: return expressions_.typed(letter);
    }
}

void StatementEncoder::listOf(char letter) {
    const std::size_t count = in_.emit(0);
    do {
        if (letter == 'd')
            dimension();
        else
            operand(letter);
        ++in_.at(count);
    } while (in_.take(","));
}

void StatementEncoder::lineNumber() {
    in_.skipBlanks();
    const std::size_t origin = in_.position();
    const bool listed = token_ == Token::listLine || token_ == Token::listRange;
    const LineNumber number = in_.lineNumber(listed ? ReferenceKind::listed : ReferenceKind::jump);
    in_.emit(highByte(number), origin);
    in_.emit(lowByte(number), origin);
}

void StatementEncoder::loopVariable() {
    in_.skipBlanks();
    variableBegin_ = in_.position();
    const bool opens = token_ == Token::forLoop;
    variableType_ = expressions_.variable(opens ? ReferenceKind::write : ReferenceKind::read).type;
    if (!opens && variableType_ == Type::string)
        in_.fail(EntryError::typeMismatch, variableBegin_, "a loop's variable must be a number");
}

void StatementEncoder::value() {
    expressions_.typed(variableType_);
    if (token_ == Token::forLoop && variableType_ == Type::string)
        in_.fail(EntryError::typeMismatch, variableBegin_, "a loop's variable must be a number");
}

void StatementEncoder::dimension() {
    in_.skipBlanks();
    const std::size_t begin = in_.position();
    if (!expressions_.variable(ReferenceKind::dimension).isArray)
        in_.fail(EntryError::subscript, begin,
                 "DIM needs bounds, with '(' directly after the name");
}

void StatementEncoder::mode() {
    const std::string explanation = "the modes are 0, 1 to 6, and 1A to 6A";
    const bool ended = in_.atLineEnd();
    const std::size_t origin = in_.position();
    if (ended)
        throw EntryFault{EntryError::syntax, std::nullopt, {origin, origin}, explanation};

    int number = static_cast<Byte>(in_.peek()) - '0';
    if (in_.atLabel())
        number = in_.label();
    else
        in_.advance();
    if (number < 0 || number > 6)
        in_.fail(number < 0 ? EntryError::syntax : EntryError::numberOutOfRange, origin,
                 explanation);
    const int split = number != 0 && in_.peek() == 'A' ? 1 : 0;
    in_.advance(static_cast<std::size_t>(split));
    in_.emit(number == 0 ? textMode : static_cast<Byte>(2 * (number - 1) + split), origin);
}

void StatementEncoder::printItems() {
    const std::size_t count = in_.emit(0);
    while (!in_.atStatementEnd()) {
        expressions_.withTypeByte();
        ++in_.at(count);
        if (in_.atStatementEnd()) {
            in_.emit(code::absent);
            return;
        }
        const char separator = in_.peek();
        if (separator != ';' && separator != ',')
            in_.failWanting("';' or ',' between the items of PRINT");
        in_.emit(static_cast<Byte>(separator));
        in_.advance();
    }
}

void StatementEncoder::envelopeSteps() {
    const std::size_t count = in_.emit(0);
    do {
        operand('i');
        if (in_.atStatementEnd())
            return;
        operands(",i;");
        ++in_.at(count);
    } while (!in_.atStatementEnd());
    in_.emit(code::absent);
}

void StatementEncoder::implicitTypes() {
    Type type = Type::fpt;
    if (in_.take("INT"))
        type = Type::integer;
    else if (in_.take("STR"))
        type = Type::string;
    else if (!in_.take("FPT"))
        in_.failWanting("FPT, INT or STR");

    ImpState& imp = state_.imp;
    if (type != Type::string && in_.atStatementEnd()) {
        imp.letters.fill(type);
        imp.literals = type;
        return;
    }
    const char first = letter();
    in_.expect("-");
    for (char each = letter(); each >= first; --each)
        imp.letters[static_cast<std::size_t>(each - 'A')] = type;
}

char StatementEncoder::letter() {
    const char found = in_.next();
    if (!isUpper(found))
        in_.failWanting("a range of letters, such as I-N");
    in_.advance();
    return found;
}

}  // namespace dai::basic
