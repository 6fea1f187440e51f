// What each source of sound is doing: its pitch and volume from the chips, and its envelope and
// effects from the firmware's control block (docs/reference/devices.md, section 3).
#pragma once

#include "app/shell/links.h"
#include "emulator/machine/state.h"

#include <QColor>

class QPalette;

namespace dai::app {

inline constexpr int loudestVolume = 15;

struct Envelope {
    static constexpr int highestLevel = 16;
    struct Level {
        int value = 0;
        int steps = 0;

        bool operator==(const Level&) const = default;
    };

    Address address = 0;        ///< Of the first level.
    std::optional<int> number;  ///< Nothing if a program has pointed the channel at its own.
    std::vector<Level> levels;
    std::optional<int> held;  ///< The level that follows the others for ever; or else they repeat.
    int position = 0;         ///< In steps; at the held level, length().

    [[nodiscard]] int length() const;
    [[nodiscard]] int level() const;
    bool operator==(const Envelope&) const = default;
};

struct Voice {
    bool noise = false;
    int volume = 0;
    std::optional<Ticks> period;  ///< Nothing unless its counter makes a steady wave.
    bool pulses = false;          ///< The wave is mode 2's narrow pulses.

    /// These are there only while the firmware steps the channel.
    std::optional<Envelope> envelope;
    bool tremolo = false;
    std::optional<Ticks> glidingTo;

    /// A tone that can be heard, or noise.
    [[nodiscard]] bool sounding() const;
};
using Voices = std::array<Voice, machine::soundSourceCount>;

[[nodiscard]] Voices voicesOf(const machine::MachineState& state);
[[nodiscard]] MemoryRange controlBlockOf(unsigned source);

[[nodiscard]] double frequencyOf(Ticks period);
/// In semitones as MIDI counts them: 69 is the A of 440 Hz.
[[nodiscard]] double pitchOf(Ticks period);
/// `C♯4`, of the nearest note.
[[nodiscard]] QString noteName(double pitch);
[[nodiscard]] QString sourceName(unsigned source);
[[nodiscard]] QColor sourceColour(unsigned source, const QPalette& palette);

}  // namespace dai::app
