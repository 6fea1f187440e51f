// The Intel 8255: three parallel ports. Not modelled: the handshake modes 1 and 2.
#pragma once

#include "common/bytes.h"

#include <array>

namespace dai::chips {

class I8255 {
public:
    static constexpr unsigned portCount = 3;

    /// Registers 0 to 2 are ports A to C. Nothing drives the inputs, so they read 0.
    [[nodiscard]] Byte read(unsigned reg) const {
        return reg < portCount ? latches_[reg] & outputLines(reg) : 0;
    }

    void write(unsigned reg, Byte value) {
        if (reg < portCount) {
            latches_[reg] = value;
        } else if ((value & setsDirections) != 0) {
            control_ = value;
            latches_ = {};
        } else {
            const unsigned bit = value >> 1U & 7U;
            latches_[2] = lowByte((latches_[2] & ~(1U << bit)) | (value & 1U) << bit);
        }
    }

    /// A 1 for each line of the port that is an output.
    [[nodiscard]] Byte outputLines(unsigned port) const {
        const auto unless = [this](Byte input, unsigned lines) {
            return (control_ & input) != 0 ? 0 : lines;
        };
        if (port == 2)
            return lowByte(unless(upperCInput, 0xF0) | unless(lowerCInput, 0x0F));
        return lowByte(unless(port == 0 ? aInput : bInput, 0xFF));
    }

    [[nodiscard]] Byte control() const { return control_; }

    void serialize(auto& archive) { archive(control_, latches_); }
    bool operator==(const I8255&) const = default;

private:
    static constexpr Byte setsDirections = 0x80;
    static constexpr Byte aInput = 0x10, upperCInput = 0x08, bInput = 0x02, lowerCInput = 0x01;

    Byte control_ = setsDirections | aInput | upperCInput | bInput | lowerCInput;
    std::array<Byte, portCount> latches_{};
};

}  // namespace dai::chips
