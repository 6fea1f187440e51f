#include "basic/decoder.h"

#include "common/strings.h"

namespace dai::basic {
namespace {

class Decoder {
public:
    Decoder(ByteView code, std::span<const Symbol> symbols) : code_(code), symbols_(symbols) {}

    DecodedLine decode() {
        DecodedLine line;
        while (next_ < code_.size()) {
            const std::size_t offset = next_;
            const StatementForm* form = findStatement(byte());
            damaged_ = form == nullptr;
            if (!damaged_)
                operands(form->operands);
            if (damaged_)
                break;
            line.statements.push_back({form, offset, std::move(parts_)});
            parts_.clear();
        }
        line.damaged = damaged_;
        return line;
    }

private:
    /// Once the code has run out this gives zeros, which end every list and begin no expression.
    Byte byte() {
        damaged_ = damaged_ || next_ >= code_.size();
        return damaged_ ? 0 : code_[next_++];
    }

    std::uint32_t number(int size) {
        std::uint32_t value = 0;
        for (int i = 0; i < size; ++i)
            value = value << 8U | byte();
        return value;
    }

    bool takeAbsent() {
        const bool absent = next_ < code_.size() && code_[next_] == code::absent;
        next_ += absent ? 1 : 0;
        return absent;
    }

    std::string_view characters() {
        const std::size_t length = byte();
        damaged_ = damaged_ || length > code_.size() - next_;
        if (damaged_)
            return {};
        next_ += length;
        return asText(code_.subspan(next_ - length, length));
    }

    void mark(std::string_view text) { parts_.push_back({.offset = next_, .text = text}); }

    void value(NodeKind kind, int size) {
        const std::size_t offset = next_;
        parts_.push_back({kind, offset, 0, number(size)});
    }

    void operands(std::string_view pattern) {
        for (std::size_t i = 0; i < pattern.size(); ++i) {
            if (pattern[i] == 'o' && takeAbsent())
                return mark("OFF ");
            if (isLower(pattern[i]))
                operand(pattern[i]);
            else
                mark(pattern.substr(i, 1));
        }
    }

    void operand(char letter) {
        switch (letter) {
        case 'o':
        case 'y': return;
        case 'b': byte(); return;
        case 'w':
        case 'd': return listOf('v');
        case 'g': return listOf('l');
        case 'l':
        case 'r': return value(NodeKind::lineNumber, 2);
        case 'm': return value(NodeKind::mode, 1);
        case 'k':
        case 'u': return optional(",");
        case 'z': return optional(" STEP ");
        case 'p': return printItems();
        case 'x': return envelopeSteps();
        case 't': return parts_.push_back({NodeKind::text, next_, 0, 0, characters()});
        case 'a': return parts_.push_back(variable(false));
        case 'v':
        case 'j': return parts_.push_back(variable(true));
        default: return parts_.push_back(expression());
        }
    }

    void optional(std::string_view before) {
        if (takeAbsent())
            return;
        mark(before);
        operand('i');
    }

    void listOf(char letter) {
        for (int left = byte(); left > 0 && !damaged_; --left) {
            operand(letter);
            if (left > 1)
                mark(",");
        }
    }

    void printItems() {
        for (int left = byte(); left > 0 && !damaged_; --left) {
            byte();
            operand('i');
            if (const Byte separator = byte(); separator != code::absent)
                mark(separator == ',' ? "," : ";");
        }
    }

    void envelopeSteps() {
        for (int left = byte(); left > 0 && !damaged_; --left)
            operands("i,i;");
        if (!takeAbsent())
            operand('i');
    }

    Node variable(bool withSubscripts) {
        Node node{NodeKind::variable, next_};
        node.symbol = symbolAt(symbols_, number(2) - makeWord(code::variable, 0));
        damaged_ = damaged_ || node.symbol == nullptr;
        if (!damaged_ && node.symbol->isArray && withSubscripts) {
            for (int left = byte(); left > 0 && !damaged_; --left) {
                byte();
                node.children.push_back(expression());
            }
        }
        return node;
    }

    Node expression() {
        const std::size_t offset = next_;
        const Byte first = byte();
        if (first >= code::variable && first < code::firstOperator) {
            --next_;
            return variable(true);
        }
        if (first == code::fptLiteral || first == code::intLiteral || first == code::hexLiteral)
            return {NodeKind::number, offset, first, number(4)};
        if (first == code::stringLiteral || first == code::bareString)
            return {NodeKind::string, offset, first, 0, characters()};

        Node node{NodeKind::operation, offset, first};
        std::size_t operandCount = 1;
        if (first == code::function) {
            node.kind = NodeKind::call;
            node.value = byte();
            damaged_ = damaged_ || node.value >= functions().size();
            operandCount = damaged_ ? 0 : functions()[node.value].arguments.size();
        } else if (const Operator* op = findOperator(first)) {
            operandCount = op->isUnary() ? 1 : 2;
        } else if (first != code::parentheses && first != code::fptToInt &&
                   first != code::intToFpt) {
            damaged_ = true;
        }
        while (node.children.size() < operandCount && !damaged_)
            node.children.push_back(expression());
        return node;
    }

    ByteView code_;
    std::span<const Symbol> symbols_;
    std::size_t next_ = 0;
    bool damaged_ = false;
    std::vector<Node> parts_;
};

}  // namespace

std::string_view Node::name() const {
    if (kind == NodeKind::call)
        return functions()[value].keyword.name;
    const Operator* op = kind == NodeKind::operation ? findOperator(code) : nullptr;
    return op != nullptr ? op->keyword.name : std::string_view();
}

DecodedLine decodeLine(ByteView statements, std::span<const Symbol> symbols) {
    // A length byte allows no more, and the bound keeps the recursion shallow.
    constexpr std::size_t mostBytes = 0xFF;
    return Decoder(statements.first(std::min(statements.size(), mostBytes)), symbols).decode();
}

}  // namespace dai::basic
