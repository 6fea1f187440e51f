// From files to the cassette signal, and between signals and sound (docs/reference/devices.md,
// sections 5 and 8).
#pragma once

#include "emulator/machine/cassette.h"
#include "emulator/media/audio_file.h"
#include "emulator/media/tape_file.h"

namespace dai::media {

inline constexpr Byte syncByte = 0x55;

/// Adds a file at the normal speed, with silence before and after, and notes its times in it.
void appendFile(machine::TapeSignal& signal, TapeFile& file);

/// What a deck hears of one channel of a recording.
[[nodiscard]] machine::TapeSignal listenTo(AudioReader& audio, std::size_t channel);

/// Square waves at 44.1 kHz. Equal stretches get equal numbers of samples, as a DAI needs.
[[nodiscard]] WavWriter toWav(const machine::TapeSignal& signal);

}  // namespace dai::media
