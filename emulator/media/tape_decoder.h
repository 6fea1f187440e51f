// Finds the files in a recording, however worn (docs/reference/devices.md, section 8). Each
// channel is read in several ways at once, in one pass, and the checksums judge between them.
#pragma once

#include "emulator/machine/cassette.h"
#include "emulator/media/pulse_reader.h"

namespace dai::media {

class TapeDecoder {
public:
    TapeDecoder(int sampleRate, std::size_t channels);

    /// Takes the next frames, interleaved.
    void add(std::span<const float> samples);
    /// The best reading of each file, in order.
    [[nodiscard]] std::vector<Reading> finish();

private:
    struct Attempt {
        EdgeFinder finder;
        std::vector<PulseReader> readers;
    };
    struct Channel {
        void read(std::span<const float> samples, std::size_t stride);

        RunningSum sum;
        std::vector<Attempt> attempts;
    };

    std::size_t reach_;
    std::vector<Channel> channels_;
};

/// The best reading of each file in a two-level signal.
[[nodiscard]] std::vector<Reading> decodeSignal(const machine::TapeSignal& signal);

/// The files that any DAI firmware would load from the signal as it is, with room to spare.
[[nodiscard]] std::vector<TapeFile> filesThatLoad(const machine::TapeSignal& signal);

}  // namespace dai::media
