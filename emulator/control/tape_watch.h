#pragma once

#include "emulator/machine/machine.h"

namespace dai::control {

enum class TapeUse { none, reading, writing };

/// Tells a tape transfer from a motor that runs for other ends, by what the program does to the
/// ports. So it holds for any firmware, and for custom loaders.
class TapeWatch {
public:
    /// Call it after each frame.
    void update(const machine::Machine& machine);

    [[nodiscard]] TapeUse use() const { return use_; }
    /// The deck that is in use, if one is.
    [[nodiscard]] unsigned deck() const { return deck_; }

    /// A tape is really being read or written: the time to run at full speed.
    [[nodiscard]] bool transferring() const { return use_ != TapeUse::none && served_; }
    /// The deck is empty or set to record, or its tape has run out.
    [[nodiscard]] bool wantsTapeToRead() const { return use_ == TapeUse::reading && !served_; }
    /// The deck is not recording. It shows in the leader's first frames, so nothing is lost if
    /// prepareToRecord is called before the machine runs on.
    [[nodiscard]] bool wantsTapeToWrite() const { return use_ == TapeUse::writing && !served_; }

private:
    TapeUse use_ = TapeUse::none;
    TapeUse seen_ = TapeUse::none;
    int framesSeen_ = 0;
    unsigned deck_ = 0;
    bool served_ = false;
};

/// Presses record behind what is on the deck's tape, or on a blank one if there is none.
void prepareToRecord(machine::Machine& machine, unsigned deck);

}  // namespace dai::control
