// Warnings about what the original ROM does differently: the last sections of
// docs/reference/numbers.md, basic-runtime.md and basic-encoding.md.
#include "basic/checked_line.h"

#include "basic/constants.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace dai::basic {
namespace {

bool isOneOf(std::string_view name, std::initializer_list<std::string_view> names) {
    return std::ranges::find(names, name) != names.end();
}

const Node& withoutParentheses(const Node& node) {
    return node.kind == NodeKind::operation && node.code == code::parentheses
               ? withoutParentheses(node.children.front())
               : node;
}

bool isNumberText(const Node& node) {
    return isOneOf(withoutParentheses(node).name(), {"STR$", "HEX$"});
}

bool usesNumberBuffer(const Node& node) {
    return isOneOf(node.name(), {"STR$", "HEX$", "VAL", "^", "SQR", "EXP", "ALOG", "LOG", "LOGT",
                                 "SIN", "COS", "TAN", "ASIN", "ACOS", "ATN"}) ||
           std::ranges::any_of(node.children, usesNumberBuffer);
}

/// The original's stack, in units chosen to give the depths of basic-encoding.md, section 5.
constexpr int originalStack = 199;

int stackToEncode(const Node& node) {
    int deepest = 0;
    for (const Node& child : node.children) {
        const bool waitsForChild = node.children.size() == 2 && &child == &node.children.back();
        const int pending = node.kind == NodeKind::operation && waitsForChild ? 12 : 0;
        const int inner = stackToEncode(child);
        deepest = std::max(deepest, inner == 0 ? 0 : inner + pending);
    }
    if (node.kind == NodeKind::operation)
        return deepest + (node.code == code::parentheses ? 16 : 0);
    if (node.children.empty())
        return 0;
    return deepest + (node.kind == NodeKind::call ? 32 : 36);
}

class PortabilityCheck {
public:
    explicit PortabilityCheck(Findings& findings) : findings_(findings) {}

    void check(const CheckedLine& line) {
        line_ = &line;
        for (const Statement& statement : line.decoded.statements) {
            for (const Node& part : statement.parts) {
                visit(part);
                if (stackToEncode(part) > originalStack)
                    warn(part, "an expression nested this deeply can be a STACK OVERFLOW");
            }
            checkBareInot(statement.parts);
            if (statement.form->token == Token::forLoop)
                checkCut(limitOf(statement));
        }
    }

private:
    static const Node& limitOf(const Statement& loop) {
        const auto step = std::ranges::find(loop.parts, " STEP ", &Node::text);
        return *std::prev(step);
    }

    void warn(const Node& node, std::string_view what) {
        findings_.warn(*line_, node.offset, fmt::format("with the original ROM, {}", what));
    }

    void checkBareInot(std::span<const Node> parts) {
        for (std::size_t index = 2; index < parts.size(); ++index) {
            if (parts[index - 2].kind == NodeKind::mark || parts[index - 1].text != " ")
                continue;
            const Node* first = &parts[index];
            while (first->kind == NodeKind::operation && first->code != code::parentheses &&
                   first->name() != "INOT")
                first = &first->children.front();
            if (first->name() == "INOT")
                warn(*first, "INOT directly after another operand is lost when typed; put it in "
                             "parentheses");
        }
    }

    /// A power on whose last bit the value depends, when that is cut to a whole number.
    [[nodiscard]] const Node* bareInexactPart(const Node& node) const {
        const std::string_view name = node.name();
        if (isOneOf(name, {"^", "ALOG"}))
            return &node;
        if (node.kind != NodeKind::operation || node.code == code::intToFpt)
            return nullptr;
        const auto isFraction = [this](const Node& child) {
            const double value = literals_.valueOf(child).value_or(0);
            return value != std::trunc(value);
        };
        if (std::ranges::any_of(node.children, isFraction))
            return nullptr;
        for (const Node& child : node.children) {
            if (const Node* found = bareInexactPart(child))
                return found;
        }
        return nullptr;
    }

    void checkCut(const Node& node) {
        if (const Node* power = bareInexactPart(node)) {
            warn(*power,
                 "a power is often a little low, so cut to an integer 2^3 gives 7; add 0.5, "
                 "or use SHL or *");
        }
    }

    void visit(const Node& node) {
        for (const Node& child : node.children)
            visit(child);
        if (node.kind == NodeKind::variable)
            return checkVariable(node);
        if (node.children.empty())
            return;

        const std::string_view name = node.name();
        const Node& first = withoutParentheses(node.children.front());
        const Node& last = node.children.back();
        const bool converts = node.kind == NodeKind::operation && node.code == code::fptToInt;
        if (converts || name == "INT")
            checkCut(first);
        if (converts && std::abs(literals_.valueOf(first).value_or(0)) >= 0x1p27)
            warn(first,
                 "a floating-point number this large becomes an integer with wrong last digits");
        if (isOneOf(name, {"=", "<>"}) && (first.name() == "^" || last.name() == "^"))
            warn(node, "a power is seldom exact, so this comparison can come out the other way");
        if (node.children.size() > 1 && isNumberText(first) && usesNumberBuffer(last))
            warn(first,
                 "this text is overwritten by the next conversion; keep it in a variable first");
        if (name == "VAL" && first.name() == "HEX$")
            warn(node, "VAL spoils the text that HEX$ gives it; keep that in a variable first");
        if (isOneOf(name, {"ASIN", "ACOS"}) && isOneOf(first.name(), {"SIN", "COS"}))
            warn(first, "SIN and COS can be just above 1, which is out of range here");
    }

    void checkVariable(const Node& node) {
        for (const Node& subscript : node.children)
            checkCut(subscript);
        const Symbol& symbol = *node.symbol;
        const bool isPointer = symbol.isArray || symbol.type == Type::string;
        if (isPointer && symbol.valueSize == 4 && reported_.insert(&symbol).second) {
            warn(node, fmt::format(
                           "RUN fails to clear the variables after {}, since it is first named {}",
                           symbol.displayName(),
                           symbol.isArray ? "here and not in DIM" : "without its $"));
        }
    }

    Findings& findings_;
    const CheckedLine* line_ = nullptr;
    Constants literals_;
    std::set<const Symbol*> reported_;
};

}  // namespace

void checkPortability(const CheckedLines& lines, Findings& findings) {
    PortabilityCheck portability(findings);
    for (const auto& [number, line] : lines)
        portability.check(line);
}

}  // namespace dai::basic
