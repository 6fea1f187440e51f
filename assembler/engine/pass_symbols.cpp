// Defining names, and operands whose values are needed at once.
#include "assembler/engine/pass.h"

#include <fmt/core.h>

#include <algorithm>

namespace dai::assembler {

void Pass::predefine() {
    for (const std::string& key : hindsight_.ownNames)
        names_[key].ownedBySource = true;
    for (const auto& [key, value] : hindsight_.laterConstants) {
        names_[key].foreseen = true;
        names_[key].value.number = value;
    }
    for (const Definition& definition : options_.definitions) {
        Name& name = names_[definition.name];
        if (name.isRegister) {
            sources_.error({},
                           inQuotes(definition.name) + " is a register, and cannot be predefined");
            continue;
        }
        if (!name.defined)
            definedNames_.push_back(&name);
        name.defined = true;
        name.kind = SymbolKind::predefined;
        name.value = {definition.value, definition.bank};
        name.definition.text = definition.name;
    }
}

/// Marks the name as defined here. Null if it has been defined before.
Name* Pass::claim(std::string_view word, SymbolKind kind) {
    Name& name = parser_.scoped(word);
    if (name.defined || name.isRegister)
        return nullptr;
    if (name.assumed)
        hindsight_.ownNames.emplace(name.key);
    name.defined = true;
    name.kind = kind;
    name.definition = at(word);
    definedNames_.push_back(&name);
    return &name;
}

void Pass::reportDuplicate(const Name& name, Place place) {
    if (name.isRegister) {
        sources_.error(place, inQuotes(place.text) + " is a register, so it cannot be defined");
        return;
    }
    const std::string_view first = name.definition.text;
    std::string message = inQuotes(place.text) +
                          (name.definition.line < 0 ? " is predefined" : " is already defined");
    if (first != place.text && first.starts_with('.') == place.text.starts_with('.'))
        message += fmt::format(", as {}: {} in names", inQuotes(first),
                               toUpper(first) == toUpper(place.text) ? "letter case does not count"
                                                                     : "'$' does not count");
    sources_.report(Severity::error, place, message, name.definition,
                    name.definition.line < 0 ? "" : "the first definition is here");
}

void Pass::defineLabel(std::string_view word) {
    Name* name = claim(word, SymbolKind::label);
    if (name)
        name->value = output_.here();
    else
        reportDuplicate(parser_.scoped(word), at(word));
    if (word.front() == '.' || word.starts_with("??"))
        return;
    parser_.context.scope = (name ? *name : names_[word]).key;
    if (output_.section() != noSection && sections_[output_.section()].section.name.empty())
        sections_[output_.section()].section.name = word;
}

void Pass::defineLoneLabel(const StatementHead& head, Column column) {
    defineLabel(head.label);
    if (head.colon)
        return;
    Name& name = parser_.scoped(head.label);
    if (isRefused(name.directive))
        foreignLabels_.push_back(&name);
    else if (column == Column::later && !textMissing_)
        sources_.warn(at(head.label),
                      fmt::format("{} is taken as a label, but is indented and has no colon{}",
                                  inQuotes(head.label), expressions_.suggestion(head.label, true)));
}

void Pass::defineValue(const Statement& statement) {
    const std::string_view word = statement.head.label;
    if (word.empty())
        throw Fault{statement.head.word, toUpper(statement.head.word) + " needs a name before it"};
    const bool variable = statement.head.directive() == Directive::set;
    const Expression expression = parser_.parse(statement.cursor);
    Name& name = parser_.scoped(word);
    if (!claim(word, variable ? SymbolKind::variable : SymbolKind::constant)) {
        const bool settable = name.defined && (name.kind == SymbolKind::variable ||
                                               name.kind == SymbolKind::predefined);
        if (!variable || !settable) {
            // It may be repeated with the same value.
            if (name.isRegister || (!variable && name.kind != SymbolKind::variable))
                repeatedEquates_.push_back({expression, at(word), std::string(name.key)});
            else
                reportDuplicate(name, at(word));
            return;
        }
        name.kind = SymbolKind::variable;
        parser_.noteUse(name, word);
    }
    name.value = expression.value;
    name.formula = expression.isValue() ? -1 : expressions_.addFormula(expression, at(word));
}

/// Nothing if the value cannot be known yet, which checkEarlyNeeds will report.
std::optional<Word> Pass::takeKnown(const Statement& statement) {
    statement.cursor.skipBlanks();
    const char* start = statement.cursor.position();
    const Expression expression = parser_.parse(statement.cursor);
    if (expression.isNumber())
        return expression.value.number;
    const auto value = expressions_.tryNow(expression);
    if (value && value->section == noSection)
        return value->number;
    const auto& missing = expressions_.missingNames();
    neededEarly_.insert(neededEarly_.end(), missing.begin(), missing.end());
    const std::string reason = missing.empty()
                                   ? "the address of a floating section"
                                   : inQuotes(missing.front()->key) + ", which is defined later";
    earlyNeeds_.push_back({expression, at(statement.cursor.since(start)),
                           fmt::format("the operand of {} may not depend on {}",
                                       toUpper(statement.head.word), reason)});
    return std::nullopt;
}

void Pass::checkEarlyNeeds() {
    for (const LateCheck& need : earlyNeeds_) {
        if (expressions_.resolve(need.expression, need.place.line))
            sources_.error(need.place, need.message);
    }
    for (const Name* name : neededEarly_) {
        const auto value = name->defined && name->kind == SymbolKind::constant
                               ? expressions_.resolve(*name)
                               : std::nullopt;
        if (value && !value->fromAddress)
            hindsight_.laterConstants.emplace(name->key, value->number);
    }
    for (const auto& [key, number] : hindsight_.laterConstants) {
        const Name& name = names_[key];
        if (!name.foreseen)
            continue;
        const auto value = name.defined ? expressions_.resolve(name) : std::nullopt;
        if (!value || value->number != number)
            sources_.error(name.definition,
                           inQuotes(key) +
                               " is needed before its definition, which depends on that use");
    }
}

std::string_view Pass::takeName(Cursor& cursor, std::string_view what) {
    cursor.skipBlanks();
    const std::string_view word = cursor.takeName();
    if (word.empty())
        throw Fault{word, std::string(what) + " is due here"};
    return word;
}

}  // namespace dai::assembler
