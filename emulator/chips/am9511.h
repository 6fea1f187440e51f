// The AM9511 arithmetic processor (docs/reference/hardware.md, section 10). Not modelled: the
// service request, and times that depend on the operands; each command takes its longest.
#pragma once

#include "common/bytes.h"
#include "emulator/chips/ticks.h"

#include <array>

namespace dai::chips {

class Am9511 {
public:
    /// Until then, every access but status() holds the CPU.
    [[nodiscard]] Ticks busyUntil() const { return busyUntil_; }
    [[nodiscard]] Byte status(Ticks now) const { return now < busyUntil_ ? busy : status_; }

    void push(Byte value) { stack_[top_++ % stack_.size()] = value; }
    Byte pop() { return stack_[--top_ % stack_.size()]; }
    void command(Byte code, Ticks now);

    void serialize(auto& archive) { archive(stack_, top_, status_, busyUntil_); }
    bool operator==(const Am9511&) const = default;

private:
    class Command;
    static constexpr Byte busy = 0x80;

    std::array<Byte, 16> stack_{};
    Byte top_ = 0;
    Byte status_ = 0;
    Ticks busyUntil_ = 0;
};

}  // namespace dai::chips
