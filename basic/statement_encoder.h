// Statements to byte code, by the operands of their forms: docs/reference/basic-encoding.md,
// section 3.
#pragma once

#include "basic/expression_encoder.h"

namespace dai::basic {

class StatementEncoder {
public:
    StatementEncoder(LineScanner& in, EncoderState& state)
        : in_(in), state_(state), expressions_(in, state) {}

    /// Encodes all that is left of the line.
    void statements();

private:
    void statement();
    Token keyword();
    Token formAhead(Token first);
    Token formAfterOperand(Token first);
    void operands(std::string_view pattern);
    void operand(char letter);

    /// A count, then items for as long as commas follow.
    void listOf(char letter);
    void lineNumber();
    void loopVariable();
    void value();
    void dimension();
    void mode();
    void printItems();
    void envelopeSteps();
    void implicitTypes();
    char letter();

    LineScanner& in_;
    EncoderState& state_;
    ExpressionEncoder expressions_;

    Token token_ = Token::assign;
    Type variableType_ = Type::fpt;
    std::size_t variableBegin_ = 0;
};

}  // namespace dai::basic
