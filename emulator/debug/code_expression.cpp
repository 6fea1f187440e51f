#include "emulator/debug/code_expression.h"

#include "common/strings.h"

namespace dai::debug {
namespace {

/// With the number of a part behind it, the name that stands in for a pair of brackets.
constexpr std::string_view partName = "?@";
constexpr std::string_view wordPrefix = "WORD";

std::optional<Word> registerNamed(std::string_view name, const chips::I8080& cpu) {
    const std::pair<std::string_view, Word> registers[] = {
        {"A", cpu.a},   {"B", cpu.b},   {"C", cpu.c},      {"D", cpu.d},     {"E", cpu.e},
        {"H", cpu.h},   {"L", cpu.l},   {"BC", cpu.bc()},  {"DE", cpu.de()}, {"HL", cpu.hl()},
        {"SP", cpu.sp}, {"PC", cpu.pc}, {"PSW", cpu.psw()}};
    for (const auto& [each, value] : registers) {
        if (each == name)
            return value;
    }
    return std::nullopt;
}

std::optional<Word> flagNamed(std::string_view name, const chips::I8080& cpu) {
    if (name == "F")
        return cpu.f;
    for (const Flag& flag : flags) {
        if (flag.name == name)
            return (cpu.f & flag.mask) != 0 ? 1 : 0;
    }
    return std::nullopt;
}

}  // namespace

CodeExpression::CodeExpression(std::string_view text, SourceMapPointer sources)
    : sources_(std::move(sources)) {
    std::vector<std::string> open(1);
    char quote = 0;
    for (const char c : text) {
        if (quote == 0 && c == '[') {
            open.emplace_back();
        } else if (quote == 0 && c == ']' && open.size() > 1) {
            assembler::ParsedExpression address(open.back());
            open.pop_back();
            std::string& outer = open.back();
            const bool word = trimmed(toUpper(outer)).ends_with(wordPrefix);
            if (word)
                outer.resize(toUpper(outer).rfind(wordPrefix));
            outer += '(' + std::string(partName) + std::to_string(parts_.size()) + ')';
            parts_.push_back({std::move(address), word});
        } else {
            if (quote == 0 ? c == '\'' || c == '"' : c == quote)
                quote = quote == 0 ? c : '\0';
            open.back() += c;
        }
    }
    if (open.size() > 1)
        fault_ = "a '[' is not closed";
    parts_.push_back({assembler::ParsedExpression(open.front())});
}

std::string CodeExpression::syntaxError() {
    for (Part& part : parts_) {
        if (fault_.empty() && !part.expression.isWellFormed())
            fault_ = part.expression.evaluate().error;
    }
    return fault_;
}

assembler::Evaluation CodeExpression::evaluate(const machine::MachineState& state) {
    if (!fault_.empty())
        return {std::nullopt, fault_};
    const auto byteAt = [&](unsigned address) {
        return machine::peek(state, sources_->firmware(), static_cast<Address>(address));
    };
    assembler::Evaluation result;
    for (Part& part : parts_) {
        result =
            part.expression.evaluate([&](std::string_view name) { return lookUp(name, state); });
        if (!result.value)
            break;
        part.value = makeWord(part.word ? byteAt(*result.value + 1U) : 0, byteAt(*result.value));
    }
    return result;
}

std::optional<Word> CodeExpression::lookUp(std::string_view name,
                                           const machine::MachineState& state) {
    if (name.starts_with(partName)) {
        const auto part = parseUnsigned(name.substr(partName.size()), 10);
        return part && *part < parts_.size() ? std::optional(parts_[*part].value) : std::nullopt;
    }
    if (const auto content = registerNamed(name, state.cpu))
        return content;
    if (name == "M")
        return machine::peek(state, sources_->firmware(), state.cpu.hl());
    const auto [known, fresh] = symbols_.try_emplace(std::string(name));
    if (fresh)
        known->second = sources_->valueOf(name);
    return known->second ? known->second : flagNamed(name, state.cpu);
}

RangeReading readRange(std::string_view text, const SourceMapPointer& sources,
                       const machine::MachineState& state) {
    constexpr std::string_view dots = "..";
    constexpr int lastAddress = 0xFFFF;
    const std::size_t middle = text.find(dots);
    const auto first = CodeExpression(text.substr(0, middle), sources).evaluate(state);
    if (!first.value)
        return {.error = first.error};
    if (middle == std::string_view::npos) {
        const int last = std::min(*first.value + sources->sizeAt(*first.value) - 1, lastAddress);
        return {*first.value, static_cast<Address>(last)};
    }
    const auto last = CodeExpression(text.substr(middle + dots.size()), sources).evaluate(state);
    if (!last.value)
        return {.error = last.error};
    if (*last.value < *first.value)
        return {.error = "the range ends before it begins"};
    return {*first.value, *last.value};
}

}  // namespace dai::debug
