// The Intel 8080A's registers and arithmetic. Its instructions are in i8080_execute.h.
#pragma once

#include "common/bytes.h"

#include <array>
#include <bit>

namespace dai::chips {

namespace flag {
inline constexpr Byte carry = 0x01;
inline constexpr Byte alwaysSet = 0x02;
inline constexpr Byte parity = 0x04;
inline constexpr Byte auxiliaryCarry = 0x10;
inline constexpr Byte zero = 0x40;
inline constexpr Byte sign = 0x80;
inline constexpr Byte changeable = carry | parity | auxiliaryCarry | zero | sign;

/// The flags that depend on a result alone.
inline constexpr std::array<Byte, 256> ofResult = [] {
    std::array<Byte, 256> table{};
    for (unsigned value = 0; value < table.size(); ++value)
        table[value] = lowByte(alwaysSet | (value & sign) | (value == 0 ? zero : 0U) |
                               (std::popcount(value) % 2 == 0 ? parity : 0U));
    return table;
}();
}  // namespace flag

struct I8080 {
    Byte a = 0, f = flag::alwaysSet;
    Byte b = 0, c = 0, d = 0, e = 0, h = 0, l = 0;
    Address sp = 0, pc = 0;
    bool interruptsEnabled = false;
    bool halted = false;

    [[nodiscard]] Word psw() const { return makeWord(a, f); }
    [[nodiscard]] Word bc() const { return makeWord(b, c); }
    [[nodiscard]] Word de() const { return makeWord(d, e); }
    [[nodiscard]] Word hl() const { return makeWord(h, l); }
    void setPsw(unsigned value) {
        a = highByte(value);
        f = lowByte((value & flag::changeable) | flag::alwaysSet);
    }
    void setBc(unsigned value) { b = highByte(value), c = lowByte(value); }
    void setDe(unsigned value) { d = highByte(value), e = lowByte(value); }
    void setHl(unsigned value) { h = highByte(value), l = lowByte(value); }

    [[nodiscard]] unsigned carry() const { return f & flag::carry; }
    void setCarry(unsigned bit) { f = lowByte((f & ~unsigned{flag::carry}) | bit); }

    /// A + value + carryIn. Like the functions below, it sets the flags and leaves A alone.
    Byte add(unsigned value, unsigned carryIn) {
        const unsigned sum = a + value + carryIn;
        f = lowByte(flag::ofResult[lowByte(sum)] | ((a ^ value ^ sum) & flag::auxiliaryCarry) |
                    sum >> 8U);
        return lowByte(sum);
    }

    /// The chip adds the complement, and inverts the carry but not the auxiliary carry.
    Byte subtract(unsigned value, unsigned borrow) {
        const Byte difference = add(value ^ 0xFFU, borrow ^ 1U);
        f ^= flag::carry;
        return difference;
    }

    /// The auxiliary carry is the OR of the operands' bits 3.
    Byte logicalAnd(Byte value) {
        f = lowByte(flag::ofResult[a & value] |
                    ((unsigned{a} | value) << 1U & flag::auxiliaryCarry));
        return a & value;
    }

    Byte logicalResult(Byte result) {
        f = flag::ofResult[result];
        return result;
    }

    /// INR with a step of 1, DCR with #FF.
    Byte count(unsigned value, unsigned step) {
        const unsigned sum = value + step;
        f = lowByte(flag::ofResult[lowByte(sum)] | ((value ^ step ^ sum) & flag::auxiliaryCarry) |
                    carry());
        return lowByte(sum);
    }

    Byte decimalAdjust() {
        const bool lowDigit = (f & flag::auxiliaryCarry) != 0 || (a & 0x0F) > 9;
        const bool highDigit = carry() != 0 || a > 0x99;
        const Byte result = add((lowDigit ? 0x06U : 0U) | (highDigit ? 0x60U : 0U), 0);
        setCarry(highDigit ? 1 : 0);
        return result;
    }

    void serialize(auto& archive) {
        archive(a, f, b, c, d, e, h, l, sp, pc, interruptsEnabled, halted);
    }
    bool operator==(const I8080&) const = default;
};

}  // namespace dai::chips
