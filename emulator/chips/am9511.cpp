#include "emulator/chips/am9511.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace dai::chips {

enum class Format { single, twice, floating };

namespace {

// clang-format off
enum class Operation {
    add, subtract, multiply, multiplyHigh, divide, negate, copy, drop, exchange, fix, toFloat,
    root, sin, cos, tan, asin, acos, atan, log10, ln, exp, power, pi
};
// clang-format on

struct Instruction {
    Byte code;
    Operation operation;
    Format format;
    Ticks ticks;
};

constexpr auto instructions = [] {
    using enum Operation;
    constexpr Format s = Format::single, d = Format::twice, f = Format::floating;
    // clang-format off
    return std::to_array<Instruction>({
        {0x6C, add, s, 18},          {0x2C, add, d, 22},           {0x10, add, f, 368},
        {0x6D, subtract, s, 32},     {0x2D, subtract, d, 40},      {0x11, subtract, f, 370},
        {0x6E, multiply, s, 94},     {0x2E, multiply, d, 210},     {0x12, multiply, f, 168},
        {0x76, multiplyHigh, s, 98}, {0x36, multiplyHigh, d, 218},
        {0x6F, divide, s, 94},       {0x2F, divide, d, 210},       {0x13, divide, f, 184},
        {0x74, negate, s, 24},       {0x34, negate, d, 28},        {0x15, negate, f, 20},
        {0x77, copy, s, 16},         {0x37, copy, d, 20},          {0x17, copy, f, 20},
        {0x78, drop, s, 10},         {0x38, drop, d, 12},          {0x18, drop, f, 12},
        {0x79, exchange, s, 18},     {0x39, exchange, d, 26},      {0x19, exchange, f, 26},
        {0x1F, fix, s, 214},         {0x1E, fix, d, 336},
        {0x1D, toFloat, s, 156},     {0x1C, toFloat, d, 342},
        {0x01, root, f, 870},        {0x02, sin, f, 4808},         {0x03, cos, f, 4878},
        {0x04, tan, f, 5886},        {0x05, asin, f, 7938},        {0x06, acos, f, 8284},
        {0x07, atan, f, 6536},       {0x08, log10, f, 7132},       {0x09, ln, f, 6956},
        {0x0A, exp, f, 4878},        {0x0B, power, f, 12032},      {0x1A, pi, f, 16}});
    // clang-format on
}();
constexpr Ticks noOperationTicks = 4;

constexpr Byte negative = 0x40, zero = 0x20, carry = 0x01;
constexpr Byte overflow = 0x02, underflow = 0x04, negativeArgument = 0x08;
constexpr Byte divisionByZero = 0x10, argumentTooLarge = 0x18;

constexpr std::uint32_t signBit = 0x8000'0000, mantissaBits = 0xFF'FFFF, leadingBit = 0x80'0000;
constexpr int mantissaWidth = 24;
constexpr double largestExponentArgument = 32;

double valueOf(std::uint32_t bits) {
    if ((bits & leadingBit) == 0)
        return 0;
    const int exponent = static_cast<std::int32_t>(bits << 1U) >> 25;
    const double size = std::ldexp(bits & mantissaBits, exponent - mantissaWidth);
    return (bits & signBit) != 0 ? -size : size;
}

}  // namespace

/// One command at work on the chip's stack.
class Am9511::Command {
public:
    Command(Am9511& chip, Format format) : chip_(chip), format_(format) {}

    /// Returns the status.
    Byte run(Operation operation) {
        if (!shuffle(operation))
            format_ == Format::floating ? computeFloat(operation) : computeInteger(operation);
        const std::uint32_t top = pop();
        push(top);
        if (format_ == Format::floating ? (top & leadingBit) == 0 : top == 0)
            return status_ | zero;
        return top >> (width() - 1) != 0 ? status_ | negative : status_;
    }

private:
    [[nodiscard]] unsigned width() const { return format_ == Format::single ? 16 : 32; }
    [[nodiscard]] std::int64_t lowest() const { return -(std::int64_t{1} << (width() - 1)); }

    std::uint32_t pop() {
        std::uint32_t bits = 0;
        for (unsigned done = 0; done < width(); done += 8)
            bits = bits << 8U | chip_.pop();
        return bits;
    }
    void push(std::uint32_t bits) {
        for (unsigned done = 0; done < width(); done += 8)
            chip_.push(lowByte(bits >> done));
    }
    std::int64_t popInteger() {
        const std::int64_t bits = pop();
        return bits >= -lowest() ? bits + 2 * lowest() : bits;
    }
    void pushInteger(std::int64_t value) { push(static_cast<std::uint32_t>(value)); }

    void pushFloat(double value) {
        int exponent = 0;
        auto mantissa = static_cast<std::uint32_t>(
            std::nearbyint(std::ldexp(std::frexp(std::abs(value), &exponent), mantissaWidth)));
        if (mantissa > mantissaBits) {
            mantissa /= 2;
            ++exponent;
        }
        if (exponent > 63 || exponent < -64)
            status_ |= exponent > 0 ? overflow : underflow;
        push((value < 0 ? signBit : 0) | static_cast<std::uint32_t>(exponent & 0x7F) << 24U |
             mantissa);
    }

    bool shuffle(Operation operation) {
        if (operation == Operation::drop) {
            pop();
        } else if (operation == Operation::copy || operation == Operation::exchange) {
            const std::uint32_t a = pop();
            const std::uint32_t b = operation == Operation::copy ? a : pop();
            push(a);
            push(b);
        } else {
            return false;
        }
        return true;
    }

    void fix() {
        const Format wanted = format_;
        format_ = Format::floating;
        const std::uint32_t bits = pop();
        const double whole = std::trunc(valueOf(bits));
        const double limit = wanted == Format::single ? 0x1p15 : 0x1p31;
        if (whole >= limit || whole < -limit) {
            status_ |= overflow;
            return push(bits);
        }
        format_ = wanted;
        pushInteger(static_cast<std::int64_t>(whole));
    }

    void computeInteger(Operation operation) {
        using enum Operation;
        if (operation == fix)
            return this->fix();
        const std::int64_t a = popInteger();
        if (operation == toFloat) {
            format_ = Format::floating;
            return pushFloat(static_cast<double>(a));
        }
        const std::int64_t b = operation == negate ? 0 : popInteger();
        const std::int64_t result = combine(operation, b, a);
        const bool lowestOperand =
            operation != add && (a == lowest() || (operation != subtract && b == lowest()));
        if (status_ != divisionByZero &&
            (lowestOperand || result < lowest() || result >= -lowest()))
            status_ |= overflow;
        pushInteger(result);
    }

    std::int64_t combine(Operation operation, std::int64_t b, std::int64_t a) {
        const std::int64_t mask = -2 * lowest() - 1;
        switch (operation) {
        case Operation::add: status_ = (b & mask) + (a & mask) > mask ? carry : 0; return b + a;
        case Operation::subtract: status_ = (b & mask) < (a & mask) ? carry : 0; return b - a;
        case Operation::multiply: return b * a;
        case Operation::multiplyHigh: return b * a >> width();
        case Operation::divide: status_ = a == 0 ? divisionByZero : 0; return a == 0 ? b : b / a;
        default: return -a;
        }
    }

    void computeFloat(Operation operation) {
        using enum Operation;
        if (operation == pi)
            return pushFloat(std::numbers::pi);
        const double a = valueOf(pop());
        const bool binary = operation <= divide || operation == power;
        const double b = binary ? valueOf(pop()) : 0;
        status_ = fault(operation, b, a);
        pushFloat(status_ == 0 ? evaluate(operation, b, a) : binary ? b : a);
    }

    static Byte fault(Operation operation, double b, double a) {
        switch (operation) {
        case Operation::divide: return a == 0 ? divisionByZero : 0;
        case Operation::root: return a < 0 ? negativeArgument : 0;
        case Operation::log10:
        case Operation::ln: return a <= 0 ? negativeArgument : 0;
        case Operation::asin:
        case Operation::acos: return std::abs(a) > 1 ? argumentTooLarge : 0;
        case Operation::exp: return std::abs(a) > largestExponentArgument ? argumentTooLarge : 0;
        case Operation::power:
            return b <= 0 ? negativeArgument : fault(Operation::exp, 0, a * std::log(b));
        default: return 0;
        }
    }

    /// A double has over twice the chip's digits, so rounding twice does + - * / no harm.
    static double evaluate(Operation operation, double b, double a) {
        switch (operation) {
        case Operation::add: return b + a;
        case Operation::subtract: return b - a;
        case Operation::multiply: return b * a;
        case Operation::divide: return b / a;
        case Operation::root: return std::sqrt(a);
        case Operation::sin: return std::sin(a);
        case Operation::cos: return std::cos(a);
        case Operation::tan: return std::tan(a);
        case Operation::asin: return std::asin(a);
        case Operation::acos: return std::acos(a);
        case Operation::atan: return std::atan(a);
        case Operation::log10: return std::log10(a);
        case Operation::ln: return std::log(a);
        case Operation::exp: return std::exp(a);
        case Operation::power: return std::pow(b, a);
        default: return -a;
        }
    }

    Am9511& chip_;
    Format format_;
    Byte status_ = 0;
};

void Am9511::command(Byte code, Ticks now) {
    const auto found = std::ranges::find(instructions, code & 0x7F, &Instruction::code);
    const bool known = found != instructions.end();
    status_ = known ? Command(*this, found->format).run(found->operation) : 0;
    busyUntil_ = now + (known ? found->ticks : noOperationTicks);
}

}  // namespace dai::chips
