// The last minutes of a machine's life, from which any moment can be had again.
//
// The machine is deterministic, so it is enough to keep its state now and then, and every change
// that the host made in between. A change is kept as the bytes of the state that it altered, which
// serves keys, paddles, injections and edits alike. The state "at" a time includes the changes made
// at that time.
#pragma once

#include "emulator/debug/observer.h"

#include <deque>
#include <optional>

namespace dai::debug {

class History {
public:
    static constexpr Ticks checkpointInterval = 5 * ticksPerSecond;
    static constexpr Ticks longest = 600 * ticksPerSecond;
    /// Not counting tapes. Only a host that changes RAM wholesale gets there.
    static constexpr std::size_t largestSize = std::size_t{32} << 20U;

    /// A history that begins at the machine's present.
    explicit History(const machine::Machine& machine);

    [[nodiscard]] Ticks earliest() const { return checkpoints_.front().time; }
    [[nodiscard]] Ticks latest() const { return latest_; }
    [[nodiscard]] std::size_t size() const;

    /// Call it whenever the machine has run on from the latest moment.
    void extend(const machine::Machine& machine);
    /// The host has turned `before` into the machine's state, at the latest moment.
    void recordChange(const machine::MachineState& before, const machine::Machine& machine);
    /// Call these two round anything that the host does to the decks, besides recordChange.
    void closeTapes(const machine::Machine& machine);
    void openTapes(const machine::Machine& machine);
    /// Forgets all that came after the machine's moment, which becomes the latest.
    void dropFuture(const machine::Machine& machine);

    /// Keeps what the decks have recorded. Call it before taking the machine back from the latest
    /// moment.
    void leavePresent(const machine::Machine& machine) { closeTapes(machine); }
    /// Keeps one more checkpoint, a little before `time`, so that looking about there is quick.
    void bookmark(const std::shared_ptr<const machine::Firmware>& firmware, Ticks time);
    /// Puts the machine at the last checkpoint at or before `time`, or at the earliest.
    void restore(machine::Machine& machine, Ticks time) const;
    /// Runs a machine that is at some moment of this history on to `until`, at most to the latest.
    machine::RunEnd replay(machine::Machine& machine, Ticks until, const machine::Outputs& outputs,
                           Observer* observer) const;

    /// The last time at or before `time` at which the host changed that byte of RAM.
    [[nodiscard]] std::optional<Ticks> lastChangeOf(Address address, Ticks time) const;

private:
    /// A state in pieces, of which those that have not changed are shared with the checkpoint
    /// before. Touching fresh memory is most of what a history costs.
    struct Checkpoint {
        static constexpr std::size_t pieceSize = 512;
        using Piece = std::array<Byte, pieceSize>;

        Checkpoint(const machine::MachineState& state, const Checkpoint* before);
        void copyTo(machine::MachineState& state) const;

        Ticks time;
        std::array<std::shared_ptr<const Piece>,
                   (sizeof(machine::MachineState) - 1) / pieceSize + 1>
            pieces;
        std::size_t size = sizeof(Checkpoint);  ///< With the pieces that it brought.
    };
    struct Patch {
        Ticks time = 0;
        std::size_t offset = 0;  ///< In MachineState.
        Bytes bytes;
    };
    /// The tapes that were in the decks from some time on. One that was being recorded is kept as
    /// it ended up: what it held at any earlier moment is its part before the head.
    struct Tapes {
        Ticks since = 0;
        std::array<std::shared_ptr<const machine::TapeSignal>, machine::deckCount> decks;
    };

    [[nodiscard]] const Checkpoint& checkpointFor(Ticks time) const;
    void applyChanges(machine::Machine& machine) const;
    void loadTapes(machine::Machine& machine) const;
    void trim();

    std::deque<Checkpoint> checkpoints_;
    std::optional<Checkpoint> bookmark_;
    std::deque<Patch> patches_;
    std::deque<Tapes> tapes_;
    std::size_t checkpointBytes_ = 0;  ///< Of all but the first.
    std::size_t patchBytes_ = 0;
    Ticks latest_ = 0;
};

}  // namespace dai::debug
