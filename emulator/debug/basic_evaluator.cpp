#include "emulator/debug/basic_evaluator.h"

#include "basic/number_text.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace dai::debug {
namespace {

using basic::Fpt;
using basic::Int;
using basic::Node;
using basic::Value;

constexpr Int largestByte = 0xFF;
constexpr Int largestWord = 0xFFFF;

[[noreturn]] void fail(std::string message) { throw BasicFault{std::move(message)}; }

void requireInRange(bool inRange) {
    if (!inRange)
        fail("NUMBER OUT OF RANGE");
}

template <typename Number>
Number checked(const basic::Result<Number>& result) {
    switch (result.error) {
    case basic::MathError::none: break;
    case basic::MathError::overflow: fail("OVERFLOW");
    case basic::MathError::divisionByZero: fail("DIVISION BY ZERO");
    case basic::MathError::invalidNumber: fail("INVALID NUMBER");
    }
    return result.value;
}

template <typename T>
const T& as(const Value& value) {
    if (!std::holds_alternative<T>(value))
        fail(std::holds_alternative<basic::BadPointer>(value) ? "a string's pointer is wrong"
                                                              : "TYPE MISMATCH");
    return std::get<T>(value);
}

std::size_t atMost(const Value& value, std::size_t largest) {
    requireInRange(as<Int>(value) >= 0 && static_cast<std::size_t>(as<Int>(value)) <= largest);
    return static_cast<std::size_t>(as<Int>(value));
}

Fpt rounded(double value) {
    requireInRange(!std::isnan(value));
    if (std::isinf(value))
        fail("OVERFLOW");
    return checked(basic::nearestFpt(value));
}

int order(const Value& a, const Value& b) {
    if (std::holds_alternative<Fpt>(a))
        return basic::compare(as<Fpt>(a), as<Fpt>(b));
    if (std::holds_alternative<Int>(a))
        return as<Int>(a) < as<Int>(b) ? -1 : as<Int>(a) > as<Int>(b) ? 1 : 0;
    return as<std::string>(a).compare(as<std::string>(b));
}

template <typename Number>
Number arithmetic(std::string_view name, Number a, Number b) {
    return checked(name == "+"   ? basic::add(a, b)
                   : name == "-" ? basic::subtract(a, b)
                   : name == "*" ? basic::multiply(a, b)
                                 : basic::divide(a, b));
}

Int onIntegers(std::string_view name, Int a, Int b) {
    if (name == "AND" || name == "IAND")
        return a & b;
    if (name == "OR" || name == "IOR")
        return a | b;
    if (name == "IXOR")
        return a ^ b;
    if (name == "SHL" || name == "SHR")
        return name == "SHL" ? basic::shiftLeft(a, b) : basic::shiftRight(a, b);
    return name == "MOD" ? checked(basic::modulo(a, b)) : arithmetic(name, a, b);
}

Value binary(std::string_view name, const Value& a, const Value& b) {
    if (name.find_first_of("<=>") == 0) {
        const int sign = order(a, b);
        return Int{name.find(sign < 0 ? '<' : sign > 0 ? '>' : '=') != std::string_view::npos};
    }
    if (name == "^") {
        const double base = basic::toDouble(as<Fpt>(a));
        requireInRange(base >= 0);
        return base == 0 ? Fpt{} : rounded(std::pow(base, basic::toDouble(as<Fpt>(b))));
    }
    if (std::holds_alternative<Int>(a))
        return onIntegers(name, as<Int>(a), as<Int>(b));
    if (std::holds_alternative<Fpt>(a))
        return arithmetic(name, as<Fpt>(a), as<Fpt>(b));
    std::string joined = as<std::string>(a) + as<std::string>(b);
    if (joined.size() > largestByte)
        fail("STRING TOO LONG");
    return joined;
}

double positive(double x) { return x > 0 ? x : std::nan(""); }

std::optional<Value> onFpt(std::string_view name, Fpt x) {
    constexpr std::pair<std::string_view, Fpt (*)(Fpt)> exact[] = {{"ABS", basic::absolute},
                                                                   {"SGN", basic::sign},
                                                                   {"INT", basic::floor},
                                                                   {"FRAC", basic::fraction}};
    constexpr std::pair<std::string_view, double (*)(double)> ofTheHost[] = {
        {"SQR", [](double a) { return std::sqrt(a); }},
        {"EXP", [](double a) { return std::exp(a); }},
        {"ALOG", [](double a) { return std::pow(10.0, a); }},
        {"LOG", [](double a) { return std::log(positive(a)); }},
        {"LOGT", [](double a) { return std::log10(positive(a)); }},
        {"SIN", [](double a) { return std::sin(a); }},
        {"COS", [](double a) { return std::cos(a); }},
        {"TAN", [](double a) { return std::tan(a); }},
        {"ASIN", [](double a) { return std::asin(a); }},
        {"ACOS", [](double a) { return std::acos(a); }},
        {"ATN", [](double a) { return std::atan(a); }}};
    for (const auto& [each, function] : exact) {
        if (each == name)
            return function(x);
    }
    for (const auto& [each, function] : ofTheHost) {
        if (each == name)
            return rounded(function(basic::toDouble(x)));
    }
    if (name == "FREQ") {
        const Fpt period = checked(basic::divide(basic::toFpt(Int{ticksPerSecond}), x));
        return static_cast<Int>(atMost(checked(basic::toInt(period)), largestWord));
    }
    return name == "STR$" ? std::optional<Value>(basic::toText(x)) : std::nullopt;
}

Value onString(std::string_view name, const std::vector<Value>& arguments) {
    const auto& text = as<std::string>(arguments[0]);
    if (name == "LEN")
        return static_cast<Int>(text.size());
    if (name == "ASC")
        return Int{text.empty() ? 0 : static_cast<Byte>(text[0])};
    if (name == "VAL")
        return checked<Fpt>(basic::readFpt(text));
    const std::size_t count = atMost(arguments[1], text.size());
    if (name == "MID$")
        return text.substr(count, atMost(arguments[2], text.size() - count));
    return name == "LEFT$" ? text.substr(0, count) : text.substr(text.size() - count);
}

}  // namespace

Value BasicEvaluator::valueOf(const Node& node) const {
    switch (node.kind) {
    case basic::NodeKind::number:
        return node.code == basic::code::fptLiteral ? Value(Fpt{node.value})
                                                    : Value(static_cast<Int>(node.value));
    case basic::NodeKind::variable:
        return basic::readValue(state_.ram, node.symbol->type, addressOf(node));
    case basic::NodeKind::call: return call(node);
    case basic::NodeKind::operation: return operation(node);
    default: return std::string(node.text);
    }
}

Address BasicEvaluator::addressOf(const Node& node) const {
    const basic::Symbol& wanted = *node.symbol;
    const std::vector<basic::Variable> variables = basic::readVariables(state_.ram);
    const auto found = std::ranges::find_if(variables, [&](const basic::Variable& each) {
        return each.symbol.name == wanted.name && each.symbol.type == wanted.type &&
               each.symbol.isArray == wanted.isArray;
    });
    if (found == variables.end())
        fail("the program has no variable " + wanted.displayName(basic::readImpState(state_.ram)));
    if (!wanted.isArray)
        return found->address;
    if (!found->array)
        fail("UNDEFINED ARRAY");
    if (found->array->bounds.size() != node.children.size())
        fail("SUBSCRIPT ERROR");

    std::size_t element = 0;
    for (auto bound = found->array->bounds.begin(); const Node& child : node.children) {
        Value subscript = valueOf(child);
        if (std::holds_alternative<Fpt>(subscript))
            subscript = checked(basic::toInt(as<Fpt>(subscript)));
        const auto size = static_cast<std::size_t>(*bound++) + 1;
        if (atMost(subscript, largestByte) >= size)
            fail("SUBSCRIPT ERROR");
        element = element * size + atMost(subscript, largestByte);
    }
    return found->array->addressOf(element);
}

Value BasicEvaluator::operation(const Node& node) const {
    Value first = valueOf(node.children[0]);
    if (node.children.size() == 2)
        return binary(node.name(), first, valueOf(node.children[1]));
    if (node.code == basic::code::fptToInt)
        return checked(basic::toInt(as<Fpt>(first)));
    if (node.code == basic::code::intToFpt)
        return basic::toFpt(as<Int>(first));
    if (node.name() == "INOT")
        return ~as<Int>(first);
    if (node.name() != "-")
        return first;
    return std::holds_alternative<Fpt>(first) ? Value(basic::negate(as<Fpt>(first)))
                                              : Value(checked(basic::negate(as<Int>(first))));
}

Value BasicEvaluator::call(const Node& node) const {
    const std::string_view name = node.name();
    if (name == "VARPTR")
        return Int{addressOf(node.children[0])};
    if (name == "PI")
        return rounded(std::numbers::pi);
    if (const auto value = machineFunction(name))
        return *value;

    std::vector<Value> arguments;
    arguments.reserve(node.children.size());
    for (const Node& child : node.children)
        arguments.push_back(valueOf(child));
    if (name == "PEEK") {
        const auto address = static_cast<Address>(atMost(arguments[0], largestWord));
        const bool banked = address >= bankedRomStart && address < romEnd;
        return Int{banked ? firmware_.at(address, 0) : machine::peek(state_, firmware_, address)};
    }
    if (name == "CHR$")
        return std::string(1, static_cast<char>(atMost(arguments[0], largestByte)));
    if (name == "SPC")
        return std::string(atMost(arguments[0], largestByte), ' ');
    if (name == "HEX$")
        return basic::toHexText(as<Int>(arguments[0]));
    const std::string_view takes = basic::functions()[node.value].arguments;
    if (takes.starts_with('s'))
        return onString(name, arguments);
    if (auto value = takes == "f" ? onFpt(name, as<Fpt>(arguments[0])) : std::nullopt)
        return *value;
    fail(std::string(name) + " needs the machine to run, so the debugger cannot use it");
}

std::optional<Int> BasicEvaluator::machineFunction(std::string_view name) const {
    const auto& ram = state_.ram;
    if (name == "FRE")
        return wordAt(ram, sysvar::SCRBOT) - wordAt(ram, sysvar::STBUSE);
    if (name != "XMAX" && name != "YMAX")
        return std::nullopt;
    if (ram[sysvar::SMODE] == basic::textMode)
        fail("OFF SCREEN");
    return name == "XMAX" ? wordAt(ram, sysvar::GRC) - 1 : lowByte(ram[sysvar::GRL] - 1U);
}

}  // namespace dai::debug
