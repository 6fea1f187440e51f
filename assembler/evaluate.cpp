#include "assembler/evaluate.h"

#include "assembler/engine/expression_parser.h"

#include <algorithm>

namespace dai::assembler {

struct ParsedExpression::Parts {
    NameTable names;
    Sources sources;
    Expressions expressions{sources, names};
    ExpressionParser parser{names, expressions, sources, true};
    Expression expression;
    std::optional<Evaluation> fault;

    Evaluation failure(std::string_view text, std::string message) {
        return {std::nullopt, std::move(message), sources.spanOf({0, text}).position.column};
    }
};

namespace {

std::optional<Word> builtInMeaning(const Name& name) {
    if (name.mnemonic)
        return name.mnemonic->opcode;
    if (name.key == "SP" || name.key == "PSW")
        return memoryRegister;
    const auto* found = std::ranges::find(registerNames, name.key);
    if (found == registerNames.end())
        return std::nullopt;
    return static_cast<Word>(found - registerNames.begin());
}

}  // namespace

ParsedExpression::ParsedExpression(std::string_view text, Address here)
    : parts_(std::make_unique<Parts>()) {
    // Registers and mnemonics stay open, as the caller may know them by other values.
    for (Name* name : parts_->names.all()) {
        name->ownedBySource = name->mnemonic != nullptr;
        name->isRegister = false;
    }
    const std::string_view line =
        parts_->sources.file(parts_->sources.addFile({}, std::string(text))).toRead();
    parts_->parser.context.line = parts_->sources.addLine({line, 0, 1});
    parts_->parser.context.here.number = here;
    parts_->parser.context.largeNumbersAreFaults = true;
    Cursor cursor(line, Dialect::standard);
    try {
        parts_->expression = parts_->parser.parse(cursor);
        if (!cursor.atEnd())
            throw Fault{cursor.rest(), "unexpected " + inQuotes(cursor.rest())};
    } catch (const Fault& fault) {
        parts_->fault = parts_->failure(fault.text, fault.message);
    }
}

ParsedExpression::ParsedExpression(ParsedExpression&&) noexcept = default;
ParsedExpression& ParsedExpression::operator=(ParsedExpression&&) noexcept = default;
ParsedExpression::~ParsedExpression() = default;

bool ParsedExpression::isWellFormed() const { return !parts_->fault; }

Evaluation ParsedExpression::evaluate(const NameLookup& lookup) {
    if (parts_->fault)
        return *parts_->fault;
    for (const auto& [name, place] : parts_->parser.uses()) {
        auto value = lookup ? lookup(name->key) : std::nullopt;
        value = value ? value : builtInMeaning(*name);
        if (!value)
            return parts_->failure(place.text, inQuotes(place.text) + " is not defined");
        name->defined = true;
        name->value.number = *value;
    }
    if (const auto value = parts_->expressions.tryNow(parts_->expression))
        return {value->number};
    return {std::nullopt, "division by zero, or BANKOF with no bank", 1};
}

Evaluation evaluate(std::string_view text, const NameLookup& lookup, Address here) {
    return ParsedExpression(text, here).evaluate(lookup);
}

}  // namespace dai::assembler
