// From files to the cassette signal, and between signals and sound (docs/reference/devices.md,
// sections 5 and 8).
#pragma once

#include "emulator/machine/cassette.h"
#include "emulator/media/audio_file.h"
#include "emulator/media/tape_file.h"

namespace dai::media {

/// A hundred minutes of files, in 128 MB.
inline constexpr std::size_t mostTapeEdges = std::size_t{16} << 20U;

[[nodiscard]] constexpr double secondsOf(Ticks ticks) {
    return static_cast<double>(ticks) / ticksPerSecond;
}

/// Adds a file at the normal speed, with silence before and after, and notes its times in it.
void appendFile(machine::TapeSignal& signal, TapeFile& file);

/// Adds the stretch of another signal between two times in seconds.
void appendStretch(machine::TapeSignal& signal, const machine::TapeSignal& source, double from,
                   double to);

/// Adds what a deck hears of one channel of a recording between two times in seconds. False if that
/// makes too many edges.
bool appendHeard(machine::TapeSignal& signal, AudioReader& audio, std::size_t channel, double from,
                 double to);

/// Square waves at 44.1 kHz. Equal stretches get equal numbers of samples, as a DAI needs.
[[nodiscard]] WavWriter toWav(const machine::TapeSignal& signal);

}  // namespace dai::media
