#include "assembler/syntax/statement.h"

namespace dai::assembler {
namespace {

bool atOriginSign(const Cursor& cursor) {
    if (cursor.peek() != '*' || cursor.peek(1) != '=')
        return false;
    // `*=====` and `*=*=*=` are ruled comments, but `*=*+2` reserves space.
    if (cursor.peek(2) != '*')
        return cursor.peek(2) != '=';
    const std::string_view step = trimmed(cursor.rest().substr(3));
    return step.size() > 1 && (step[0] == '+' || step[0] == '-') &&
           std::string_view{"*=+-"}.find(step[1]) == std::string_view::npos;
}

/// A word and what it means as an operation, with the cursor past the blanks after it.
struct HeadWord {
    std::string_view word;
    Name* operation = nullptr;
    bool colon = false;
};

HeadWord takeHeadWord(Cursor& cursor, const NameTable& names) {
    HeadWord field;
    if (cursor.atName() || (cursor.peek() == '#' && isLetter(cursor.peek(1)))) {
        field.word = cursor.takeWord();
    } else {
        const std::size_t length = cursor.peek() == '=' ? 1 : atOriginSign(cursor) ? 2 : 0;
        field.word = cursor.rest().substr(0, length);
        cursor.advance(length);
        if (length == 0)
            return field;
    }
    if (Name* name = names.find(field.word); name && name->isOperation())
        field.operation = name;
    if (!field.operation)
        cursor.skipBlanks();
    if (cursor.peek() == ':' && field.word.back() != '=') {
        field.colon = true;
        cursor.advance(cursor.peek(1) == ':' ? 2 : 1);
    }
    cursor.skipBlanks();
    return field;
}

bool takesOperands(const Name& operation) {
    if (operation.macro >= 0)
        return true;
    if (operation.mnemonic)
        return operation.mnemonic->form != Form::none;
    switch (operation.directive) {
    case Directive::end:
    case Directive::endIf:
    case Directive::otherwise:
    case Directive::endMacro:
    case Directive::exitMacro:
    case Directive::dephase: return false;
    default: return true;
    }
}

bool isExtraDirective(const Name& name) { return name.extraDirective && name.macro < 0; }

/// Whether `second` is better read as the operand of the operation before it, as in `CALL SET`.
bool isOperandOf(const Name& first, const HeadWord& second, const Cursor& after, Column column) {
    if (second.word == "=")
        return first.macro >= 0 && after.atOperandEnd();
    const Directive directive = second.operation->effectiveDirective();
    if (directive == Directive::macro)
        return column == Column::later && first.macro < 0 && after.atOperandEnd();
    const bool sum = after.position() == second.word.data() + second.word.size() &&
                     (after.peek() == '+' || after.peek() == '-');
    if (definesName(directive))
        return after.atOperandEnd() || sum;
    if ((column == Column::later && !isExtraDirective(first)) ||
        first.effectiveDirective() == Directive::none || isExtraDirective(*second.operation))
        return true;
    if (!takesOperands(first) && first.directive != Directive::end)
        return false;
    // After a line number, `DBL TEXT` is far likelier to be a pointer than a label.
    const bool seldomALabel = first.key == "DBL" || first.key == "DW" || first.key == "DB" ||
                              first.key == "ORG" || first.key == "IF";
    if (column == Column::lost && seldomALabel &&
        (!second.operation->mnemonic || after.atStatementEnd()))
        return true;
    const bool needsMore = second.operation->macro < 0 && takesOperands(*second.operation);
    return sum || after.peek() == ',' || (needsMore && after.atStatementEnd());
}

/// Whether `first`, which has no colon, is a label. The cursor is after it.
bool isLabel(const HeadWord& first, Cursor cursor, Column column, const NameTable& names) {
    if (!first.operation)
        return first.word != "=" && first.word.front() != '#';
    const bool dnaLabelField = column == Column::first && cursor.dialect() == Dialect::dna;
    if (cursor.atStatementEnd()) {
        const bool extra = isExtraDirective(*first.operation);
        const bool usefulAlone = first.operation->directive != Directive::ignored;
        return dnaLabelField ||
               (extra && first.word.front() != '.' && (column != Column::later || !usefulAlone));
    }
    // No operation's name is one character long, and most operands are.
    if (cursor.peek() != '=' && !isNamePart(cursor.peek(1)) && !dnaLabelField)
        return false;
    if (first.word.front() == '#' || first.word.back() == '=')
        return false;
    const HeadWord second = takeHeadWord(cursor, names);
    if (!second.operation || second.colon)
        return false;
    if (first.word.front() == '.' && !definesName(second.operation->effectiveDirective()))
        return false;
    return dnaLabelField || !isOperandOf(*first.operation, second, cursor, column);
}

void skipDnaField(Cursor& cursor) {
    while (!cursor.atEnd() && !isBlank(cursor.peek()) && cursor.peek() != ';') {
        if (isQuote(cursor.peek()))
            cursor.skipQuoted();
        else if (!cursor.accept(','))
            cursor.advance();
    }
}

}  // namespace

std::optional<Column> startLine(Cursor& cursor) {
    if (cursor.peek() == '$')
        return std::nullopt;
    while (cursor.peek() == '\f')
        cursor.advance();
    Column column = isBlank(cursor.peek()) ? Column::later : Column::first;
    cursor.skipBlanks();
    if (isDigit(cursor.peek())) {
        Cursor after = cursor;
        while (isDigit(after.peek()))
            after.advance();
        if (isBlank(after.peek()) || after.atStatementEnd() || after.peek() == '*') {
            cursor = after;
            cursor.skipBlanks();
            column = Column::lost;
        }
    }
    if (cursor.atEnd() || (cursor.peek() == '*' && !atOriginSign(cursor)))
        return std::nullopt;
    return column;
}

StatementHead takeHead(Cursor& cursor, Column column, const NameTable& names) {
    cursor.skipBlanks();
    const HeadWord first = takeHeadWord(cursor, names);
    if (first.word.empty() || !(first.colon || isLabel(first, cursor, column, names)))
        return {{}, first.word, first.operation};
    const Cursor afterLabel = cursor;
    const HeadWord second = takeHeadWord(cursor, names);
    // In `CAL NAME`, a slip must not pass as a label before a little-known directive.
    const bool slip = !first.colon && column == Column::later && second.operation &&
                      isExtraDirective(*second.operation);
    if (!second.colon)
        return {first.word, second.word, slip ? nullptr : second.operation, first.colon};
    cursor = afterLabel;
    return {first.word, cursor.rest().substr(0, 0), nullptr, first.colon, true};
}

const char* endOfDnaOperands(Cursor cursor, const StatementHead& head) {
    if (!head.operation || !takesOperands(*head.operation))
        return cursor.position();
    const Directive directive = head.directive();
    if (directive == Directive::define || directive == Directive::ignored)
        return cursor.position() + cursor.rest().size();
    const char* start = cursor.position();
    skipDnaField(cursor);
    const Mnemonic* mnemonic = head.operation->macro < 0 ? head.operation->mnemonic : nullptr;
    const Form form = mnemonic ? mnemonic->form : Form::none;
    const bool twoOperands =
        form == Form::move || form == Form::destinationByte || form == Form::pairWord;
    if (twoOperands && cursor.since(start).find(',') == std::string_view::npos) {
        cursor.skipBlanks();
        skipDnaField(cursor);
    }
    return cursor.position();
}

void skipStatement(Cursor& cursor, const StatementHead& head) {
    if (head.anotherLabel)
        return;
    if (cursor.dialect() == Dialect::dna) {
        cursor.moveTo(endOfDnaOperands(cursor, head));
        cursor.cutAt(cursor.position());
        return;
    }
    const Directive directive = head.directive();
    const bool backslashIsText = directive == Directive::define ||
                                 directive == Directive::include ||
                                 directive == Directive::includeBinary;
    cursor.skipOperands();
    while (backslashIsText && cursor.peek() == '\\') {
        cursor.advance();
        cursor.skipOperands();
    }
}

}  // namespace dai::assembler
