#include "basic/number.h"

#include <algorithm>
#include <cmath>
#include <limits>

// A double holds the exact sum (33 bits) and product (48 bits) of two FPT numbers. A quotient of
// 24-bit numbers is never within 2^-53 of a tie without being one, so rounding it twice is safe.

namespace dai::basic {
namespace {

constexpr std::uint32_t signBit = 0x8000'0000;
constexpr std::uint32_t mantissaMask = 0xFF'FFFF;
constexpr std::uint32_t exponentMask = 0x7F;
constexpr int mantissaBits = 24;
constexpr int guardBits = 8;
constexpr int largestExponent = 63;
constexpr int smallestExponent = -64;
constexpr Int smallestInt = std::numeric_limits<Int>::min();
constexpr Int largestInt = std::numeric_limits<Int>::max();
constexpr Fpt one{0x0180'0000};

template <typename Number>
constexpr Result<Number> overflow{{}, MathError::overflow};

int exponentOf(Fpt a) {
    const auto field = static_cast<int>(a.bits >> mantissaBits & exponentMask);
    return field > largestExponent ? field - 128 : field;
}

bool isZero(Fpt a) { return (a.bits & mantissaMask) == 0; }

/// Cuts towards zero to a multiple of 2^power.
double cutTo(double value, int power) {
    return std::ldexp(std::trunc(std::ldexp(value, -power)), power);
}

/// Cuts a value that is known to be in range to 24 bits.
Fpt cutToFpt(double value) {
    int exponent = 0;
    std::frexp(value, &exponent);
    return nearestFpt(cutTo(value, exponent - mantissaBits)).value;
}

Result<Int> checked(std::int64_t value) {
    if (value < smallestInt || value > largestInt)
        return overflow<Int>;
    return {static_cast<Int>(value)};
}

MathError divisionError(Int a, Int b) {
    if (b == 0)
        return MathError::divisionByZero;
    return a == smallestInt || b == smallestInt ? MathError::overflow : MathError::none;
}

bool shiftsAllOut(Int count) { return count < 0 || count > 31; }

}  // namespace

double toDouble(Fpt a) {
    const double size = std::ldexp(a.bits & mantissaMask, exponentOf(a) - mantissaBits);
    return (a.bits & signBit) != 0 ? -size : size;
}

Result<Fpt> nearestFpt(double value) {
    if (!std::isfinite(value))
        return overflow<Fpt>;
    int exponent = 0;
    const double normal = std::frexp(std::abs(value), &exponent);
    if (value == 0 || exponent < smallestExponent)
        return {};
    auto mantissa = static_cast<std::uint32_t>(std::round(std::ldexp(normal, mantissaBits)));
    if (mantissa > mantissaMask) {
        mantissa >>= 1U;
        ++exponent;
    }
    if (exponent > largestExponent)
        return overflow<Fpt>;
    const std::uint32_t field = static_cast<std::uint32_t>(exponent) & exponentMask;
    return {{(value < 0 ? signBit : 0) | field << mantissaBits | mantissa}};
}

Result<Fpt> add(Fpt a, Fpt b) {
    if (isZero(a))
        return {b};
    if (isZero(b) || exponentOf(a) - exponentOf(b) > mantissaBits)
        return {a};
    const int unit = std::max(exponentOf(a), exponentOf(b)) - mantissaBits - guardBits;
    return nearestFpt(cutTo(toDouble(a), unit) + cutTo(toDouble(b), unit));
}

Result<Fpt> subtract(Fpt a, Fpt b) { return add(a, negate(b)); }

Result<Fpt> multiply(Fpt a, Fpt b) {
    if (isZero(a) || isZero(b))
        return {};
    if (exponentOf(a) + exponentOf(b) > largestExponent)
        return overflow<Fpt>;
    return nearestFpt(toDouble(a) * toDouble(b));
}

Result<Fpt> divide(Fpt a, Fpt b) {
    if (isZero(b))
        return {{}, MathError::divisionByZero};
    if (exponentOf(b) == smallestExponent)
        return overflow<Fpt>;
    if (isZero(a) || exponentOf(a) - exponentOf(b) < smallestExponent)
        return {};
    return nearestFpt(toDouble(a) / toDouble(b));
}

Fpt negate(Fpt a) { return isZero(a) ? a : Fpt{a.bits ^ signBit}; }
Fpt absolute(Fpt a) { return {a.bits & ~signBit}; }
Fpt sign(Fpt a) { return isZero(a) ? a : Fpt{one.bits | (a.bits & signBit)}; }
Fpt floor(Fpt a) { return cutToFpt(std::floor(toDouble(a))); }
Fpt wholePart(Fpt a) { return cutToFpt(std::trunc(toDouble(a))); }
Fpt fraction(Fpt a) { return cutToFpt(toDouble(a) - std::trunc(toDouble(a))); }

Fpt increment(Fpt a) {
    if (isZero(a) || exponentOf(a) <= 0)
        return add(a, one).value;
    return exponentOf(a) > mantissaBits ? a : cutToFpt(toDouble(a) + 1);
}

int compare(Fpt a, Fpt b) {
    if (toDouble(a) < toDouble(b))
        return -1;
    return toDouble(a) > toDouble(b) ? 1 : 0;
}

Result<Int> toInt(Fpt a) {
    if (exponentOf(a) > 31)
        return overflow<Int>;
    return {static_cast<Int>(toDouble(a))};
}

Fpt toFpt(Int a) { return cutToFpt(a); }

Result<Int> add(Int a, Int b) { return checked(std::int64_t{a} + b); }
Result<Int> subtract(Int a, Int b) { return checked(std::int64_t{a} - b); }
Result<Int> negate(Int a) { return subtract(0, a); }

Result<Int> multiply(Int a, Int b) {
    const std::int64_t product = std::int64_t{a} * b;
    if (a == smallestInt || b == smallestInt || product == smallestInt)
        return overflow<Int>;
    return checked(product);
}

Result<Int> divide(Int a, Int b) {
    const MathError error = divisionError(a, b);
    return {error == MathError::none ? a / b : 0, error};
}

Result<Int> modulo(Int a, Int b) {
    const MathError error = divisionError(a, b);
    return {error == MathError::none ? a % b : 0, error};
}

Int shiftLeft(Int a, Int count) {
    return shiftsAllOut(count) ? 0 : static_cast<Int>(static_cast<std::uint32_t>(a) << count);
}

Int shiftRight(Int a, Int count) {
    return shiftsAllOut(count) ? 0 : static_cast<Int>(static_cast<std::uint32_t>(a) >> count);
}

Result<Fpt> random(std::uint32_t& state, Fpt x) {
    constexpr int stateBits = 23;
    constexpr std::uint32_t stateMask = (1U << stateBits) - 1;
    const std::uint32_t seed = (x.bits & signBit) != 0 ? x.bits : state;
    const std::uint32_t next = (1'892'619U * (seed & stateMask) + 4'790'473U) & stateMask;
    state = one.bits + next;
    return multiply(cutToFpt(std::ldexp(next, -stateBits)), x);
}

}  // namespace dai::basic
