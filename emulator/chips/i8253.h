// The Intel 8253: three 16-bit counters, in all six modes, binary and BCD
// (docs/reference/hardware.md, section 6). Any stretch of time is passed in a few steps.
#pragma once

#include "common/bytes.h"
#include "emulator/chips/ticks.h"

#include <array>
#include <optional>

namespace dai::chips {

class Counter {
public:
    enum class Mode : Byte { terminalCount, oneShot, rate, squareWave, softStrobe, hardStrobe };

    /// An output that repeats until the counter is next touched.
    struct Wave {
        Ticks period;
        Ticks high;
    };

    /// Takes bits 5-0 of a control word.
    void control(Byte word);
    void write(Byte value);
    Byte read();
    void setGate(bool high);
    void advance(Ticks elapsed);

    /// OUT stays as it is for at least this long; `never` if it has come to rest.
    [[nodiscard]] Ticks ticksToEvent() const;
    [[nodiscard]] std::optional<Wave> wave() const;
    [[nodiscard]] bool out() const { return out_; }
    [[nodiscard]] Mode mode() const;
    [[nodiscard]] unsigned modeBits() const { return control_ >> 1U & 7U; }
    /// The count as written since the last control word, or else 0.
    [[nodiscard]] Word writtenCount() const { return written_; }
    /// The live count, as a read would give it.
    [[nodiscard]] Word count() const;

    void serialize(auto& archive) {
        archive(control_, phase_, written_, lowWritten_, latch_, latchedBytes_, loaded_, left_,
                writesHigh_, readsHigh_, expired_, gate_, out_);
    }
    bool operator==(const Counter&) const = default;

private:
    enum class Access : Byte { latch, low, high, both };
    enum class Phase : Byte { noCount, awaitingTrigger, loading, counting };

    [[nodiscard]] Access access() const { return static_cast<Access>(control_ >> 4U & 3U); }
    [[nodiscard]] bool decimal() const { return (control_ & 1U) != 0; }
    [[nodiscard]] Ticks modulus() const { return decimal() ? 10'000 : 0x10000; }
    [[nodiscard]] bool periodic() const;
    [[nodiscard]] bool triggered() const;
    [[nodiscard]] bool strobing() const;
    [[nodiscard]] bool running() const;
    [[nodiscard]] Ticks initialCount() const;
    [[nodiscard]] Ticks halfLength() const { return out_ ? (loaded_ + 1) / 2 : loaded_ / 2; }
    void load(bool out);
    void countDown(Ticks elapsed);
    void reachEvent();

    Byte control_ = 0x36;
    Phase phase_ = Phase::noCount;
    Word written_ = 0;
    Byte lowWritten_ = 0;
    Word latch_ = 0;
    Byte latchedBytes_ = 0;
    std::uint32_t loaded_ = 0;  ///< The count at the last load.
    std::uint32_t left_ = 0;    ///< The count; for a square wave, the ticks left of this half.
    bool writesHigh_ = false;
    bool readsHigh_ = false;
    bool expired_ = false;  ///< A one-time mode has passed 0.
    bool gate_ = true;
    bool out_ = true;
};

struct I8253 {
    static constexpr unsigned counterCount = 3;

    std::array<Counter, counterCount> counters;
    Ticks time = 0;  ///< How far the counters have got.

    void advanceTo(Ticks now);
    /// Registers 0 to 2 are the counters, and 3 takes control words.
    Byte read(unsigned reg) { return reg < counterCount ? counters[reg].read() : 0; }
    void write(unsigned reg, Byte value);

    void serialize(auto& archive) { archive(counters, time); }
    bool operator==(const I8253&) const = default;
};

}  // namespace dai::chips
