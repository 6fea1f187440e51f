#include "assembler/engine/expressions.h"

#include "assembler/dai_include.h"
#include "assembler/source_limits.h"
#include "assembler/syntax/literals.h"

#include <algorithm>
#include <numeric>

namespace dai::assembler {
namespace {

/// Bounds work that only leads to better messages.
constexpr std::size_t mostOptionalWork = 1'000'000;

unsigned arithmetic(Operator operation, unsigned left, unsigned right) {
    constexpr unsigned wordBits = 16;
    const auto truth = [](bool holds) { return holds ? unsigned{trueValue} : 0U; };
    switch (operation) {
    case Operator::multiply: return left * right;
    case Operator::divide: return left / right;
    case Operator::modulo: return left % right;
    case Operator::shiftLeft: return right < wordBits ? left << right : 0;
    case Operator::shiftRight: return right < wordBits ? left >> right : 0;
    case Operator::add: return left + right;
    case Operator::subtract: return left - right;
    case Operator::equal: return truth(left == right);
    case Operator::notEqual: return truth(left != right);
    case Operator::less: return truth(left < right);
    case Operator::lessOrEqual: return truth(left <= right);
    case Operator::greater: return truth(left > right);
    case Operator::greaterOrEqual: return truth(left >= right);
    case Operator::bitAnd: return left & right;
    case Operator::bitOr: return left | right;
    case Operator::bitXor: return left ^ right;
    case Operator::negate: return 0U - left;
    case Operator::invert: return ~left;
    case Operator::high: return highByte(left);
    case Operator::low: return lowByte(left);
    default: return left;
    }
}

/// Edits to turn one into the other, a swap of neighbours counting as one.
std::size_t editDistance(std::string_view from, std::string_view to) {
    std::vector<std::size_t> older(to.size() + 1);
    std::vector<std::size_t> old = older;
    std::vector<std::size_t> row = older;
    std::iota(row.begin(), row.end(), 0);
    for (std::size_t i = 1; i <= from.size(); ++i) {
        older.swap(old);
        old.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= to.size(); ++j) {
            row[j] = std::min(
                {old[j] + 1, row[j - 1] + 1, old[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                row[j] = std::min(row[j], older[j - 2] + 1);
        }
    }
    return row.back();
}

}  // namespace

std::optional<Value> applyOperator(Operator operation, Value left, Value right) {
    Value result{.fromAddress = left.fromAddress || right.fromAddress};
    if (operation == Operator::bankOf) {
        result.number = static_cast<Word>(left.bank);
        return left.bank == noBank ? std::nullopt : std::optional(result);
    }
    if (operation == Operator::add && left.bank == noBank)
        std::swap(left, right);
    const bool comparison = operation >= Operator::equal && operation <= Operator::greaterOrEqual;
    if ((operation == Operator::add || operation == Operator::subtract) && right.bank == noBank) {
        result.bank = left.bank;
        result.section = left.section;
    } else if (left.section != noSection || right.section != noSection) {
        if (left.section != right.section || !(comparison || operation == Operator::subtract))
            return std::nullopt;
    }
    if ((operation == Operator::divide || operation == Operator::modulo) && right.number == 0)
        return std::nullopt;
    result.number = static_cast<Word>(arithmetic(operation, left.number, right.number));
    return result;
}

Expression Expressions::term(const Term& term) {
    terms_.push_back(term);
    return {{}, static_cast<int>(terms_.size()) - 1, 1};
}

Expression Expressions::combine(Operator operation, Expression left, Expression right,
                                std::string_view text) {
    if (left.isValue() && right.isValue()) {
        if (const auto value = applyOperator(operation, left.value, right.value))
            return {*value};
    }
    const bool swapped = left.isValue() && !right.isValue();
    const int first = swapped          ? right.first
                      : left.isValue() ? static_cast<int>(terms_.size())
                                       : left.first;
    if (left.isValue())
        terms_.push_back({.value = left.value});
    if (right.isValue() && !isUnary(operation))
        terms_.push_back({.value = right.value});
    terms_.push_back(
        {.kind = Term::Kind::operation, .operation = operation, .swapped = swapped, .text = text});
    return {{}, first, static_cast<int>(terms_.size()) - first};
}

int Expressions::addFormula(Expression expression, Place place) {
    formulas_.push_back({expression, place});
    return static_cast<int>(formulas_.size()) - 1;
}

Expressions::Formula* Expressions::formulaOf(const Term& term) {
    const int index = term.kind == Term::Kind::name ? term.name->formula : term.formula;
    return index < 0 ? nullptr : &formulas_[static_cast<std::size_t>(index)];
}

Value Expressions::placed(Value value) const {
    if (value.section != noSection && !sectionAddresses_.empty()) {
        value.number = static_cast<Word>(
            value.number + sectionAddresses_[static_cast<std::size_t>(value.section)]);
        value.section = noSection;
    }
    return value;
}

/// Works out a formula after those it needs. Chains may be long, so this does not recurse.
void Expressions::settle(Formula& root, bool final) {
    if (root.state != State::waiting)
        return;
    std::vector<std::pair<Formula*, int>> path{{&root, 0}};
    root.state = State::visiting;
    while (!path.empty()) {
        auto& [formula, done] = path.back();
        if (done < formula->expression.count) {
            Formula* inner =
                formulaOf(terms_[static_cast<std::size_t>(formula->expression.first + done++)]);
            if (inner && inner->state == State::waiting) {
                inner->state = State::visiting;
                path.emplace_back(inner, 0);
            }
            continue;
        }
        const auto value = compute(formula->expression, formula->place.line, final);
        formula->state = value ? State::known : State::failed;
        if (value)
            formula->expression = {*value};
        else if (!final)
            failedForNow_.push_back(formula);
        path.pop_back();
    }
}

std::optional<Value> Expressions::valueOf(const Term& term, int line, bool final) {
    if (term.kind == Term::Kind::value)
        return placed(term.value);
    if (Formula* formula = formulaOf(term)) {
        if (formula->state == State::visiting && final)
            sources_.error({line, term.text},
                           inQuotes(term.text) + " is defined in terms of itself");
        if (formula->state != State::known)
            return std::nullopt;
        return placed(formula->expression.value);
    }
    if (term.name->defined)
        return placed(term.name->value);
    if (final)
        reportUndefined(term, line);
    else
        missing_.push_back(term.name);
    return std::nullopt;
}

std::optional<Value> Expressions::compute(Expression expression, int line, bool final) {
    if (expression.isValue())
        return placed(expression.value);
    stack_.clear();
    for (const Term& term : termsOf(expression)) {
        if (term.kind != Term::Kind::operation) {
            stack_.push_back(valueOf(term, line, final));
            continue;
        }
        std::optional<Value> right = Value{};
        if (!isUnary(term.operation)) {
            right = stack_.back();
            stack_.pop_back();
        }
        std::optional<Value>& left = stack_.back();
        if (term.swapped)
            left.swap(right);
        const bool known = left && right;
        left = known ? applyOperator(term.operation, *left, *right) : std::nullopt;
        if (known && !left && final)
            sources_.error({line, term.text}, term.operation == Operator::bankOf
                                                  ? "BANKOF needs a label of a section"
                                                  : "division by zero");
    }
    return stack_.back();
}

std::optional<Value> Expressions::evaluate(Expression expression, int line, bool final) {
    for (const Term& term : termsOf(expression)) {
        if (Formula* formula = formulaOf(term))
            settle(*formula, final);
    }
    return compute(expression, line, final);
}

std::optional<Value> Expressions::tryNow(Expression expression) {
    missing_.clear();
    if (fruitlessWork_ > mostOptionalWork && !expression.isValue())
        return std::nullopt;
    const auto value = evaluate(expression, -1, false);
    for (Formula* formula : failedForNow_) {
        formula->state = State::waiting;
        fruitlessWork_ += static_cast<std::size_t>(formula->expression.count);
    }
    failedForNow_.clear();
    return value;
}

std::optional<Value> Expressions::resolve(const Name& name) {
    if (name.formula < 0)
        return placed(name.value);
    Formula& formula = formulas_[static_cast<std::size_t>(name.formula)];
    settle(formula, true);
    return formula.state == State::known ? std::optional(placed(formula.expression.value))
                                         : std::nullopt;
}

void Expressions::reportUndefined(const Term& term, int line) {
    if (term.name->excused || sources_.errorCount() > limit::errors)
        return;
    const std::string_view key = term.name->key;
    const bool hex = key.size() > 1 && key.back() == 'H' &&
                     std::ranges::all_of(key.substr(0, key.size() - 1), isHexDigit);
    std::string hint;
    if (hex)
        hint = "; a number starts with a digit: 0" + std::string(key);
    else if (isBuiltInName(key))
        hint = "; INCLUDE \"dai.inc\" defines it";
    else
        hint = suggestion(key, false);
    sources_.error({line, term.text}, inQuotes(term.text) + " is not defined" + hint);
}

std::string Expressions::suggestion(std::string_view word, bool operation) {
    constexpr std::size_t longestWord = 64;
    const std::string key = canonicalName(word);
    std::size_t best = std::min<std::size_t>(key.size() / 3, 3) + 1;
    std::string_view nearest;
    for (const Name* name : names_.all()) {
        if (key.size() > longestWord || ++suggestionWork_ > mostOptionalWork * 20)
            break;
        const bool candidate = operation
                                   ? name->isOperation() && !isRefused(name->effectiveDirective())
                                   : name->defined || name->builtIn;
        if (!candidate || name->key.size() + best <= key.size() ||
            key.size() + best <= name->key.size())
            continue;
        suggestionWork_ += key.size() * name->key.size();
        if (const std::size_t distance = editDistance(key, name->key);
            distance < best && distance > 0) {
            best = distance;
            const std::string_view written = name->definition.text;
            nearest = operation || written.size() < name->key.size() ? name->key : written;
        }
    }
    return nearest.empty() ? "" : "; did you mean " + inQuotes(nearest) + "?";
}

}  // namespace dai::assembler
