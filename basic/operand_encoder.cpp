// The operands of ExpressionEncoder: literals, calls and variables.
#include "basic/expression_encoder.h"

#include "basic/characters.h"
#include "basic/number_text.h"
#include "basic/traps.h"
#include "common/strings.h"

#include <fmt/core.h>

namespace dai::basic {

ExpressionEncoder::Term ExpressionEncoder::operand() {
    const char first = in_.next();
    Term term{Type::fpt, in_.size(), in_.position()};
    if (isDigit(first) || first == '.') {
        term.type = decimalLiteral();
    } else if (first == '#') {
        term.type = hexLiteral();
    } else if (first == '"') {
        term.type = stringLiteral();
    } else if (in_.atLabel()) {
        term.type = bracedLiteral();
    } else if (in_.take("(")) {
        term.type = expression().type;
        in_.expect(")");
        in_.insert(term.offset, code::parentheses, term.origin);
    } else if (!isUpper(first)) {
        in_.failWanting("a value");
    } else if (const Function* called = findFunction(nameAtStart(in_.rest()))) {
        term.type = call(*called);
    } else {
        term.type = variable(ReferenceKind::read).type;
    }
    return term;
}

void ExpressionEncoder::number(Byte first, std::uint32_t value, std::size_t origin) {
    in_.emit(first, origin);
    for (int shift = 24; shift >= 0; shift -= 8)
        in_.emit(lowByte(value >> shift), origin);
}

Type ExpressionEncoder::decimalLiteral() {
    const std::size_t origin = in_.position();
    const std::string_view text = in_.rest();
    if (state_.integerWanted || state_.imp.literals == Type::integer) {
        const Reading<Int> whole = readInt(text);
        const std::string_view after = text.substr(whole.length);
        if (whole.error == MathError::overflow) {
            in_.advance(whole.length);
            in_.fail(EntryError::overflow, origin, "an integer can be at most 2147483647");
        }
        if (whole.ok() && !after.starts_with('.') && !after.starts_with('E')) {
            in_.advance(whole.length);
            number(code::intLiteral, static_cast<std::uint32_t>(whole.value), origin);
            return Type::integer;
        }
    }

    const Reading<Fpt> real = readFpt(text);
    if (real.error == MathError::invalidNumber) {
        throw EntryFault{EntryError::syntax,
                         origin,
                         {origin, origin + real.length},
                         "a number's point or E needs a digit after it"};
    }
    in_.advance(real.length);
    if (!real.ok()) {
        in_.fail(EntryError::overflow, origin,
                 "the DAI reads numbers up to about 5E18, and of at most 18 digits");
    }
    number(code::fptLiteral, real.value.bits, origin);
    return Type::fpt;
}

Type ExpressionEncoder::hexLiteral() {
    const std::size_t origin = in_.position();
    in_.advance();
    const Reading<Int> hex = readHex(in_.rest());
    in_.advance(hex.length);
    if (hex.length == 0)
        in_.fail(EntryError::syntax, origin, "'#' needs hexadecimal digits directly after it");
    if (!hex.ok())
        in_.fail(EntryError::overflow, origin, "a hexadecimal number can be at most #FFFFFFFF");
    number(code::hexLiteral, static_cast<std::uint32_t>(hex.value), origin);
    return Type::integer;
}

Type ExpressionEncoder::bracedLiteral() {
    const std::size_t origin = in_.position();
    if (in_.rest().starts_with(fptEscape)) {
        const std::string_view digits = in_.rest().substr(fptEscape.size());
        if (const Reading<Int> bits = readHex(digits);
            bits.ok() && digits.substr(bits.length).starts_with('}')) {
            in_.advance(fptEscape.size() + bits.length + 1);
            number(code::fptLiteral, static_cast<std::uint32_t>(bits.value), origin);
            return Type::fpt;
        }
    }
    number(code::hexLiteral, in_.label(), origin);
    return Type::integer;
}

Type ExpressionEncoder::stringLiteral() {
    const std::size_t origin = in_.position();
    in_.emit(code::stringLiteral);
    in_.advance();
    in_.characters(TextKind::string);
    if (in_.peek() != '"')
        in_.fail(EntryError::syntax, origin, "this string has no closing quote");
    in_.advance();
    return Type::string;
}

Type ExpressionEncoder::call(const Function& called) {
    const std::size_t origin = in_.position();
    in_.advance(called.keyword.name.size());
    in_.emit(code::function, origin);
    in_.emit(static_cast<Byte>(&called - functions().data()), origin);
    if (called.arguments.empty())
        return called.result;

    const auto expect = [&](std::string_view mark) {
        if (!in_.take(mark))
            in_.failWanting(fmt::format("'{}' of {}", mark, called.keyword.syntax));
    };
    std::string_view before = "(";
    for (const char argument : called.arguments) {
        expect(before);
        before = ",";
        if (argument == 'v')
            variable(ReferenceKind::write);
        else
            typed(argument);
    }
    expect(")");
    return called.result;
}

ExpressionEncoder::Name ExpressionEncoder::name() {
    if (!isUpper(in_.next()))
        in_.failWanting("a variable");
    const std::size_t begin = in_.position();
    const std::string_view written = nameAtStart(in_.rest());
    const std::optional<Type> suffix = typeOfSuffix(written.back());
    const std::string_view bare = written.substr(0, written.size() - (suffix ? 1 : 0));

    if (const StatementForm* form = statementAtStart(bare)) {
        in_.advance(form->keyword.name.size());
        throw EntryFault{EntryError::syntax,
                         in_.position(),
                         {begin, begin + written.size()},
                         keywordInName(written, form->keyword.name)};
    }
    in_.advance(bare.size());
    if (findFunction(bare) != nullptr) {
        in_.fail(EntryError::syntax, begin,
                 fmt::format("{} is a function, so no variable can have that name", bare));
    }
    in_.advance(written.size() - bare.size());

    const Type type = suffix.value_or(state_.imp.of(bare.front()));
    return {{std::string(bare.substr(0, longestName)), type},
            {begin, in_.position()},
            suffix == Type::string};
}

Symbol ExpressionEncoder::refer(const Name& named, ReferenceKind access, std::size_t offset) {
    const Symbol* entry = state_.enter(named.symbol);
    if (entry == nullptr) {
        throw EntryFault{EntryError::outOfMemory, named.extent.begin, named.extent,
                         "the table of variables is full; it holds 16384 bytes"};
    }
    in_.at(offset) = static_cast<Byte>(code::variable + (entry->offset >> 8U));
    in_.at(offset + 1) = static_cast<Byte>(entry->offset);
    in_.result().mentions.push_back({access, named.extent, entry->displayName()});
    return *entry;
}

Symbol ExpressionEncoder::variable(ReferenceKind access) {
    in_.skipBlanks();
    const std::size_t offset = in_.emit(0);
    in_.emit(0);
    Name named = name();
    named.symbol.isArray = in_.peek() == '(';
    named.symbol.valueSize = named.symbol.isArray || named.hasDollar ? 2 : 4;
    if (named.symbol.isArray) {
        const std::size_t count = in_.emit(0);
        in_.advance();
        do {
            withTypeByte();
            ++in_.at(count);
        } while (in_.take(","));
        in_.expect(")");
    }
    return refer(named, access, offset);
}

void ExpressionEncoder::arrayName(ReferenceKind access) {
    in_.skipBlanks();
    const std::size_t offset = in_.emit(0);
    in_.emit(0);
    Name named = name();
    named.symbol.isArray = true;
    named.symbol.valueSize = named.hasDollar ? 2 : 4;
    refer(named, access, offset);
}

}  // namespace dai::basic
