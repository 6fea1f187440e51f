#include "emulator/chips/tms5501.h"

#include <algorithm>
#include <bit>

namespace dai::chips {
namespace {

constexpr std::array<Byte, Tms5501::timerCount> timerRequests{0x01, 0x02, 0x08, 0x40, 0x80};
constexpr std::array baudRates{0, 110, 150, 300, 1200, 2400, 4800, 9600};
constexpr Byte oneStopBit = 0x80;
constexpr unsigned restart0 = 0xC7;

namespace status_bit {
constexpr unsigned overrun = 0x02, lineHigh = 0x04, received = 0x08, transmitterFree = 0x10;
constexpr unsigned requestWaiting = 0x20, dataSeen = 0x40, startSeen = 0x80;
}  // namespace status_bit

}  // namespace

Ticks Tms5501::nextEvent() const {
    return std::min({std::ranges::min(timers_), sendingUntil_, receivingUntil_});
}

void Tms5501::advanceTo(Ticks now) {
    for (unsigned timer = 0; timer < timerCount; ++timer)
        if (timers_[timer] <= now)
            expire(timer);
    while (sendingUntil_ <= now) {
        const Ticks finished = sendingUntil_;
        sending_ = false;
        sendingUntil_ = never;
        if (sendWaiting_)
            beginSending(finished);
    }
    if (receivingUntil_ <= now) {
        receivingUntil_ = never;
        received_ = incoming_;
        overrun_ = overrun_ || receiveWaiting_;
        receiveWaiting_ = true;
        requests_ |= receivedRequest;
    }
}

Byte Tms5501::read(unsigned reg, Byte inputs, Ticks now) {
    switch (reg) {
    case receiveBuffer:
        receiveWaiting_ = false;
        requests_ &= lowByte(~unsigned{receivedRequest});
        return received_;
    case inputPort: return inputs;
    case interruptAddress: return acknowledge();
    case statusRegister: {
        const Byte value = status(now);
        overrun_ = false;
        return value;
    }
    default: return 0;
    }
}

void Tms5501::write(unsigned reg, Byte value, Ticks now) {
    switch (reg) {
    case commandRegister:
        command_ = value;
        if ((value & resets) != 0)
            reset();
        break;
    case rateRegister:
        rate_ = value;
        if (sending_ && (sendingUntil_ == never || baudRate() == 0))
            sendingUntil_ = std::min(now + ticksPerByte(), never);
        break;
    case transmitBuffer:
        sendWaiting_ = true;
        if (!sending_)
            beginSending(now);
        break;
    case outputPort: outputs_ = value; break;
    case maskRegister: mask_ = value; break;
    default:
        if (const unsigned timer = reg - firstTimer; timer < timerCount) {
            timers_[timer] = now + value * timerStep;
            if (value == 0)
                expire(timer);
        }
    }
}

void Tms5501::input7Rose() {
    if ((command_ & input7Requests) != 0)
        requests_ |= lastRequest;
}

bool Tms5501::readyToReceive() const {
    return receivingUntil_ == never && !receiveWaiting_ && baudRate() != 0;
}

void Tms5501::beginReceiving(Byte value, Ticks now) {
    if (receivingUntil_ != never || baudRate() == 0)
        return;
    incoming_ = value;
    receivingUntil_ = now + ticksPerByte();
}

Byte Tms5501::acknowledge() {
    const unsigned waiting = requests_ & mask_;
    if (waiting == 0)
        return 0;
    const auto first = static_cast<unsigned>(std::countr_zero(waiting));
    requests_ &= lowByte(~(1U << first));
    return lowByte(restart0 | first << 3U);
}

Byte Tms5501::status(Ticks now) const {
    using namespace status_bit;
    const unsigned value = (overrun_ ? overrun : 0) | (receiveWaiting_ ? received : 0) |
                           (sendWaiting_ ? 0 : transmitterFree) |
                           ((requests_ & mask_) != 0 ? requestWaiting : 0);
    if (receivingUntil_ == never || baudRate() == 0)
        return lowByte(value | lineHigh);
    const Ticks bit = (ticksPerByte() - (receivingUntil_ - now)) / ticksOfBits(1);
    const bool high = bit > 8 || (bit > 0 && (incoming_ >> (bit - 1) & 1) != 0);
    return lowByte(value | startSeen | (bit > 0 ? dataSeen : 0) | (high ? lineHigh : 0));
}

int Tms5501::baudRate() const { return baudRates[std::bit_width(rate_ & ~unsigned{oneStopBit})]; }

void Tms5501::reset() {
    timers_.fill(never);
    sendingUntil_ = receivingUntil_ = never;
    sending_ = sendWaiting_ = receiveWaiting_ = overrun_ = false;
    requests_ = sentRequest;
}

void Tms5501::expire(unsigned timer) {
    timers_[timer] = never;
    if (timerRequests[timer] != lastRequest || (command_ & input7Requests) == 0)
        requests_ |= timerRequests[timer];
}

void Tms5501::beginSending(Ticks now) {
    sending_ = true;
    sendWaiting_ = false;
    sendingUntil_ = std::min(now + ticksPerByte(), never);
    requests_ |= sentRequest;
}

Ticks Tms5501::ticksOfBits(int bits) const {
    return baudRate() == 0 ? never : bits * ticksPerSecond / baudRate();
}

Ticks Tms5501::ticksPerByte() const { return ticksOfBits((rate_ & oneStopBit) != 0 ? 10 : 11); }

}  // namespace dai::chips
