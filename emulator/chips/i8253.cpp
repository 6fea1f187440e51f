#include "emulator/chips/i8253.h"

#include <algorithm>

namespace dai::chips {

Counter::Mode Counter::mode() const {
    return static_cast<Mode>(modeBits() > 5 ? modeBits() - 4 : modeBits());
}

bool Counter::periodic() const { return mode() == Mode::rate || mode() == Mode::squareWave; }
bool Counter::triggered() const { return mode() == Mode::oneShot || mode() == Mode::hardStrobe; }
bool Counter::strobing() const { return mode() >= Mode::softStrobe && !out_; }
bool Counter::running() const { return phase_ == Phase::counting && (gate_ || triggered()); }

Ticks Counter::initialCount() const {
    if (written_ == 0)
        return modulus();
    if (!decimal())
        return written_;
    return (written_ >> 12) * 1000 + (written_ >> 8 & 15) * 100 + (written_ >> 4 & 15) * 10 +
           (written_ & 15);
}

Word Counter::count() const {
    Ticks value = left_;
    if (mode() == Mode::squareWave)
        value = left_ == halfLength() ? loaded_ : 2 * value;
    value %= modulus();
    if (decimal())
        value = value / 1000 << 12 | value / 100 % 10 << 8 | value / 10 % 10 << 4 | value % 10;
    return static_cast<Word>(value);
}

void Counter::control(Byte word) {
    if (static_cast<Access>(word >> 4U & 3U) == Access::latch) {
        if (latchedBytes_ == 0) {
            latch_ = count();
            latchedBytes_ = access() == Access::both ? 2 : 1;
        }
        return;
    }
    control_ = word & 0x3F;
    phase_ = Phase::noCount;
    written_ = 0;
    latchedBytes_ = 0;
    writesHigh_ = readsHigh_ = false;
    out_ = mode() != Mode::terminalCount;
}

void Counter::write(Byte value) {
    if (mode() == Mode::terminalCount) {
        phase_ = Phase::noCount;
        out_ = false;
    }
    if (access() == Access::both) {
        writesHigh_ = !writesHigh_;
        if (writesHigh_) {
            lowWritten_ = value;
            return;
        }
        written_ = makeWord(value, lowWritten_);
    } else {
        written_ = access() == Access::low ? Word{value} : makeWord(value, 0);
    }
    if (phase_ == Phase::noCount || mode() == Mode::softStrobe)
        phase_ = triggered() ? Phase::awaitingTrigger : Phase::loading;
}

Byte Counter::read() {
    const Word value = latchedBytes_ > 0 ? latch_ : count();
    if (latchedBytes_ > 0)
        --latchedBytes_;
    const bool high = access() == Access::both ? readsHigh_ : access() == Access::high;
    readsHigh_ = access() == Access::both && !readsHigh_;
    return high ? highByte(value) : lowByte(value);
}

void Counter::setGate(bool high) {
    if (high && !gate_ && phase_ != Phase::noCount && (periodic() || triggered()))
        phase_ = Phase::loading;
    if (!high && periodic())
        out_ = true;
    gate_ = high;
}

Ticks Counter::ticksToEvent() const {
    if (phase_ == Phase::loading || strobing())
        return 1;
    if (!running() || (expired_ && !periodic()))
        return never;
    return std::max<Ticks>(mode() == Mode::rate ? Ticks{left_} - 1 : Ticks{left_}, 1);
}

std::optional<Counter::Wave> Counter::wave() const {
    if (!running() || !periodic() || loaded_ != initialCount())
        return std::nullopt;
    const Ticks period = loaded_;
    return Wave{period, mode() == Mode::rate ? std::max<Ticks>(period - 1, 1) : (period + 1) / 2};
}

void Counter::advance(Ticks elapsed) {
    for (Ticks next = ticksToEvent(); next <= elapsed; next = ticksToEvent()) {
        countDown(next - 1);
        reachEvent();
        elapsed -= next;
        if (const auto steady = wave())
            elapsed %= steady->period;
    }
    countDown(elapsed);
}

void Counter::countDown(Ticks elapsed) {
    if (!running())
        return;
    const Ticks left = left_ - elapsed;
    left_ = static_cast<std::uint32_t>(left >= 0 ? left : modulus() - 1 - (-left - 1) % modulus());
}

void Counter::load(bool out) {
    loaded_ = static_cast<std::uint32_t>(initialCount());
    out_ = out || (periodic() && loaded_ == 1);
    left_ = mode() == Mode::squareWave ? static_cast<std::uint32_t>(halfLength()) : loaded_;
    expired_ = false;
    phase_ = Phase::counting;
}

/// Passes the one tick on which something other than counting happens.
void Counter::reachEvent() {
    if (phase_ == Phase::loading) {
        load(mode() > Mode::oneShot);
    } else if (mode() == Mode::squareWave) {
        load(!out_);
    } else if (mode() == Mode::rate && left_ <= 1) {
        load(true);
    } else {
        countDown(1);
        expired_ = true;
        out_ = mode() != Mode::rate && !out_;
    }
}

void I8253::advanceTo(Ticks now) {
    if (now <= time)
        return;
    for (Counter& counter : counters)
        counter.advance(now - time);
    time = now;
}

void I8253::write(unsigned reg, Byte value) {
    if (reg < counterCount)
        counters[reg].write(value);
    else if (const unsigned chosen = value >> 6U; chosen < counterCount)
        counters[chosen].control(value);
}

}  // namespace dai::chips
