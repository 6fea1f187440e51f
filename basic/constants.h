#pragma once

#include "basic/checked_line.h"

#include <unordered_map>

namespace dai::basic {

/// Works out expressions whose value can be told without running the program: those of literals,
/// + - * and variables that are set in only one place, to such an expression.
class Constants {
public:
    Constants() = default;
    explicit Constants(const CheckedLines& lines);

    [[nodiscard]] std::optional<double> valueOf(const Node& node) const;

private:
    std::unordered_map<const Symbol*, double> variables_;
};

}  // namespace dai::basic
