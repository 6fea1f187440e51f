#include "basic/expression_encoder.h"

#include <fmt/core.h>

namespace dai::basic {
namespace {

bool isNumber(Type type) { return type == Type::fpt || type == Type::integer; }

std::string_view nounFor(Type type) {
    if (isNumber(type))
        return "a number";
    return type == Type::string ? "a string" : "a condition";
}

std::string mismatch(Type found, Type wanted) {
    if (wanted == Type::condition)
        return fmt::format("IF needs a comparison, such as A<>0, and this is {}", nounFor(found));
    if (found == Type::condition)
        return "a comparison has no value on the DAI, and can only follow IF";
    return fmt::format("{} is needed here, and this is {}", nounFor(wanted), nounFor(found));
}

/// The type in which a binary operator works on these operands, if it can.
std::optional<Type> workingType(const Operator& op, Type left, Type right) {
    if (!isNumber(left) || !isNumber(right)) {
        const bool fits = left == right && findOperator(operatorCode(op, left)) == &op;
        return fits ? std::optional(left) : std::nullopt;
    }
    switch (op.rule) {
    case OperandRule::logical: return std::nullopt;
    case OperandRule::fpt: return Type::fpt;
    case OperandRule::integer: return Type::integer;
    default: return left == right ? left : Type::fpt;
    }
}

}  // namespace

void ExpressionEncoder::typed(Type wanted) {
    if (isNumber(wanted))
        state_.integerWanted = wanted == Type::integer;
    const Term term = expression();
    if (!convert(term, wanted))
        in_.fail(EntryError::typeMismatch, term.origin, mismatch(term.type, wanted));
}

void ExpressionEncoder::typed(char letter) {
    switch (letter) {
    case 'i': return typed(Type::integer);
    case 'f': return typed(Type::fpt);
    case 's': return typed(Type::string);
    default: return typed(Type::condition);
    }
}

void ExpressionEncoder::withTypeByte() {
    const std::size_t typeByte = in_.emit(0);
    state_.integerWanted = false;
    const Term term = expression();
    if (term.type == Type::condition)
        in_.fail(EntryError::typeMismatch, term.origin, mismatch(term.type, Type::fpt));
    in_.at(typeByte) = static_cast<Byte>(term.type);
}

bool ExpressionEncoder::convert(Term term, Type wanted) {
    if (term.type == wanted)
        return true;
    if (!isNumber(term.type) || !isNumber(wanted))
        return false;
    in_.insert(term.offset, wanted == Type::fpt ? code::intToFpt : code::fptToInt, term.origin);
    return true;
}

ExpressionEncoder::Term ExpressionEncoder::expression() {
    // Parentheses make their byte only when they close, so the line's size does not bound this.
    if (++depth_ > largestCommand) {
        in_.fail(EntryError::lineTooComplex, in_.position(),
                 fmt::format("parentheses are nested more than {} deep", largestCommand));
    }
    const Term first = firstOperand();
    PendingOperator pending = binaryOperator();
    const Term whole = withOperators(first, pending, 1);
    --depth_;
    return whole;
}

ExpressionEncoder::Term ExpressionEncoder::firstOperand() {
    in_.skipBlanks();
    const std::size_t origin = in_.position();
    const Operator* op = operatorAtStart(in_.rest(), true);
    if (op == nullptr)
        return operand();

    in_.advance(op->keyword.name.size());
    const Term term = operand();
    if (!isNumber(term.type)) {
        in_.fail(EntryError::typeMismatch, origin,
                 fmt::format("'{}' cannot stand before {}", op->keyword.name, nounFor(term.type)));
    }
    if (op->rule == OperandRule::integer && term.type != Type::integer) {
        in_.fail(EntryError::typeMismatch, origin,
                 "INOT converts nothing, so it needs an integer such as A% or #1");
    }
    in_.insert(term.offset, operatorCode(*op, term.type), origin);
    return {term.type, term.offset, origin};
}

ExpressionEncoder::PendingOperator ExpressionEncoder::binaryOperator() {
    in_.skipBlanks();
    const PendingOperator found{operatorAtStart(in_.rest(), false), in_.position()};
    if (found.op != nullptr)
        in_.advance(found.op->keyword.name.size());
    return found;
}

/// Like the DAI, this reads the next operator before it joins two operands; errors show that.
ExpressionEncoder::Term ExpressionEncoder::withOperators(Term left, PendingOperator& pending,
                                                         int loosestRank) {
    while (pending.op != nullptr && pending.op->rank >= loosestRank) {
        const PendingOperator current = pending;
        const Term first = operand();
        pending = binaryOperator();
        const Term right = withOperators(first, pending, current.op->rank + 1);
        left.type = combine(left, current, right);
    }
    return left;
}

Type ExpressionEncoder::combine(Term left, PendingOperator pending, Term right) {
    const Operator& op = *pending.op;
    const std::optional<Type> type = workingType(op, left.type, right.type);
    if (!type) {
        std::string why = fmt::format("'{}' cannot join {} and {}", op.keyword.name,
                                      nounFor(left.type), nounFor(right.type));
        if (op.rule == OperandRule::logical)
            why += fmt::format("; it joins comparisons, and I{} works on bits", op.keyword.name);
        throw EntryFault{EntryError::typeMismatch,
                         in_.position(),
                         {pending.origin, pending.origin + op.keyword.name.size()},
                         why};
    }
    convert(right, *type);
    convert(left, *type);
    in_.insert(left.offset, operatorCode(op, *type), pending.origin);
    return op.rule == OperandRule::comparison ? Type::condition : *type;
}

}  // namespace dai::basic
