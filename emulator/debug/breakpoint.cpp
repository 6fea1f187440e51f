#include "emulator/debug/breakpoint.h"

#include "common/strings.h"
#include "emulator/debug/basic_expression.h"
#include "emulator/debug/code_expression.h"

namespace dai::debug {
namespace {

using machine::MachineState;
using Kind = Breakpoint::Kind;

constexpr std::string_view wholeArray = "()";

struct Verdict {
    bool holds = true;
    std::string fault = {};
};

std::function<Verdict(const MachineState&)> conditionOf(const Breakpoint& breakpoint,
                                                        const SourceMapPointer& sources) {
    if (trimmed(breakpoint.condition).empty())
        return {};
    if (!breakpoint.speaksBasic()) {
        return [expression = std::make_shared<CodeExpression>(breakpoint.condition, sources)](
                   const MachineState& state) {
            assembler::Evaluation result = expression->evaluate(state);
            return Verdict{result.value != 0, std::move(result.error)};
        };
    }
    return [expression = std::make_shared<BasicExpression>(breakpoint.condition,
                                                           BasicExpression::Kind::condition,
                                                           sources)](const MachineState& state) {
        try {
            return Verdict{expression->evaluate(state) != basic::Value(basic::Int{0})};
        } catch (const BasicFault& fault) {
            return Verdict{true, fault.message};
        }
    };
}

/// The elements that are not zero or empty, so that DIM alone is no change.
std::string contentOfArray(const std::string& name, const MachineState& state) {
    const basic::ImpState imp = basic::readImpState(state.ram);
    std::string content;
    for (const basic::Variable& variable : basic::readVariables(state.ram)) {
        if (!variable.array ||
            (variable.symbol.displayName(imp) != name && variable.symbol.displayName() != name))
            continue;
        const basic::Array& array = *variable.array;
        if (variable.symbol.type != basic::Type::string) {
            content = asText(
                ByteView(state.ram).subspan(array.firstElement, array.count * array.elementSize));
            break;
        }
        for (std::size_t element = 0; element < array.count; ++element) {
            const auto value =
                basic::readValue(state.ram, basic::Type::string, array.addressOf(element));
            const auto* text = std::get_if<std::string>(&value);
            content += text ? static_cast<char>(text->size()) + *text : std::string(1, '\0');
        }
    }
    content.resize(content.find_last_not_of('\0') + 1);
    return content;
}

std::optional<basic::Value> valueIfAny(BasicExpression& expression, const MachineState& state) {
    try {
        return expression.evaluate(state);
    } catch (const BasicFault&) {
        return std::nullopt;
    }
}

ValueWatch watchOf(const std::string& target, const SourceMapPointer& sources) {
    if (trimmed(target).ends_with(wholeArray))
        return {std::bind_front(contentOfArray, toUpper(trimmed(target)))};
    const auto place =
        std::make_shared<BasicExpression>(target, BasicExpression::Kind::place, sources);
    // What does not exist yet is taken to be zero or empty, as it will be.
    return {[place](const MachineState& state) -> std::string {
        const basic::Value value = valueIfAny(*place, state).value_or(std::string());
        if (const auto* text = std::get_if<std::string>(&value))
            return *text;
        const auto* real = std::get_if<basic::Fpt>(&value);
        const auto* whole = std::get_if<basic::Int>(&value);
        const auto bits = real ? real->bits : whole ? static_cast<std::uint32_t>(*whole) : 0;
        return bits == 0 ? "" : std::to_string(bits);
    }};
}

Binding bindTarget(const Breakpoint& breakpoint, const SourceMapPointer& sources,
                   const MachineState& state) {
    if (breakpoint.isOnLine()) {
        auto trap = sources->breakpointAt(breakpoint.target, breakpoint.line);
        return {trap, trap ? "" : "the machine holds no code of this line"};
    }
    if (breakpoint.kind == Kind::variable)
        return {Trap{.kind = watchOf(breakpoint.target, sources)}};
    const RangeReading range = readRange(breakpoint.target, sources, state);
    if (!range.error.empty())
        return {std::nullopt, range.error};
    if (breakpoint.kind == Kind::memory)
        return {
            Trap{.kind = Watchpoint{range.first, range.last, breakpoint.reads, breakpoint.writes}}};
    const unsigned bank = sources->bankOf(breakpoint.target, range.first).value_or(breakpoint.bank);
    return {Trap{.kind = CodeBreakpoint{CodeAddress::of(range.first, bank)}}};
}

}  // namespace

Binding bind(const Breakpoint& breakpoint, const SourceMapPointer& sources,
             const MachineState& state) {
    Binding binding = bindTarget(breakpoint, sources, state);
    if (!binding.trap)
        return binding;
    binding.trap->id = breakpoint.id;
    binding.trap->fromHit = breakpoint.fromHit;
    if (auto condition = conditionOf(breakpoint, sources))
        binding.trap->condition = [condition](const MachineState& now) {
            return condition(now).holds;
        };
    return binding;
}

std::string syntaxErrorOf(const Breakpoint& breakpoint, const SourceMapPointer& sources,
                          const MachineState& state) {
    std::string error;
    std::string target(trimmed(breakpoint.target));
    if (breakpoint.kind == Kind::variable) {
        if (target.ends_with(wholeArray))
            target.insert(target.size() - 1, "0");
        error = BasicExpression(target, BasicExpression::Kind::place, sources).syntaxError(state);
    } else if (!breakpoint.isOnLine()) {
        if (const std::size_t dots = target.find(".."); dots != std::string::npos)
            target.replace(dots, 2, " OR ");
        error = CodeExpression(target, sources).syntaxError();
    }
    if (!error.empty() || trimmed(breakpoint.condition).empty())
        return error;
    if (!breakpoint.speaksBasic())
        return CodeExpression(breakpoint.condition, sources).syntaxError();
    return BasicExpression(breakpoint.condition, BasicExpression::Kind::condition, sources)
        .syntaxError(state);
}

std::string conditionFault(const Breakpoint& breakpoint, const SourceMapPointer& sources,
                           const MachineState& state) {
    const auto condition = conditionOf(breakpoint, sources);
    return condition ? condition(state).fault : "";
}

std::string watchedValue(const Breakpoint& breakpoint, const SourceMapPointer& sources,
                         const MachineState& state) {
    BasicExpression place(breakpoint.target, BasicExpression::Kind::place, sources);
    const auto value = valueIfAny(place, state);
    return value ? basic::describe(*value) : "";
}

}  // namespace dai::debug
