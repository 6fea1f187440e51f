// Instructions, data and sections.
#include "assembler/engine/pass.h"

#include <fmt/core.h>

namespace dai::assembler {
namespace {

void expectComma(Cursor& cursor) {
    if (!cursor.accept(','))
        throw Fault{cursor.rest().substr(0, cursor.atStatementEnd() ? 0 : 1),
                    "a comma and another operand are due here"};
}

bool hasAnotherComma(Cursor cursor) {
    while (!cursor.atOperandEnd()) {
        if (isQuote(cursor.peek()))
            cursor.skipQuoted();
        else
            cursor.advance();
    }
    return cursor.peek() == ',';
}

/// Whether the item at the cursor is quoted text and nothing else.
bool atWholeText(Cursor cursor) {
    if (!isQuote(cursor.peek()))
        return false;
    const char* start = cursor.position();
    cursor.skipQuoted();
    const bool tooLongForValue = cursor.position() - start > 12;
    cursor.skipBlanks();
    return cursor.atOperandEnd() || tooLongForValue;
}

}  // namespace

void Pass::assembleInstruction(const Statement& statement) {
    const Mnemonic& mnemonic = *statement.head.operation->mnemonic;
    Cursor& cursor = statement.cursor;
    const int offset =
        output_.reserve(statement.place, Content::instruction, sizeOf(mnemonic.form));
    output_.at(offset) = mnemonic.opcode;
    output_.markEnd(statement.place, fallsThrough(mnemonic.flow));
    if (mnemonic.form != Form::none && cursor.atStatementEnd())
        throw Fault{statement.head.word, "an operand is missing: " + syntaxOf(mnemonic)};
    switch (mnemonic.form) {
    case Form::none: break;
    case Form::destination: takeRegister(statement, offset, Field::destination, false); break;
    case Form::source: takeRegister(statement, offset, Field::source, false); break;
    case Form::move:
        takeRegister(statement, offset, Field::destination, true);
        takeRegister(statement, offset, Field::source, false);
        break;
    case Form::destinationByte:
        takeRegister(statement, offset, Field::destination, true);
        takeField(cursor, offset + 1, Field::byte);
        break;
    case Form::pair:
    case Form::stackPair: takeRegister(statement, offset, Field::pair, false); break;
    case Form::pairWord:
        takeRegister(statement, offset, Field::pair, true);
        takeField(cursor, offset + 1, Field::word);
        break;
    case Form::indexPair: takeRegister(statement, offset, Field::indexPair, false); break;
    case Form::byte: takeField(cursor, offset + 1, Field::byte); break;
    case Form::word:
        takeField(cursor, offset + 1, hasTarget(mnemonic.flow) ? Field::target : Field::word);
        break;
    case Form::restart: takeField(cursor, offset, Field::restart); break;
    }
}

void Pass::takeRegister(const Statement& statement, int offset, Field field, bool moreFollows) {
    Cursor& cursor = statement.cursor;
    const Mnemonic& mnemonic = *statement.head.operation->mnemonic;
    Cursor after = cursor;
    const std::string_view word = after.takeName();
    const Name* name = word.size() > 1 ? names_.find(word) : names_.findRegister(cursor.peek());
    const bool spaced = isBlank(after.peek());
    after.skipBlanks();
    // SPL has a blank for the comma, so in `MVI B -1` the sign starts the second operand.
    if (name && name->isRegister &&
        (after.atOperandEnd() || (moreFollows && spaced && !hasAnotherComma(after)))) {
        if (name->key.size() > 1)
            checkStackRegister(word, field, mnemonic);
        output_.putRegister(offset, field, name->value.number, at(word));
        cursor.moveTo(after.position());
    } else {
        if (!name || !name->defined)
            noteZilogRegister(statement, word);
        takeField(cursor, offset, field);
    }
    if (moreFollows && !cursor.accept(',') &&
        (cursor.atStatementEnd() || !isBlank(cursor.position()[-1])))
        throw Fault{cursor.rest().substr(0, 0),
                    "a comma and another operand are due: " + syntaxOf(mnemonic)};
}

/// SP and PSW have the value of M, so only their names tell a wrong use.
void Pass::checkStackRegister(std::string_view word, Field field, const Mnemonic& mnemonic) {
    const std::string key = canonicalName(word);
    if (field == Field::pair && (key == "PSW") != (mnemonic.form == Form::stackPair))
        throw Fault{word, fmt::format("{} cannot be used here: {}", key, syntaxOf(mnemonic))};
    if (field < Field::pair)
        sources_.warn(at(word), fmt::format("{} is not an 8-bit register; it is taken as M", key));
}

void Pass::noteZilogRegister(const Statement& statement, std::string_view word) {
    Cursor end = statement.cursor;
    const std::string key = toUpper(end.rest().substr(0, 4)) == "(HL)" ? "HL" : toUpper(word);
    const bool noted =
        !zilogHints_.empty() && zilogHints_.back().place.text.data() == statement.head.word.data();
    if (noted || (key != "BC" && key != "DE" && key != "HL" && key != "AF"))
        return;
    end.skipOperands();
    const std::string_view operation = statement.head.word;
    zilogHints_.push_back(
        {statement.place, end.since(operation.data() + operation.size()), &names_[key]});
}

void Pass::takeField(Cursor& cursor, int offset, Field field, int count) {
    const char* start = cursor.position();
    const Expression expression = parser_.parse(cursor);
    output_.put(offset, field, expression, at(cursor.since(start)), count);
}

void Pass::emitBytes(const Statement& statement) {
    Cursor& cursor = statement.cursor;
    const bool marked = statement.head.directive() == Directive::markedBytes;
    output_.markEnd(statement.place, false);
    do {
        const char* start = cursor.position();
        const Field field = marked && !hasAnotherComma(cursor) ? Field::markedByte : Field::byte;
        parser_.context.here = output_.here();
        if (!atWholeText(cursor)) {
            takeField(cursor, output_.reserve(statement.place, Content::data, 1), field);
        } else if (const std::string text = parser_.takeText(cursor); !text.empty()) {
            output_.append(statement.place, asBytes(text).first(text.size() - 1));
            output_.put(output_.reserve(statement.place, Content::data, 1), field,
                        {{static_cast<Byte>(text.back())}}, at(cursor.since(start)));
        }
    } while (cursor.accept(','));
}

void Pass::emitWords(const Statement& statement) {
    output_.markEnd(statement.place, false);
    do {
        parser_.context.here = output_.here();
        takeField(statement.cursor, output_.reserve(statement.place, Content::data, 2),
                  Field::word);
    } while (statement.cursor.accept(','));
}

void Pass::emitSpace(const Statement& statement) {
    constexpr Word erased = 0xFF;
    Cursor& cursor = statement.cursor;
    const Directive directive = statement.head.directive();
    int count = takeKnown(statement).value_or(0);
    if (directive == Directive::align && count != 0) {
        if (output_.here().section != noSection)
            throw Fault{statement.head.word, "a floating section cannot be aligned"};
        count = (count - output_.here().number % count) % count;
    }
    const bool given = cursor.accept(',');
    if (Cursor operand = cursor; given && toUpper(statement.head.word) == "RES") {
        const Name* name = names_.find(operand.takeName());
        if ((name && name->isRegister) || toUpper(cursor.rest().substr(0, 4)) == "(HL)")
            throw Fault{statement.head.word,
                        "RES bit,register is a Z80 instruction, which the 8080 lacks"};
    }
    const bool filled = given || directive == Directive::fill;
    const int offset =
        output_.reserve(statement.place, filled ? Content::data : Content::gap, count);
    if (count > 0)
        output_.markEnd(statement.place, false);
    if (given)
        takeField(cursor, offset, Field::byte, count);
    else if (filled)
        output_.put(offset, Field::byte, {{erased}}, statement.place, count);
}

void Pass::declareBank(const Statement& statement) {
    Cursor& cursor = statement.cursor;
    const std::string_view name = takeName(cursor, "the bank's name");
    expectComma(cursor);
    const Address first = takeKnown(statement).value_or(0);
    expectComma(cursor);
    const Address last = takeKnown(statement).value_or(first);
    const std::string_view spill = cursor.accept(',') ? takeName(cursor, "a bank's name") : "";
    parser_.context.hasBanks = true;
    sections_.declareBank(statement.place.line, name, {first, last}, spill);
}

void Pass::openSection(const Statement& statement) {
    const std::string_view bank = takeName(statement.cursor, "a bank's name");
    const auto pin = statement.cursor.accept(',') ? takeKnown(statement) : std::nullopt;
    output_.enterSection(sections_.open(at(bank), pin));
}

/// Quoted or not.
std::string Pass::takeMessage(Cursor& cursor, std::string_view ifEmpty) {
    std::string message;
    if (isQuote(cursor.peek())) {
        message = takeQuoted(cursor).bytes;
    } else {
        const char* start = cursor.position();
        cursor.skipOperands();
        message = cursor.since(start);
    }
    return message.empty() ? std::string(ifEmpty) : message;
}

}  // namespace dai::assembler
