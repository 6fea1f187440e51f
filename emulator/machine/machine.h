// The DAI Personal Computer of docs/reference/hardware.md: 48K, with nothing on the DCE bus.
#pragma once

#include "emulator/machine/state.h"

#include <memory>

namespace dai::machine {

class Raster;
class SoundRenderer;

/// Where a run's picture, sound and RS-232 bytes go. What is left out is not made, and the
/// machine's state is the same either way.
struct Outputs {
    Raster* raster = nullptr;
    SoundRenderer* sound = nullptr;
    Bytes* serial = nullptr;  ///< Appended to.
};

enum class RunEnd { reachedTime, stopped };

/// A value: a copy is an independent machine, with the same firmware and copies of the tapes.
class Machine {
public:
    /// A machine that has just been switched on.
    explicit Machine(std::shared_ptr<const Firmware> firmware, Options options = {});

    /// Between runs the host may change the state, or replace it with a copy taken earlier.
    [[nodiscard]] MachineState& state() { return state_; }
    [[nodiscard]] const MachineState& state() const { return state_; }
    [[nodiscard]] Controls& controls() { return state_.devices.controls; }
    [[nodiscard]] const std::shared_ptr<const Firmware>& firmware() const { return firmware_; }

    /// The reset button.
    void reset();

    /// Runs to the first instruction boundary at or after `until`. How a stretch of time is cut
    /// into runs makes no difference to the state.
    void run(Ticks until, const Outputs& outputs = {});
    void runFrame(const Outputs& outputs = {}) { run(state_.frameEnd(), outputs); }
    /// The same, with hooks that can watch and stop it: include observed_run.h, which lists them.
    template <typename Observer>
    RunEnd run(Ticks until, const Outputs& outputs, Observer& observer);

    [[nodiscard]] Byte peek(Address address) const;
    [[nodiscard]] Word peekWord(Address address) const;
    /// Changes RAM or the stack RAM; other addresses are left alone.
    void poke(Address address, Byte value);
    void poke(Address address, ByteView bytes);
    void pokeWord(Address address, Word value);

    /// Queues a byte for the RS-232 input. False if there is no room for it yet.
    [[nodiscard]] bool sendSerial(Byte value);

    /// Decks are 0 and 1. The tape is rewound. Recording replaces it from its position on.
    void insertTape(unsigned deck, TapeSignal tape, DeckMode mode = DeckMode::play);
    TapeSignal ejectTape(unsigned deck);
    /// Winds the tape in a deck, at most to its end, and presses play or record.
    void cueTape(unsigned deck, Ticks position, DeckMode mode);
    [[nodiscard]] const TapeSignal& tape(unsigned deck) const { return tapes_[deck]; }

private:
    template <typename Observer>
    class Bus;

    void beginRun(const Outputs& outputs);
    void endRun();
    /// Brings about all that was due by now.
    void serviceEvents();
    void scheduleEvents();
    void endFrame();
    void renderSound(Ticks until);
    void advanceCounters(Ticks until);
    void updatePaddleGate(Ticks when);
    void feedSerial();
    void windDecks();

    /// The CPU's accesses above the ROM, but for the stack RAM. They may hold the CPU.
    Byte readDevice(Address address);
    void writeDevice(Address address, Byte value);
    void writeLatch(unsigned latch, Byte value);
    void setOutputLatch(Byte value);
    void startPaddlePulse();
    void awaitMathChip();

    MachineState state_;
    std::shared_ptr<const Firmware> firmware_;
    std::array<TapeSignal, deckCount> tapes_;

    // These mean something only during a run.
    Outputs outputs_;
    Ticks nextEvent_ = 0;
    std::array<std::size_t, deckCount> tapeHints_{};
};

}  // namespace dai::machine
