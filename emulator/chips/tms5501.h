// The TMS5501: eight interrupt requests, five timers, a serial port and two parallel ports
// (docs/reference/hardware.md, section 4). Not modelled: the free-running timer prescaler,
// framing errors, and the test bits of the command register.
#pragma once

#include "common/bytes.h"
#include "emulator/chips/ticks.h"

#include <array>

namespace dai::chips {

class Tms5501 {
public:
    enum Register : unsigned {
        receiveBuffer,
        inputPort,
        interruptAddress,
        statusRegister,
        commandRegister,
        rateRegister,
        transmitBuffer,
        outputPort,
        maskRegister,
        firstTimer
    };
    static constexpr unsigned timerCount = 5;
    static constexpr Ticks timerStep = 128;

    /// The first time at which something happens by itself.
    [[nodiscard]] Ticks nextEvent() const;
    /// Must come before any access at or after nextEvent().
    void advanceTo(Ticks now);

    /// `inputs` is the level of the input port's pins.
    Byte read(unsigned reg, Byte inputs, Ticks now);
    void write(unsigned reg, Byte value, Ticks now);

    /// A rise of the external sensor pin.
    void sense() { requests_ |= sensorRequest; }
    /// A rise of bit 7 of the input port.
    void input7Rose();
    /// The start bit of a byte arrives. It is lost unless the receiver is idle and has a rate.
    void beginReceiving(Byte value, Ticks now);
    /// Whether a byte begun now would neither be lost nor overrun another.
    [[nodiscard]] bool readyToReceive() const;

    [[nodiscard]] bool interrupting() const {
        return (requests_ & mask_) != 0 && (command_ & answersAcknowledge) != 0;
    }
    /// The RST opcode of the first unmasked request, which is cleared; 0 if there is none.
    Byte acknowledge();

    [[nodiscard]] Byte requests() const { return requests_; }
    [[nodiscard]] Byte mask() const { return mask_; }
    [[nodiscard]] Byte command() const { return command_; }
    [[nodiscard]] Byte outputs() const { return outputs_; }
    [[nodiscard]] Byte status(Ticks now) const;
    /// 0 while no rate is chosen.
    [[nodiscard]] int baudRate() const;
    /// When timer 0 to 4 runs out, or `never`.
    [[nodiscard]] Ticks timerDue(unsigned timer) const { return timers_[timer]; }

    void serialize(auto& archive) {
        archive(timers_, sendingUntil_, receivingUntil_, requests_, mask_, command_, rate_,
                outputs_, incoming_, received_, sending_, sendWaiting_, receiveWaiting_, overrun_);
    }
    bool operator==(const Tms5501&) const = default;

private:
    static constexpr Byte sensorRequest = 0x04, receivedRequest = 0x10, sentRequest = 0x20;
    static constexpr Byte lastRequest = 0x80;
    static constexpr Byte resets = 0x01, input7Requests = 0x04, answersAcknowledge = 0x08;

    void reset();
    void expire(unsigned timer);
    void beginSending(Ticks now);
    [[nodiscard]] Ticks ticksOfBits(int bits) const;
    [[nodiscard]] Ticks ticksPerByte() const;

    std::array<Ticks, timerCount> timers_{never, never, never, never, never};
    Ticks sendingUntil_ = never;
    Ticks receivingUntil_ = never;
    Byte requests_ = sentRequest;
    Byte mask_ = 0;
    Byte command_ = 0;
    Byte rate_ = 0;
    Byte outputs_ = 0;
    Byte incoming_ = 0;
    Byte received_ = 0;
    bool sending_ = false;
    bool sendWaiting_ = false;
    bool receiveWaiting_ = false;
    bool overrun_ = false;
};

}  // namespace dai::chips
