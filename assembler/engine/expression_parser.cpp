#include "assembler/engine/expression_parser.h"

#include "assembler/source_limits.h"

#include <fmt/core.h>

namespace dai::assembler {

ExpressionParser::Level ExpressionParser::levelOf(Operator operation) {
    if (operation <= Operator::shiftRight)
        return productLevel;
    if (operation <= Operator::subtract)
        return sumLevel;
    if (operation <= Operator::greaterOrEqual)
        return comparisonLevel;
    return operation == Operator::bitAnd ? andLevel : orLevel;
}

ExpressionParser::BinaryOperator ExpressionParser::binaryOperatorAt(Cursor cursor) const {
    using enum Operator;
    const char next = cursor.peek(1);
    switch (cursor.peek()) {
    case '*': return {multiply, 1};
    case '/': return {divide, 1};
    case '%': return {modulo, 1};
    case '+': return {add, 1};
    case '-': return {subtract, 1};
    case '&': return {bitAnd, 1};
    case '|': return {bitOr, 1};
    case '^': return {bitXor, 1};
    case '=': return {equal, next == '=' ? 2U : 1U};
    case '!': return {next == '=' ? notEqual : none, 2};
    case '<':
        if (next == '<' || next == '=' || next == '>')
            return {next == '<' ? shiftLeft : next == '=' ? lessOrEqual : notEqual, 2};
        return {less, 1};
    case '>':
        if (next == '>' || next == '=')
            return {next == '>' ? shiftRight : greaterOrEqual, 2};
        return {greater, 1};
    default: break;
    }
    if (!isLetter(cursor.peek()))
        return {};
    const std::string_view word = cursor.takeWord();
    const Name* name = names_.find(word);
    return {name && !isUnary(name->wordOperator) ? name->wordOperator : none, word.size()};
}

Expression ExpressionParser::parse(Cursor& cursor) {
    cursor.skipBlanks();
    Cursor again = cursor;
    depth_ = 0;
    precedenceMattered_ = leftToRight_ = false;
    const Expression expression = parseLevel(cursor, anyLevel);
    if (precedenceMattered_ && context.likeTasm) {
        const Place place{context.line, cursor.since(again.position())};
        leftToRight_ = true;
        twoReadings_.push_back({expression, parseLevel(again, anyLevel), place});
        leftToRight_ = false;
    }
    return expression;
}

Expression ExpressionParser::parseLevel(Cursor& cursor, int lowest) {
    if (depth_++ > limit::expressionDepth)
        throw Fault{cursor.rest().substr(0, 1),
                    fmt::format("this expression nests deeper than the limit of {}",
                                limit::expressionDepth)};
    Expression left = parseOperand(cursor, lowest);
    for (cursor.skipBlanks(); !cursor.atEnd() && cursor.peek() != ',' && cursor.peek() != ';';) {
        const auto [operation, length] = binaryOperatorAt(cursor);
        if (operation == Operator::none || levelOf(operation) < lowest)
            break;
        precedenceMattered_ = precedenceMattered_ || lowest != anyLevel;
        const std::string_view text = cursor.rest().substr(0, length);
        cursor.advance(length);
        const Expression right =
            parseLevel(cursor, leftToRight_ ? unaryLevel : levelOf(operation) + 1);
        left = expressions_.combine(operation, left, right, text);
        if (expressions_.termCount() > limit::waitingTerms)
            sources_.stopAtLimit(
                {context.line, text},
                fmt::format("expressions that refer forward have more terms than the limit of {}",
                            limit::waitingTerms));
    }
    --depth_;
    return left;
}

Expression ExpressionParser::parseOperand(Cursor& cursor, int lowest) {
    cursor.skipBlanks();
    if (cursor.atName())
        return parseWord(cursor, lowest);
    if (atNumber(cursor)) {
        const std::string_view text = takeNumber(cursor);
        const Number number = parseNumber(text, context.radix);
        if (number.tooLarge && context.largeNumbersAreFaults)
            throw Fault{text, inQuotes(text) + " needs more than 16 bits"};
        if (number.tooLarge)
            warn(text, fmt::format("{} needs more than 16 bits; it is taken as {}", inQuotes(text),
                                   hexLiteral(number.value, 4)));
        return {{number.value}};
    }
    if (isQuote(cursor.peek()))
        return parseCharacters(cursor);
    if (cursor.atOperandEnd())
        throw Fault{cursor.rest().substr(0, 0), "a value is missing"};
    const std::string_view sign = cursor.takeCharacter();
    switch (sign.front()) {
    case '$':
    case '*': return {context.here};
    case '+':
        return parseLevel(cursor, leftToRight_ ? unaryLevel : std::max<int>(lowest, productLevel));
    case '-':
        return parseUnary(cursor, Operator::negate, sign, std::max<int>(lowest, productLevel));
    case '~': return parseUnary(cursor, Operator::invert, sign, unaryLevel);
    case '(': {
        const Expression inner = parseLevel(cursor, anyLevel);
        if (!cursor.accept(')'))
            throw Fault{sign, "this '(' has no ')'"};
        return inner;
    }
    default: throw Fault{sign, "a value is due here, not " + inQuotes(sign)};
    }
}

Expression ExpressionParser::parseUnary(Cursor& cursor, Operator operation, std::string_view word,
                                        int lowest) {
    const Expression operand = parseLevel(cursor, leftToRight_ ? unaryLevel : lowest);
    return expressions_.combine(operation, operand, {}, word);
}

Expression ExpressionParser::parseCharacters(Cursor& cursor) {
    const char* start = cursor.position();
    const std::string text = takeText(cursor);
    if (text.size() > 2)
        throw Fault{cursor.since(start), "a value holds at most two characters"};
    if (text.size() < 2)
        return {{static_cast<Byte>(text.c_str()[0])}};
    const Word firstHigh = makeWord(static_cast<Byte>(text[0]), static_cast<Byte>(text[1]));
    const Word firstLow = wordAt(asBytes(text), 0);
    if (mayBeForMac(cursor) && firstHigh != firstLow)
        warn(cursor.since(start), fmt::format("two characters as a value are {} here, but {} in "
                                              "CP/M's ASM and MAC (dialect: cpm)",
                                              hexLiteral(firstHigh, 4), hexLiteral(firstLow, 4)));
    return {{cursor.dialect() == Dialect::cpm ? firstLow : firstHigh}};
}

/// What follows decides if it can; otherwise a name of the source wins.
bool ExpressionParser::actsAsOperator(Name& name, const Cursor& after) {
    const char next = after.peek();
    const bool isNul = name.wordOperator == Operator::isEmpty;
    const bool binary = binaryOperatorAt(after).operation != Operator::none;
    const bool operand = next == '+' || next == '-' || next == '*' || atNumber(after);
    const bool closed = after.atOperandEnd() || next == ')';
    if ((!binary && !closed) || (isNul && context.inMacroCondition))
        return true;
    if (name.defined || name.ownedBySource || (!isNul && !operand))
        return false;
    if (isNul && !after.atStatementEnd() && (next == ',' || next == ')'))
        return false;
    name.assumed = true;
    return true;
}

Expression ExpressionParser::parseWord(Cursor& cursor, int lowest) {
    const std::string_view word = cursor.takeWord();

    if (cursor.peek() == '\'' && (word == "X" || word == "x")) {
        const std::string digits = '$' + takeText(cursor);
        try {
            return {{parseNumber(digits, context.radix).value}};
        } catch (const Fault&) {
            throw Fault{cursor.since(word.data()), "X'...' holds only hexadecimal digits"};
        }
    }
    Name& name = scoped(word);
    cursor.skipBlanks();
    if (!isUnary(name.wordOperator) || !actsAsOperator(name, cursor))
        return valueOfName(name, word);
    if (name.wordOperator == Operator::isEmpty) {
        const bool empty = cursor.atStatementEnd();
        cursor.skipOperands();
        return {{empty ? trueValue : Word{0}}};
    }
    if (name.wordOperator == Operator::invert)
        return parseUnary(cursor, Operator::invert, word, std::max<int>(lowest, notLevel));
    const bool takesByte = name.wordOperator != Operator::bankOf;
    if (takesByte && cursor.dialect() == Dialect::cpm)
        return parseUnary(cursor, name.wordOperator, word, anyLevel);
    const bool bracketed = cursor.peek() == '(';
    const Expression result = parseUnary(cursor, name.wordOperator, word, unaryLevel);
    if (takesByte && !bracketed && mayBeForMac(cursor) &&
        binaryOperatorAt(cursor).operation != Operator::none)
        warn(cursor.since(word.data()),
             fmt::format("{} applies only to the first value here, but to all that follows in "
                         "CP/M's MAC (dialect: cpm); add brackets",
                         name.key));
    return result;
}

Expression ExpressionParser::valueOfName(Name& name, std::string_view word) {
    if (name.isRegister)
        return {name.value};
    if (!leftToRight_)
        noteUse(name, word);
    if (name.defined && name.formula >= 0)
        return expressions_.term(
            {.kind = Term::Kind::formula, .formula = name.formula, .text = word});
    if (name.defined || name.foreseen)
        return {name.value};
    if ((name.builtIn || name.mnemonic) && !name.ownedBySource) {
        name.assumed = true;
        return {name.builtIn ? name.value : Value{name.mnemonic->opcode}};
    }
    return expressions_.term({.kind = Term::Kind::name, .name = &name, .text = word});
}

Name& ExpressionParser::scoped(std::string_view word) {
    if (word.front() != '.')
        return names_[word];
    // A long label before many local ones must not make the work grow as their product.
    constexpr std::size_t longestScope = 256;
    return names_[std::string(context.scope.substr(0, longestScope)).append(word)];
}

void ExpressionParser::noteUse(Name& name, std::string_view text) {
    name.used = true;
    if (keepUses_)
        uses_.push_back({&name, {context.line, text}});
}

std::string ExpressionParser::takeText(Cursor& cursor) {
    QuotedText text = takeQuoted(cursor);
    for (Fault& warning : text.warnings)
        warn(warning.text, std::move(warning.message));
    return std::move(text.bytes);
}

void ExpressionParser::warn(std::string_view text, std::string message) {
    if (!leftToRight_)
        sources_.warn({context.line, text}, std::move(message));
}

void ExpressionParser::finish() {
    for (const TwoReadings& readings : twoReadings_) {
        const auto ours = expressions_.tryNow(readings.ours);
        const auto other = expressions_.tryNow(readings.leftToRight);
        if (ours && other && ours->number != other->number)
            sources_.warn(readings.place,
                          fmt::format("this is {} here, but {} in TASM, which has no precedence "
                                      "and works from left to right; add brackets",
                                      ours->number, other->number));
    }
}

}  // namespace dai::assembler
