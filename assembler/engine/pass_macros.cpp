// Conditionals, macros and repeats.
#include "assembler/engine/pass.h"

#include "assembler/source_limits.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace dai::assembler {

void Pass::runConditional(const Statement& statement) {
    const Directive directive = statement.head.directive();
    if (opensConditional(directive)) {
        if (conditionals_.size() == limit::conditionalDepth)
            sources_.stopAtLimit(
                statement.place,
                fmt::format("IFs nest deeper than the limit of {}", limit::conditionalDepth));
        // If the condition is faulty, neither part is assembled.
        conditionals_.push_back({statement.place, active_, true});
        if (!std::exchange(active_, false))
            skipStatement(statement.cursor, statement.head);
        else
            active_ = conditionals_.back().taken = testCondition(statement);
        return;
    }
    if (conditionals_.size() <= (frame_ ? frame_->conditionals : 0))
        throw Fault{statement.head.word, toUpper(statement.head.word) + " has no IF"};
    Conditional& open = conditionals_.back();
    const bool wasActive = active_;
    const bool outerActive = open.outerActive;
    // Old sources name the condition again after ELSE and ENDIF.
    statement.cursor.skipOperands();
    if (directive == Directive::endIf) {
        active_ = outerActive;
        conditionals_.pop_back();
    } else if (std::exchange(open.hadElse, true) && outerActive) {
        throw Fault{statement.head.word, "this IF has had its ELSE already"};
    } else {
        active_ = outerActive && !open.taken;
    }
    if (!statement.head.label.empty() && active_ && !wasActive)
        defineLabel(statement.head.label);
}

bool Pass::testCondition(const Statement& statement) {
    Cursor& cursor = statement.cursor;
    const Directive directive = statement.head.directive();
    if (directive == Directive::ifFirstPass)
        return true;
    if (directive == Directive::ifDefined || directive == Directive::ifUndefined) {
        const std::string_view word = takeName(cursor, "a name");
        Name& name = parser_.scoped(word);
        parser_.noteUse(name, word);
        const bool defined =
            name.defined || name.builtIn || name.macro >= 0 || name.replacement >= 0;
        return defined == (directive == Directive::ifDefined);
    }
    if (directive == Directive::ifBlank || directive == Directive::ifNotBlank)
        return trimmed(takeArgument(cursor)).empty() == (directive == Directive::ifBlank);
    if (directive == Directive::ifIdentical || directive == Directive::ifDifferent) {
        const std::string first = takeArgument(cursor);
        cursor.accept(',');
        return (first == takeArgument(cursor)) == (directive == Directive::ifIdentical);
    }
    Cursor start = cursor;
    parser_.context.inMacroCondition = frame_ != nullptr;
    const Word value = takeKnown(statement).value_or(0);
    parser_.context.inMacroCondition = false;
    if (directive == Directive::ifFalse)
        return value == 0;
    if (cursor.dialect() == Dialect::cpm)
        return (value & 1U) != 0;
    const std::string_view text = cursor.since(start.position());
    if (value != 0 && value != trueValue && parser_.mayBeForMac(cursor) &&
        toUpper(start.takeName()) == "NOT")
        sources_.warn(at(text), fmt::format("this is {}, which is true as it is not zero; CP/M's "
                                            "ASM and MAC test only bit 0 (dialect: cpm)",
                                            hexLiteral(value, 4)));
    return value != 0;
}

void Pass::openBody(const Statement& statement) {
    Cursor& cursor = statement.cursor;
    const Directive directive = statement.head.directive();
    // It is open even if the operands are faulty, so that the body causes no more errors.
    OpenBody& body = openBody_.emplace(OpenBody{directive, statement.place});
    if (directive == Directive::repeat) {
        body.count = takeKnown(statement).value_or(0);
    } else if (directive == Directive::macro) {
        if (statement.head.label.empty())
            throw Fault{statement.head.word, "MACRO needs a name before it"};
        body.name = &names_[statement.head.label];
        const char* start = cursor.position();
        for (; !cursor.atStatementEnd(); cursor.accept(',')) {
            const std::string_view word = takeName(cursor, "a parameter's name");
            if (body.macro.parameters.size() == limit::macroNames)
                throw Fault{word, fmt::format("the macro has more parameters than the limit of {}",
                                              limit::macroNames)};
            body.macro.parameters.push_back(&names_[word]);
        }
        if (body.name->macro < 0)
            macroDefinitions_.push_back({std::string(statement.head.label),
                                         std::string(cursor.since(start)),
                                         sources_.spanOf(at(statement.head.label)).position});
    } else {
        body.macro.parameters.push_back(&names_[takeName(cursor, "a parameter's name")]);
        if (!cursor.accept(','))
            throw Fault{cursor.rest().substr(0, 0), "a comma and the items are due here"};
        const std::string_view written = cursor.rest().substr(0, 1);
        const std::string list = takeCallArgument(statement);
        spend(statement.place, directive == Directive::repeatCharacters ? list.size() / 2 : 0, 0);
        try {
            if (directive == Directive::repeatItems ||
                (list.empty() && cursor.dialect() == Dialect::cpm))
                body.items = splitItems(list, cursor.dialect());
        } catch (const Fault& fault) {
            throw Fault{written, fault.message};
        }
        for (std::string_view rest = list;
             directive == Directive::repeatCharacters && !rest.empty();) {
            const char* first = rest.data();
            takeCharacter(rest);
            body.items.emplace_back(first, rest.data());
        }
        body.count = static_cast<int>(body.items.size());
    }
}

void Pass::collect(Cursor& cursor, Column column) {
    cursor.skipBlanks();
    const char* start = cursor.position();
    Cursor joined = cursor;
    joined.allowJoinedWords();
    const StatementHead head = takeHead(joined, column, names_);
    cursor.moveTo(joined.position());
    skipStatement(cursor, head);
    std::string_view text = cursor.since(start);
    // A parameter may stand for the operation, and then only its expansion shows the operands.
    if (cursor.dialect() == Dialect::dna && !head.operation && !head.anotherLabel)
        text = {start, joined.position() + joined.rest().size()};
    const bool closes = head.directive() == Directive::endMacro && openBody_->nesting-- == 0;
    openBody_->nesting += opensBody(head.directive()) ? 1 : 0;
    if (closes)
        text = {start, head.word.data()};
    if (!text.empty())
        openBody_->macro.body.push_back({text, parser_.context.line, column});
    if (closes)
        closeBody();
}

void Pass::closeBody() {
    OpenBody body = *std::exchange(openBody_, std::nullopt);
    if (body.directive == Directive::macro) {
        if (body.name) {
            body.name->macro = static_cast<int>(macros_.size());
            macros_.push_back(std::move(body.macro));
        }
        return;
    }
    const int expansion = sources_.addExpansion(body.place.line, {});
    for (int round = 0; round < body.count; ++round) {
        std::vector<Binding> bindings;
        if (!body.items.empty())
            bindings.push_back({body.macro.parameters.front(),
                                std::move(body.items[static_cast<std::size_t>(round)])});
        if (!expand(body.macro, std::move(bindings), body.place, expansion))
            break;
    }
}

std::string Pass::takeCallArgument(const Statement& statement) {
    if (!statement.cursor.accept('%'))
        return takeArgument(statement.cursor);
    const Word value = takeKnown(statement).value_or(0);
    if (parser_.context.radix == 10)
        return std::to_string(value);
    return hexLiteral(value, 1);
}

void Pass::callMacro(const Statement& statement) {
    const Macro& macro = macros_[static_cast<std::size_t>(statement.head.operation->macro)];
    std::vector<Binding> bindings;
    for (const Name* parameter : macro.parameters)
        bindings.push_back({parameter, {}});
    spend(statement.place, 0, 8 * bindings.size());
    std::size_t index = 0;
    do {
        std::string argument = takeCallArgument(statement);
        if (index < bindings.size())
            bindings[index++].text = std::move(argument);
    } while (statement.cursor.accept(','));
    expand(macro, std::move(bindings), statement.place,
           sources_.addExpansion(statement.place.line, statement.head.word));
}

void Pass::declareLocals(const Statement& statement) {
    if (!frame_)
        throw Fault{statement.head.word, "LOCAL is outside any macro or repeat"};
    do {
        const std::string_view word = takeName(statement.cursor, "a name");
        if (frame_->bindings.size() >= limit::macroNames)
            throw Fault{
                word,
                fmt::format("the macro has more parameters and LOCAL names than the limit of {}",
                            limit::macroNames)};
        frame_->bindings.push_back({&names_[word], fmt::format("??{:04}", ++localCount_)});
    } while (statement.cursor.accept(','));
}

/// False if EXITM or END cut it short.
bool Pass::expand(const Macro& macro, std::vector<Binding> bindings, Place call, int expansion) {
    if (macroDepth_ == limit::macroDepth)
        sources_.stopAtLimit(
            call,
            fmt::format("macros and repeats nest deeper than the limit of {}", limit::macroDepth));
    spend(call, macro.body.empty() ? 1 : 0, 0);
    Frame frame{std::move(bindings), conditionals_.size()};
    Frame* const outer = std::exchange(frame_, &frame);
    const int outerLine = parser_.context.line;
    ++macroDepth_;
    const bool insideMacro = sources_.expansion(expansion).insideMacro;
    for (auto body = macro.body.begin(); body != macro.body.end() && !stopped(); ++body) {
        Line line = sources_.line(body->line);
        const Dialect dialect = sources_.file(line.file).survey.dialect;
        Substitution done;
        if (!frame.bindings.empty())
            done = substitute(body->text, dialect, frame.bindings, names_, limit::expandedBytes);
        spend(call, 1,
              std::max(body->text.size(), done.text.size()) * (1 + frame.bindings.size() / 32));
        if (!done.joinedNumber.empty() && active_)
            sources_.warn({body->line, done.joinedNumber},
                          "'&' joins the parameter to the number; for AND, put blanks round it");
        line.text = done.changed ? names_.keep(done.text) : body->text;
        line.expansion = expansion;
        line.site = insideMacro ? sources_.line(call.line).site : line.site;
        // An empty argument may have stood for the label.
        const bool indented = !line.text.empty() && isBlank(line.text.front());
        readLine(sources_.addLine(line), Cursor(line.text, dialect),
                 indented ? Column::later : body->column);
    }
    const bool whole = !stopped();
    closeScope(frame.conditionals);
    --macroDepth_;
    frame_ = outer;
    parser_.context.line = outerLine;
    return whole;
}

}  // namespace dai::assembler
