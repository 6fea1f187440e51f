// Everything that a DAI remembers, as one plain value: a copy is a snapshot.
#pragma once

#include "emulator/chips/am9511.h"
#include "emulator/chips/i8080.h"
#include "emulator/chips/i8253.h"
#include "emulator/chips/i8255.h"
#include "emulator/chips/tms5501.h"
#include "emulator/machine/cassette.h"
#include "emulator/machine/display_list.h"
#include "emulator/machine/firmware.h"
#include "emulator/machine/keyboard.h"

#include <type_traits>

namespace dai::machine {

inline constexpr Ticks ticksPerFrame = 40'000;
inline constexpr int framesPerSecond = ticksPerSecond / ticksPerFrame;

struct Options {
    bool waitStates = true;
    bool mathChip = false;

    void serialize(auto& archive) { archive(waitStates, mathChip); }
    bool operator==(const Options&) const = default;
};

/// What the user's hands are doing. The host may change it between runs.
struct Controls {
    KeyMatrix keys;
    std::array<Byte, 6> paddles{};  ///< Positions: three axes of paddle 1, then of paddle 2.
    std::array<bool, 2> buttons{};

    void serialize(auto& archive) { archive(keys, paddles, buttons); }
    bool operator==(const Controls&) const = default;
};

/// What the program did in one frame, which tells a host what it is waiting for.
struct Activity {
    bool readKeyRing = false;  ///< It read KLIOU.
    bool sentSerial = false;
    Word inputReads = 0;     ///< Of #FD00, which has the cassette input.
    Word cassetteEdges = 0;  ///< Changes of the cassette output.

    void serialize(auto& archive) { archive(readKeyRing, sentSerial, inputReads, cassetteEdges); }
    bool operator==(const Activity&) const = default;
};

/// The device on the RS-232 port. It sends each byte once the one before has been read.
struct Terminal {
    std::array<Byte, 32> queue{};
    Byte waiting = 0;
    bool ready = true;  ///< Its DTR line.

    void serialize(auto& archive) { archive(queue, waiting, ready); }
    bool operator==(const Terminal&) const = default;
};

/// The three tone channels, then the noise.
inline constexpr unsigned soundSourceCount = 4;
inline constexpr unsigned noiseSource = 3;

/// The chips, latches and peripherals of #FB00-#FFFF.
struct Devices {
    chips::Tms5501 tms5501;
    chips::I8253 i8253;  ///< Lags until it is touched: advance a copy to see the live counts.
    chips::I8255 i8255;
    chips::Am9511 am9511;
    Byte outputLatch = 0x30;  ///< #FD06.
    std::array<Byte, soundSourceCount> volumes{};
    Ticks paddlePulseEnd = never;
    std::uint64_t noiseSeed = 0;  ///< Behind the random bit of #FD00. Any value will do.
    bool cassetteInput = false;   ///< As last read.
    std::array<Deck, deckCount> decks;
    Terminal terminal;
    Controls controls;

    [[nodiscard]] unsigned romBank() const { return outputLatch >> 6U; }

    void serialize(auto& archive) {
        archive(tms5501, i8253, i8255, am9511, outputLatch, volumes, paddlePulseEnd, noiseSeed,
                cassetteInput, decks, terminal, controls);
    }
    bool operator==(const Devices&) const = default;
};

struct MachineState {
    Options options;
    Ticks now = 0;
    std::int64_t frame = 0;  ///< Frames completed since power-on.
    chips::I8080 cpu{.pc = fixedRomStart};
    Ticks interruptsFrom = 0;  ///< Just after the end of the last EI.
    Devices devices;
    ColourRegisters colourRegisters{};  ///< At the top of this frame.
    Activity thisFrame;
    Activity lastFrame;
    std::array<Byte, stackEnd - stackStart> stack{};
    Ram ram{};

    [[nodiscard]] Ticks frameStart() const { return frame * ticksPerFrame; }
    [[nodiscard]] Ticks frameEnd() const { return frameStart() + ticksPerFrame; }

    void serialize(auto& archive) {
        archive(options, now, frame, cpu, interruptsFrom, devices, colourRegisters, thisFrame,
                lastFrame, stack, ram);
    }
    bool operator==(const MachineState&) const = default;
};
static_assert(std::is_trivially_copyable_v<MachineState>);

[[nodiscard]] constexpr bool isStack(Address address) {
    return address >= stackStart && address < stackEnd;
}
[[nodiscard]] constexpr bool isWritable(Address address) {
    return address < ramSize || isStack(address);
}

/// What the CPU would read at any address, without disturbing a device.
[[nodiscard]] Byte peek(const MachineState& state, const Firmware& firmware, Address address);

}  // namespace dai::machine
