// Seeded operands for the tests of arithmetic, rich in the values at which it could go wrong.
#pragma once

#include "basic/number.h"

#include <cmath>
#include <random>
#include <string>
#include <utility>

namespace dai::test {

class Operands {
public:
    /// From 0 to count - 1. The standard's distributions differ between libraries; this does not.
    int below(int count) { return static_cast<int>(bits() % static_cast<unsigned>(count)); }
    std::uint32_t bits() { return static_cast<std::uint32_t>(engine_()); }
    double between(double low, double high) { return low + (high - low) * std::ldexp(bits(), -32); }

    /// Random bits, often with bytes or a whole end all zeros or all ones.
    std::uint32_t pattern() {
        std::uint32_t value = bits();
        const std::uint32_t end = ~0U >> below(32);
        const std::uint32_t byte = 0xFFU << 8 * below(4);
        switch (below(8)) {
        case 0: return value & ~end;
        case 1: return value | end;
        case 2: return value & ~byte;
        case 3: return value | byte;
        case 4: return value & end;
        case 5: return below(2) == 0 ? end : ~end;
        default: return value;
        }
    }

    static std::uint32_t fptOf(bool negative, int exponent, std::uint32_t mantissa) {
        return (negative ? 0x80000000U : 0U) | (static_cast<unsigned>(exponent) & 0x7FU) << 24U |
               0x800000U | (mantissa & 0xFFFFFFU);
    }

    std::uint32_t fptWithExponent(int exponent) {
        const bool negative = below(2) == 0;
        return fptOf(negative, exponent, pattern() >> 8U);
    }

    std::uint32_t fpt() {
        switch (below(16)) {
        case 0: return below(4) == 0 ? 0 : fptWithExponent(below(4) - 64);
        case 1: return fptWithExponent(63 - below(3));
        case 2:
        case 3: return basic::toFpt(static_cast<basic::Int>(integer())).bits;
        case 4:
        case 5:
        case 6:
        case 7: return fptWithExponent(below(128) - 64);
        default: return fptWithExponent(below(40) - 6);
        }
    }

    /// Pairs that cancel, barely overlap, or have a product or quotient at the range's ends.
    std::pair<std::uint32_t, std::uint32_t> fptPair() {
        const std::uint32_t a = fpt();
        const int exponent = static_cast<std::int8_t>(a >> 23U) >> 1;
        const int end = (below(2) == 0 ? 62 : -66) + below(4);
        switch (a == 0 ? -1 : below(8)) {
        case 0: return {a, (a ^ (pattern() & 0x807FFFFFU) >> below(2) * 12) | 0x800000U};
        case 1:
        case 2: return {a, fptWithExponent(exponent + below(7) - 3)};
        case 3:
        case 4: return {a, fptWithExponent(exponent + below(69) - 34)};
        case 5: return {a, fptWithExponent(below(2) == 0 ? end - exponent : exponent - end)};
        default: return {a, fpt()};
        }
    }

    std::uint32_t integer() {
        if (below(32) == 0)
            return 0x7FFFFFFEU + static_cast<unsigned>(below(4));
        const int dropped = below(32);
        const std::uint32_t magnitude = pattern() >> dropped;
        return below(3) == 0 ? 0U - magnitude : magnitude;
    }

    /// Up to `most` characters of an alphabet.
    std::string word(std::string_view alphabet, int most) {
        std::string text;
        for (int left = below(most + 1); left > 0; --left)
            text += alphabet[static_cast<std::size_t>(below(static_cast<int>(alphabet.size())))];
        return text;
    }

    /// Mostly a good FPT literal, but any part may be missing or too long.
    std::string literal() {
        constexpr std::string_view digits = "001234567899";
        std::string text = word(digits, below(8) == 0 ? 21 : 8);
        if (below(2) == 0)
            text += "." + word(below(8) == 0 ? "0000000001" : digits, below(8) == 0 ? 40 : 8);
        if (below(2) == 0) {
            text += "E" + word("--+", 1);
            text += word("0123", 1);
            text += word(digits, 2);
        }
        return text + word(" ,.E-X:/", 2);
    }

private:
    std::mt19937 engine_{1980};
};

}  // namespace dai::test
