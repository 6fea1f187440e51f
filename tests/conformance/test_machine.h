#pragma once

#include "emulator/control/script_runner.h"

namespace dai::conformance {

/// A machine at BASIC's prompt, for tests. Booting happens once a process; a copy is cheap.
class TestMachine {
public:
    /// It runs the open firmware, or the image that the environment's DAI_FIRMWARE names.
    explicit TestMachine(machine::Options options = {});

    [[nodiscard]] machine::Machine& machine() { return runner_.machine(); }
    [[nodiscard]] chips::I8080& cpu() { return machine().state().cpu; }
    [[nodiscard]] Bytes read(Address address, std::size_t count);

    /// Runs script commands and returns their output. Throws Error if they are not valid.
    std::string script(std::string_view commands);

    /// Calls a routine with the registers of cpu(), an empty stack and interrupts masked. Returns
    /// about the ticks that it took, or nothing if it is not back in time, as after a BASIC error.
    std::optional<Ticks> call(Address routine, unsigned bank = 0, Ticks limit = ticksPerSecond);
    /// The same for some instructions, such as RST 4 and its code. They are put at `scratch`.
    std::optional<Ticks> execute(ByteView code, unsigned bank = 0, Ticks limit = ticksPerSecond);

    /// Where to send a vector, such as a maths error's, to have it end a call: afterwards
    /// cpu().pc is `trap + n + 1` for a jump to `trap + n`, with n below 16.
    static constexpr Address trap = 0x3F00;
    static constexpr Address scratch = trap + 16;

private:
    control::ScriptRunner runner_;
};

}  // namespace dai::conformance
