// Expressions in the assembler's syntax outside a source: watches, conditions and arguments.
#pragma once

#include "common/bytes.h"

#include <functional>
#include <memory>
#include <optional>
#include <string>

namespace dai::assembler {

/// Gets a name in canonical form (upper case, no `$`). It is asked first, even about `A` or `SP`,
/// so that a debugger can give registers their contents.
using NameLookup = std::function<std::optional<Word>(std::string_view name)>;

struct Evaluation {
    std::optional<Word> value;
    std::string error = {};  ///< Why there is no value.
    int column = 0;          ///< Of the error, from 1.
};

/// Is read once, and can then be worked out quickly and often.
class ParsedExpression {
public:
    /// `here` is the value of `$`.
    explicit ParsedExpression(std::string_view text, Address here = 0);
    ParsedExpression(ParsedExpression&&) noexcept;
    ParsedExpression& operator=(ParsedExpression&&) noexcept;
    ~ParsedExpression();

    [[nodiscard]] bool isWellFormed() const;
    [[nodiscard]] Evaluation evaluate(const NameLookup& lookup = {});

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

[[nodiscard]] Evaluation evaluate(std::string_view text, const NameLookup& lookup = {},
                                  Address here = 0);

}  // namespace dai::assembler
