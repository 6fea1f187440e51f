// Expressions are worked out as they are read. What cannot be yet is kept, in postfix order.
#pragma once

#include "assembler/engine/sources.h"

namespace dai::assembler {

inline constexpr Word trueValue = 0xFFFF;

struct Term {
    enum class Kind : std::uint8_t { value, name, formula, operation };

    Kind kind = Kind::value;
    Operator operation = Operator::none;
    bool swapped = false;  ///< An operation whose right operand comes first.
    int formula = -1;
    Value value = {};
    Name* name = nullptr;
    std::string_view text = {};
};

/// A value, or else a run of terms.
struct Expression {
    Value value;
    int first = 0;
    int count = 0;

    [[nodiscard]] bool isValue() const { return count == 0; }
    [[nodiscard]] bool isNumber() const { return count == 0 && value.section == noSection; }
};

/// Nothing if it cannot be known while a section floats, or never, as for a division by zero.
[[nodiscard]] std::optional<Value> applyOperator(Operator operation, Value left, Value right);

class Expressions {
public:
    Expressions(Sources& sources, const NameTable& names) : sources_(sources), names_(names) {}

    /// These two build an expression from left to right; they must be called in postfix order.
    Expression term(const Term& term);
    Expression combine(Operator operation, Expression left, Expression right,
                       std::string_view text);

    [[nodiscard]] std::size_t termCount() const { return terms_.size(); }

    /// Keeps a name's expression, and returns the index for Name::formula.
    int addFormula(Expression expression, Place place);

    /// The value if it can be known at this point of the source. Reports nothing.
    [[nodiscard]] std::optional<Value> tryNow(Expression expression);

    /// The names, not defined yet, that made the last tryNow fail.
    [[nodiscard]] const std::vector<Name*>& missingNames() const { return missing_; }

    void setSectionAddresses(std::vector<Address> addresses) {
        sectionAddresses_ = std::move(addresses);
    }

    /// For when the whole source has been read. Reports why, once, if there is no value.
    std::optional<Value> resolve(Expression expression, int line) {
        return evaluate(expression, line, true);
    }
    std::optional<Value> resolve(const Name& name);

    /// The defined name or the operation that `word` may be a slip for, as the end of a message.
    [[nodiscard]] std::string suggestion(std::string_view word, bool operation);

private:
    enum class State : std::uint8_t { waiting, visiting, known, failed };
    struct Formula {
        Expression expression;
        Place place;
        State state = State::waiting;
    };

    [[nodiscard]] Formula* formulaOf(const Term& term);
    [[nodiscard]] Value placed(Value value) const;
    [[nodiscard]] std::span<const Term> termsOf(Expression expression) const {
        return {terms_.data() + expression.first, static_cast<std::size_t>(expression.count)};
    }
    void settle(Formula& root, bool final);
    std::optional<Value> evaluate(Expression expression, int line, bool final);
    std::optional<Value> compute(Expression expression, int line, bool final);
    std::optional<Value> valueOf(const Term& term, int line, bool final);
    void reportUndefined(const Term& term, int line);

    Sources& sources_;
    const NameTable& names_;
    std::vector<Term> terms_;
    std::vector<Formula> formulas_;
    std::vector<Address> sectionAddresses_;
    std::vector<Name*> missing_;
    std::vector<Formula*> failedForNow_;
    std::vector<std::optional<Value>> stack_;
    std::size_t fruitlessWork_ = 0;
    std::size_t suggestionWork_ = 0;
};

}  // namespace dai::assembler
