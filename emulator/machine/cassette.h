// A cassette recorder and the signal on its tape (docs/reference/hardware.md, section 8).
#pragma once

#include "common/bytes.h"
#include "emulator/chips/ticks.h"

namespace dai::machine {

/// A two-level signal that starts at 0.
struct TapeSignal {
    std::vector<Ticks> edges;  ///< When the level changes, in order.
    Ticks length = 0;

    /// `hint` is kept between calls, and makes reading forwards quick. Any value will do.
    [[nodiscard]] bool levelAt(Ticks position, std::size_t& hint) const;
    /// Ends the signal at `position`, from where on it has the given level.
    void record(Ticks position, bool level);
    void append(bool level, Ticks duration);

    bool operator==(const TapeSignal&) const = default;
};

inline constexpr unsigned deckCount = 2;

enum class DeckMode : Byte { empty, play, record };

/// A recorder, without its tape's signal.
struct Deck {
    DeckMode mode = DeckMode::empty;
    bool motor = false;
    Ticks position = 0;  ///< On the tape, at the time `since`.
    Ticks since = 0;

    [[nodiscard]] bool moving() const { return motor && mode != DeckMode::empty; }
    [[nodiscard]] Ticks positionAt(Ticks now) const {
        return moving() ? position + (now - since) : position;
    }

    void serialize(auto& archive) { archive(mode, motor, position, since); }
    bool operator==(const Deck&) const = default;
};

}  // namespace dai::machine
