// The three tone channels, the noise and their mixer (docs/reference/hardware.md, section 6).
#pragma once

#include "emulator/machine/state.h"
#include "emulator/machine/step_buffer.h"

namespace dai::machine {

inline constexpr int defaultSampleRate = 48'000;

struct SoundBlock {
    std::vector<std::int16_t> stereo;  ///< Left, right, left...
    /// Each source by itself, muted or not. A tone at full volume swings between -1 and 1.
    std::array<std::vector<float>, soundSourceCount> sources;
};

/// Makes band-limited samples of the runs that it is given to in Outputs. The runs follow each
/// other without a gap, even if the machine's time has jumped between them.
class SoundRenderer {
public:
    explicit SoundRenderer(double sampleRate = defaultSampleRate) { setSampleRate(sampleRate); }

    /// Samples in an emulated second. It may change at any time, with no click: to follow an
    /// audio device's clock, or another speed.
    void setSampleRate(double sampleRate);
    void setMuted(unsigned source, bool muted) { muted_[source] = muted; }

    /// The samples made since the last call. They pile up until it is called.
    [[nodiscard]] SoundBlock take();

private:
    friend class Machine;

    void skipTo(Ticks now) { time_ = now; }
    /// The devices must have been left alone since the time rendered so far.
    void render(const Devices& devices, Ticks until);
    void renderTone(chips::Counter counter, float volume, Ticks length, StepBuffer& buffer) const;

    std::array<StepBuffer, chips::I8253::counterCount> tones_;
    std::vector<float> noise_;
    std::uint32_t noiseBits_ = 1;
    std::array<bool, soundSourceCount> muted_{};
    std::array<float, soundSourceCount> gains_{1, 1, 1, 1};
    double samplesPerTick_ = 0;
    double position_ = 0;  ///< Of `time_`, in samples not yet taken.
    Ticks time_ = 0;
};

}  // namespace dai::machine
