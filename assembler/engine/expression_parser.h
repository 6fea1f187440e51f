// Reads expressions (docs/reference/assembler-dialects.md, "Values").
#pragma once

#include "assembler/engine/expressions.h"
#include "assembler/syntax/literals.h"

namespace dai::assembler {

/// Where an expression stands, which its reader keeps up to date.
struct ExpressionContext {
    int line = -1;
    Value here;
    unsigned radix = 10;
    bool likeTasm = false;
    bool largeNumbersAreFaults = false;  ///< For where a warning would not be seen.

    bool hasBanks = false;          ///< Then the source was written for no other assembler.
    bool inMacroCondition = false;  ///< Here a bare NUL is the operator, even if it is a name too.
    std::string_view scope;         ///< The key of the last ordinary label.
};

struct NameUse {
    Name* name;
    Place place;
};

class ExpressionParser {
public:
    ExpressionParser(NameTable& names, Expressions& expressions, Sources& sources, bool keepUses)
        : names_(names), expressions_(expressions), sources_(sources), keepUses_(keepUses) {}

    ExpressionContext context;

    /// Leaves the cursor at the first thing that cannot continue the expression. Throws Fault.
    Expression parse(Cursor& cursor);

    /// The Name that a word stands for here: `.name` belongs to the last ordinary label.
    Name& scoped(std::string_view word);

    void noteUse(Name& name, std::string_view text);
    [[nodiscard]] const std::vector<NameUse>& uses() const { return uses_; }

    /// Takes quoted text, and reports its warnings.
    std::string takeText(Cursor& cursor);

    /// Whether to warn of what CP/M's MAC would read differently.
    [[nodiscard]] bool mayBeForMac(const Cursor& cursor) const {
        return cursor.dialect() == Dialect::standard && !context.hasBanks;
    }

    /// Gives the warnings that had to wait for the values of names.
    void finish();

private:
    /// From the loosest.
    enum Level : int {
        anyLevel,
        orLevel,
        andLevel,
        notLevel,
        comparisonLevel,
        sumLevel,
        productLevel,
        unaryLevel
    };

    struct BinaryOperator {
        Operator operation = Operator::none;
        std::size_t length = 0;
    };
    struct TwoReadings {
        Expression ours;
        Expression leftToRight;
        Place place;
    };

    [[nodiscard]] static Level levelOf(Operator operation);
    [[nodiscard]] BinaryOperator binaryOperatorAt(Cursor cursor) const;
    Expression parseLevel(Cursor& cursor, int lowest);
    Expression parseOperand(Cursor& cursor, int lowest);
    Expression parseWord(Cursor& cursor, int lowest);
    Expression parseUnary(Cursor& cursor, Operator operation, std::string_view word, int lowest);
    Expression parseCharacters(Cursor& cursor);
    bool actsAsOperator(Name& name, const Cursor& after);
    Expression valueOfName(Name& name, std::string_view word);
    void warn(std::string_view text, std::string message);

    NameTable& names_;
    Expressions& expressions_;
    Sources& sources_;
    bool keepUses_;
    std::vector<NameUse> uses_;
    std::vector<TwoReadings> twoReadings_;
    int depth_ = 0;
    bool precedenceMattered_ = false;
    bool leftToRight_ = false;  ///< Reading again as TASM would, with no effects.
};

}  // namespace dai::assembler
