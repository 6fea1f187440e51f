// The DAI's arithmetic, bit for bit: docs/reference/numbers.md, sections 1 to 3 and 7.
// The functions of section 6 are not modelled, as only their accuracy is specified.
#pragma once

#include <cstdint>

namespace dai::basic {

/// A floating-point number in the AM9511's format: sign, 7-bit exponent, 24-bit mantissa.
struct Fpt {
    std::uint32_t bits = 0;

    bool operator==(const Fpt&) const = default;
};

using Int = std::int32_t;

enum class MathError { none, overflow, divisionByZero, invalidNumber };

/// The value is zero if there is an error.
template <typename Number>
struct Result {
    Number value = {};
    MathError error = MathError::none;

    [[nodiscard]] bool ok() const { return error == MathError::none; }
    bool operator==(const Result&) const = default;
};

[[nodiscard]] Result<Fpt> add(Fpt a, Fpt b);
[[nodiscard]] Result<Fpt> subtract(Fpt a, Fpt b);
[[nodiscard]] Result<Fpt> multiply(Fpt a, Fpt b);
[[nodiscard]] Result<Fpt> divide(Fpt a, Fpt b);
[[nodiscard]] Fpt negate(Fpt a);
[[nodiscard]] Fpt absolute(Fpt a);
[[nodiscard]] Fpt sign(Fpt a);
/// BASIC's INT: the largest whole number that is not above `a`.
[[nodiscard]] Fpt floor(Fpt a);
/// The whole part, cut towards zero.
[[nodiscard]] Fpt wholePart(Fpt a);
[[nodiscard]] Fpt fraction(Fpt a);
/// What NEXT does in a loop without STEP.
[[nodiscard]] Fpt increment(Fpt a);
/// Negative, zero or positive as `a` is below, equal to or above `b`.
[[nodiscard]] int compare(Fpt a, Fpt b);

[[nodiscard]] Result<Int> toInt(Fpt a);
[[nodiscard]] Fpt toFpt(Int a);
/// Exact, since a double holds every FPT value.
[[nodiscard]] double toDouble(Fpt a);
/// The specification's "round": the nearest value, with ties away from zero.
[[nodiscard]] Result<Fpt> nearestFpt(double value);

[[nodiscard]] Result<Int> add(Int a, Int b);
[[nodiscard]] Result<Int> subtract(Int a, Int b);
[[nodiscard]] Result<Int> multiply(Int a, Int b);
[[nodiscard]] Result<Int> divide(Int a, Int b);
[[nodiscard]] Result<Int> modulo(Int a, Int b);
[[nodiscard]] Result<Int> negate(Int a);
[[nodiscard]] Int shiftLeft(Int a, Int count);
[[nodiscard]] Int shiftRight(Int a, Int count);

/// RND of a number that is not zero. `state` is the four bytes of RNUM, and is stepped.
[[nodiscard]] Result<Fpt> random(std::uint32_t& state, Fpt x);

}  // namespace dai::basic
