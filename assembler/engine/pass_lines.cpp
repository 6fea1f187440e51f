// Lines and statements, and what is said when one makes no sense.
#include "assembler/engine/pass.h"

#include "assembler/source_limits.h"
#include "assembler/zilog.h"

#include <fmt/core.h>

#include <utility>

namespace dai::assembler {

std::string Pass::refusal(Directive directive, std::string_view word, std::string_view operands) {
    const std::string name = toUpper(word);
    if (directive == Directive::linking)
        return name + " is not supported, as there is no linker; use INCLUDE and ORG";
    if (directive == Directive::unsupported)
        return inQuotes(word) + " is not supported";
    if (const auto intel = intelSpelling(word, operands))
        return name + " is a Z80 mnemonic; the 8080 spelling is " + inQuotes(*intel);
    return fmt::format("{} is {} instruction, which the 8080 lacks", name,
                       name == "RIM" || name == "SIM" ? "an 8085" : "a Z80");
}

void Pass::readFile(int file) {
    sources_.reconsiderDialect(file, names_);
    const Dialect& dialect = sources_.file(file).survey.dialect;  // An INCLUDE may change it.
    const std::size_t conditionals = conditionals_.size();
    std::string_view rest = sources_.file(file).toRead();
    for (int number = 1; !rest.empty() && !stopped(); ++number) {
        const std::string_view text = rest.substr(0, rest.find('\n'));
        rest.remove_prefix(std::min(text.size() + 1, rest.size()));
        Cursor cursor(text, dialect);
        std::optional<Column> column = startLine(cursor);
        if (commentEnd_ != '\0') {
            commentEnd_ = text.find(commentEnd_) == std::string_view::npos ? commentEnd_ : '\0';
            column.reset();
        }
        if (cursor.peek() == ';' && dialect != Dialect::cpm)
            column.reset();
        if (!column && !options_.listing)
            continue;
        const int line = sources_.addLine({text, file, number, -1, sources_.lineCount()});
        if (column)
            readLine(line, cursor, *column);
    }
    closeScope(conditionals);
}

void Pass::readLine(int line, Cursor cursor, Column column) {
    if (replacements_.any() && active_ && !openBody_) {
        if (const auto text = replacements_.apply(cursor, expandedBytes_, limit::expandedBytes)) {
            spend({line, cursor.rest()}, 0, 0);
            Line replaced = sources_.line(line);
            replaced.text = names_.keep(*text);
            cursor = Cursor(replaced.text, cursor.dialect());
            line = sources_.addLine(replaced);
        }
    }
    const bool likeTasm = sources_.file(sources_.line(line).file).survey.likeTasm;
    do {
        parser_.context.line = line;
        parser_.context.likeTasm = likeTasm;
        do {
            if (openBody_)
                collect(cursor, column);
            else
                readStatement(cursor, column);
            column = Column::later;
            if (sources_.errorCount() > limit::errors)
                throw LimitReached{};
        } while (!cursor.atStatementEnd() && !stopped());
    } while (!stopped() && cursor.nextStatement());
}

/// Leaves the cursor at the statement's end, or at a second label.
void Pass::readStatement(Cursor& cursor, Column column) {
    const StatementHead head = takeHead(cursor, column, names_);
    const Statement statement{head, cursor, at(head.word)};
    if (!active_ && !isConditional(head.directive())) {
        skipStatement(cursor, head);
        return;
    }
    const Cursor whole = cursor;
    if (cursor.dialect() == Dialect::dna && head.operation) {
        Cursor comment = cursor;
        comment.moveTo(endOfDnaOperands(cursor, head));
        cursor.cutAt(comment.position());
        warnOfDnaComment(statement, comment);
    }
    const Cursor operands = cursor;
    try {
        if (head.operation)
            execute(statement);
        else if (!head.anotherLabel && (!head.word.empty() || !cursor.atStatementEnd()))
            refuseUnknown(statement, column);
        else if (!head.label.empty())
            defineLoneLabel(head, column);
        if (!head.anotherLabel)
            expectEnd(cursor);
    } catch (const Fault& fault) {
        cursor = whole;
        skipStatement(cursor, head);
        recover(fault, statement, operands);
    }
}

void Pass::execute(const Statement& statement) {
    const StatementHead& head = statement.head;
    const Directive directive = head.directive();
    const bool labelComesAfter = directive == Directive::origin || directive == Directive::section;
    if (!head.label.empty() && !definesName(directive) && !labelComesAfter && active_)
        defineLabel(head.label);
    parser_.context.here = output_.here();
    if (head.operation->macro >= 0)
        callMacro(statement);
    else if (head.operation->mnemonic)
        assembleInstruction(statement);
    else if (isConditional(directive))
        runConditional(statement);
    else if (opensBody(directive))
        openBody(statement);
    else
        runDirective(statement);
    if (!head.label.empty() && labelComesAfter)
        defineLabel(head.label);
}

void Pass::runDirective(const Statement& statement) {
    Cursor& cursor = statement.cursor;
    const std::string_view word = statement.head.word;
    switch (const Directive directive = statement.head.directive()) {
    case Directive::origin:
        if (const auto address = takeKnown(statement))
            output_.setOrigin(*address, word);
        break;
    case Directive::equate:
    case Directive::set: defineValue(statement); break;
    case Directive::bytes:
    case Directive::markedBytes: emitBytes(statement); break;
    case Directive::words: emitWords(statement); break;
    case Directive::space:
    case Directive::fill:
    case Directive::align: emitSpace(statement); break;
    case Directive::include:
    case Directive::macroLibrary: include(statement); break;
    case Directive::includeBinary: includeBinary(statement); break;
    case Directive::phase: output_.startPhase(takeKnown(statement).value_or(0)); break;
    case Directive::dephase: output_.endPhase(); break;
    case Directive::define: replacements_.define(cursor); break;
    case Directive::undefine: names_[takeName(cursor, "a name")].replacement = -1; break;
    case Directive::error:
        sources_.error(statement.place, takeMessage(cursor, "an ERROR line was reached"));
        break;
    case Directive::end:
        ended_ = true;
        if (const char* start = cursor.position(); !cursor.atStatementEnd())
            entry_ = {parser_.parse(cursor), at(cursor.since(start)), {}};
        break;
    case Directive::radix: {
        const unsigned old = std::exchange(parser_.context.radix, 10);
        const unsigned radix = takeKnown(statement).value_or(old);
        if (radix < 2 || radix > 16)
            throw Fault{word, "the radix must be from 2 to 16"};
        parser_.context.radix = radix;
        break;
    }
    case Directive::comment:
        if (cursor.rest().find(cursor.peek(), 1) == std::string_view::npos)
            commentEnd_ = cursor.peek();
        cursor.moveToEnd();
        break;
    case Directive::processor:
        if (const std::string name = takeMessage(cursor); name.find("8080") == std::string::npos)
            throw Fault{word, "only the 8080 is supported, not " + inQuotes(name)};
        break;
    case Directive::ignored:
        while (cursor.skipOperands(),
               cursor.peek() == '\\' && !isBlank(cursor.peek(1)) && cursor.peek(1) != '.')
            cursor.advance();
        break;
    case Directive::bank: declareBank(statement); break;
    case Directive::section: openSection(statement); break;
    case Directive::assertion: {
        const char* start = cursor.position();
        const Expression condition = parser_.parse(cursor);
        const std::string_view text = cursor.since(start);
        const std::string quoted = inQuotes(text);
        assertions_.push_back(
            {condition, at(text), cursor.accept(',') ? takeMessage(cursor, quoted) : quoted});
        break;
    }
    case Directive::local: declareLocals(statement); break;
    case Directive::exitMacro:
        if (!frame_)
            throw Fault{word, "EXITM is outside any macro or repeat"};
        frame_->leaving = true;
        break;
    case Directive::endMacro: throw Fault{word, "ENDM has no MACRO, REPT, IRP or IRPC"};
    default: {
        const char* start = cursor.position();
        cursor.skipOperands();
        throw Fault{word, refusal(directive, word, cursor.since(start))};
    }
    }
}

void Pass::expectEnd(Cursor& cursor) {
    cursor.skipBlanks();
    if (cursor.atStatementEnd())
        return;
    Cursor spare = cursor;
    spare.skipOperands();
    const std::string_view text = spare.since(cursor.position());
    if (text.front() == ',')
        throw Fault{text, "there is one operand too many: " + inQuotes(text)};
    throw Fault{
        text,
        fmt::format("unexpected {} after the statement{}", inQuotes(text),
                    cursor.dialect() == Dialect::dna
                        ? ""
                        : "; a comment needs ';', unless the file starts with '; dialect: dna'")};
}

void Pass::refuseUnknown(const Statement& statement, Column column) {
    const StatementHead& head = statement.head;
    // In `MVX A,1` the first word was taken for a label only because it is no operation.
    const bool wordHasOperands = head.word.size() > 1 && !statement.cursor.atOperandEnd();
    const bool labelMeant =
        head.colon ||
        (column != Column::later && !head.word.empty() &&
         (wordHasOperands || (statement.cursor.atStatementEnd() && head.word.size() > 1 &&
                              expressions_.suggestion(head.label, true).empty())));
    const std::string_view word = head.label.empty() || labelMeant ? head.word : head.label;
    if (!head.label.empty() && labelMeant)
        defineLabel(head.label);
    else if (!head.label.empty())
        parser_.scoped(head.label).excused = true;
    if (word.empty()) {
        const std::string_view sign = statement.cursor.takeCharacter();
        throw Fault{sign, "a label or an operation is due here, not " + inQuotes(sign)};
    }
    throw Fault{word, fmt::format("{} is not an instruction, a directive or a macro{}",
                                  inQuotes(word), expressions_.suggestion(word, true))};
}

/// The cursor of `statement` is at its end.
void Pass::recover(const Fault& fault, const Statement& statement, Cursor operands) {
    const StatementHead& head = statement.head;
    if (!head.label.empty() && head.operation)
        parser_.scoped(head.label).excused = true;
    if (!head.operation && textMissing_)
        return;
    if (!zilogHints_.empty() && zilogHints_.back().place.text.data() == head.word.data()) {
        zilogHints_.back().name->excused = true;
        zilogHints_.pop_back();
    }
    std::string message = fault.message;
    const std::string_view written =
        statement.cursor.since(std::min(operands.position(), statement.cursor.position()));
    if (const auto intel = head.operation && head.operation->mnemonic
                               ? intelSpelling(head.word, written)
                               : std::nullopt) {
        if (canonicalName(*intel) !=
            canonicalName(std::string(head.word) + " " + std::string(written)))
            message +=
                fmt::format("; if this is Z80 code, the 8080 spelling is {}", inQuotes(*intel));
    }
    const std::string_view line = sources_.line(parser_.context.line).text;
    const std::string_view before = line.substr(
        0, std::min<std::size_t>(static_cast<std::size_t>(operands.position() - line.data()), 400));
    if (operands.dialect() == Dialect::cpm &&
        before.find('!', before.find(';')) != std::string_view::npos)
        message += "; in the cpm dialect, '!' ends a comment";
    sources_.error(at(fault.text), std::move(message));
}

void Pass::warnOfDnaComment(const Statement& statement, Cursor comment) {
    const Name& operation = *statement.head.operation;
    const Form form = operation.mnemonic ? operation.mnemonic->form : Form::word;
    if (statement.cursor.atEnd() || sizeOf(form) == 1 || !active_ ||
        isQuote(comment.position()[-1]))
        return;
    comment.skipBlanks();
    const std::string_view sign = comment.rest().substr(0, 1);
    if (sign.empty() || std::string_view("+-*/").find(sign) == std::string_view::npos)
        return;
    comment.accept(sign.front());
    if (comment.atName() || atNumber(comment) || isQuote(comment.peek()) || comment.peek() == '(' ||
        comment.peek() == '$')
        sources_.warn(at(sign), "in the dna dialect a blank ends the operand, so this is a "
                                "comment; remove the blanks if it is part of the expression");
}

/// At the end of a file or an expansion, which must close what it opened.
void Pass::closeScope(std::size_t conditionals) {
    if (openBody_) {
        sources_.error(openBody_->place, toUpper(openBody_->place.text) + " has no ENDM");
        openBody_.reset();
        textMissing_ = true;
    } else if (conditionals_.size() > conditionals && !(frame_ && frame_->leaving)) {
        sources_.report(ended_ ? Severity::warning : Severity::error, conditionals_.back().place,
                        "this IF has no ENDIF");
    }
    if (conditionals_.size() > conditionals) {
        conditionals_.resize(conditionals);
        active_ = true;
    }
}

void Pass::spend(Place place, std::size_t lines, std::size_t bytes) {
    expandedLines_ += lines;
    expandedBytes_ += bytes;
    if (expandedLines_ > limit::expandedLines)
        sources_.stopAtLimit(
            place, fmt::format(
                       "macros, repeats and repeated includes make more lines than the limit of {}",
                       limit::expandedLines));
    if (expandedBytes_ > limit::expandedBytes)
        sources_.stopAtLimit(place, fmt::format("macros, repeats, DEFINE and repeated includes "
                                                "make more text than the limit of {} MB",
                                                limit::expandedBytes >> 20U));
}

}  // namespace dai::assembler
