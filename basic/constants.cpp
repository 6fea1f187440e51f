#include "basic/constants.h"

#include "basic/number.h"

#include <cmath>

namespace dai::basic {

Constants::Constants(const CheckedLines& lines) {
    std::unordered_map<std::string_view, int> writes;
    for (const auto& [number, line] : lines) {
        for (const Mention& mention : line.encoded.mentions) {
            if (mention.kind == ReferenceKind::write)
                ++writes[mention.name];
        }
    }
    for (const auto& [number, line] : lines) {
        for (const Statement& statement : line.decoded.statements) {
            if (statement.form->operands != "v=e")
                continue;
            const Symbol* symbol = statement.parts.front().symbol;
            const std::optional<double> value = valueOf(statement.parts.back());
            if (value && !symbol->isArray && writes[symbol->displayName()] == 1)
                variables_[symbol] = *value;
        }
    }
}

std::optional<double> Constants::valueOf(const Node& node) const {
    if (node.kind == NodeKind::number)
        return node.code == code::fptLiteral ? toDouble({node.value})
                                             : static_cast<Int>(node.value);
    if (const auto known = variables_.find(node.symbol); known != variables_.end())
        return known->second;
    if (node.kind != NodeKind::operation)
        return std::nullopt;

    const std::string_view name = node.name();
    const std::optional<double> left = node.children.size() == 2 ? valueOf(node.children[0]) : 0.0;
    const std::optional<double> right = valueOf(node.children.back());
    if (!left || !right)
        return std::nullopt;
    if (name.empty())
        return node.code == code::fptToInt ? std::trunc(*right) : *right;
    if (name == "+")
        return *left + *right;
    if (name == "-")
        return *left - *right;
    return name == "*" ? std::optional(*left * *right) : std::nullopt;
}

}  // namespace dai::basic
