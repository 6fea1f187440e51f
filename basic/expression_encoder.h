// Expressions and variables to prefix code: docs/reference/basic-encoding.md, sections 4 and 5.
#pragma once

#include "basic/keywords.h"
#include "basic/line_scanner.h"

namespace dai::basic {

class ExpressionEncoder {
public:
    ExpressionEncoder(LineScanner& in, EncoderState& state) : in_(in), state_(state) {}

    /// An expression that has the type, or is converted to it.
    void typed(Type wanted);
    /// The same, for one of the letters i, f, s and c of a StatementForm.
    void typed(char letter);
    /// A type byte, then an expression of any type but condition.
    void withTypeByte();

    /// Returns the variable's entry.
    Symbol variable(ReferenceKind access);
    /// The name of an array, with no subscripts.
    void arrayName(ReferenceKind access);

private:
    /// A piece of code that has been made, from `offset` on.
    struct Term {
        Type type;
        std::size_t offset;
        std::size_t origin;
    };
    struct PendingOperator {
        const Operator* op;
        std::size_t origin;
    };
    struct Name {
        Symbol symbol;
        Extent extent;
        bool hasDollar;
    };

    Term expression();
    Term firstOperand();
    Term withOperators(Term left, PendingOperator& pending, int loosestRank);
    PendingOperator binaryOperator();
    Type combine(Term left, PendingOperator pending, Term right);
    bool convert(Term term, Type wanted);

    Term operand();
    Type decimalLiteral();
    Type hexLiteral();
    Type bracedLiteral();
    Type stringLiteral();
    Type call(const Function& called);
    void number(Byte first, std::uint32_t value, std::size_t origin);

    Name name();
    Symbol refer(const Name& named, ReferenceKind access, std::size_t offset);

    LineScanner& in_;
    EncoderState& state_;
    std::size_t depth_ = 0;
};

}  // namespace dai::basic
