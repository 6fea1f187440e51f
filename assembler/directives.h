// The assembler's directives and word operators, with their help.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace dai::assembler {

enum class Directive : std::uint8_t {
    none,
    origin,
    equate,
    set,
    bytes,
    markedBytes,
    words,
    space,
    fill,
    align,
    include,
    macroLibrary,
    includeBinary,
    phase,
    dephase,
    define,
    undefine,
    error,
    end,
    radix,
    comment,
    processor,
    ignored,
    bank,
    section,
    assertion,
    macro,
    repeat,
    repeatItems,
    repeatCharacters,
    endMacro,
    exitMacro,
    local,
    ifTrue,
    ifFalse,
    ifDefined,
    ifUndefined,
    ifBlank,
    ifNotBlank,
    ifIdentical,
    ifDifferent,
    ifFirstPass,
    otherwise,
    endIf,
    linking,
    unsupported,
    foreign
};

struct DirectiveInfo {
    Directive directive = Directive::none;
    std::string_view names;  ///< Separated by blanks, the usual one first.
    std::string_view operands;
    std::string_view help;
    /// More names, which other assemblers leave free: alone in column 1, they are labels.
    std::string_view extraNames = {};
};

[[nodiscard]] constexpr bool opensConditional(Directive directive) {
    return directive >= Directive::ifTrue && directive <= Directive::ifFirstPass;
}

[[nodiscard]] constexpr bool isConditional(Directive directive) {
    return directive >= Directive::ifTrue && directive <= Directive::endIf;
}

[[nodiscard]] constexpr bool opensBody(Directive directive) {
    return directive >= Directive::macro && directive <= Directive::repeatCharacters;
}

/// Whether the word before it is a name that it defines.
[[nodiscard]] constexpr bool definesName(Directive directive) {
    return directive == Directive::equate || directive == Directive::set ||
           directive == Directive::macro;
}

/// Whether it is known only so that it can be refused by name.
[[nodiscard]] constexpr bool isRefused(Directive directive) {
    return directive >= Directive::linking;
}

[[nodiscard]] std::span<const DirectiveInfo> directives();

/// By any of its names, in any letter case, with or without `.` or `#`. Null if there is none.
[[nodiscard]] const DirectiveInfo* findDirective(std::string_view name);

enum class Operator : std::uint8_t {
    none,
    multiply,
    divide,
    modulo,
    shiftLeft,
    shiftRight,
    add,
    subtract,
    equal,
    notEqual,
    less,
    lessOrEqual,
    greater,
    greaterOrEqual,
    bitAnd,
    bitOr,
    bitXor,
    negate,
    invert,
    high,
    low,
    bankOf,
    isEmpty
};

[[nodiscard]] constexpr bool isUnary(Operator operation) { return operation >= Operator::negate; }

struct OperatorInfo {
    Operator operation = Operator::none;
    std::string_view name;
    std::string_view help;
};

[[nodiscard]] std::span<const OperatorInfo> wordOperators();

}  // namespace dai::assembler
