#include "emulator/machine/sound.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace dai::machine {
namespace {

constexpr float loudest = 15;
constexpr double highPassHertz = 8;
/// A side has two tones and half as much noise. This leaves room for the overshoot of edges.
constexpr float fullScaleOfSource = 0.26F * 32767;
/// Muting takes some milliseconds, so that it does not click.
constexpr float gainStep = 1.0F / 256;

std::int16_t toSample(float value) {
    return static_cast<std::int16_t>(std::clamp(value * fullScaleOfSource, -32767.0F, 32767.0F));
}

}  // namespace

void SoundRenderer::setSampleRate(double sampleRate) {
    samplesPerTick_ = sampleRate / ticksPerSecond;
}

void SoundRenderer::render(const Devices& devices, Ticks until) {
    if (until <= time_)
        return;
    chips::I8253 chip = devices.i8253;
    chip.advanceTo(time_);
    for (unsigned channel = 0; channel < tones_.size(); ++channel)
        renderTone(chip.counters[channel], devices.volumes[channel] / loudest, until - time_,
                   tones_[channel]);
    position_ += static_cast<double>(until - time_) * samplesPerTick_;
    time_ = until;

    const float noiseLevel = devices.volumes[noiseSource] / loudest / 2;
    while (noise_.size() < static_cast<std::size_t>(position_)) {
        noiseBits_ ^= noiseBits_ << 13U;  // Xorshift
        noiseBits_ ^= noiseBits_ >> 17U;
        noiseBits_ ^= noiseBits_ << 5U;
        noise_.push_back(noiseLevel * (static_cast<float>(noiseBits_ >> 31U) * 2 - 1));
    }
}

void SoundRenderer::renderTone(chips::Counter counter, float volume, Ticks length,
                               StepBuffer& buffer) const {
    for (Ticks done = 0; done < length;) {
        const double position = position_ + static_cast<double>(done) * samplesPerTick_;
        const auto wave = counter.wave();
        if (wave && static_cast<double>(wave->period) * samplesPerTick_ < 2) {
            // Of a tone above half the sample rate, the filter would leave only the mean.
            const float duty = static_cast<float>(wave->high) / static_cast<float>(wave->period);
            return buffer.setLevel(position, volume * (2 * duty - 1));
        }
        buffer.setLevel(position, counter.out() ? volume : -volume);
        if (volume == 0)
            return;
        const Ticks step = std::min(counter.ticksToEvent(), length - done);
        counter.advance(step);
        done += step;
    }
}

SoundBlock SoundRenderer::take() {
    const std::size_t count = noise_.size();
    position_ -= static_cast<double>(count);
    const auto leak = static_cast<float>(
        1 - std::exp(-2 * std::numbers::pi * highPassHertz / (samplesPerTick_ * ticksPerSecond)));

    SoundBlock block;
    for (unsigned channel = 0; channel < tones_.size(); ++channel) {
        block.sources[channel].resize(count);
        tones_[channel].take(block.sources[channel], leak);
    }
    block.sources[noiseSource] = noise_;
    noise_.clear();

    block.stereo.resize(2 * count);
    for (std::size_t index = 0; index < count; ++index) {
        std::array<float, soundSourceCount> heard{};
        for (unsigned source = 0; source < soundSourceCount; ++source) {
            float& gain = gains_[source];
            gain =
                muted_[source] ? std::max(gain - gainStep, 0.0F) : std::min(gain + gainStep, 1.0F);
            heard[source] = gain * block.sources[source][index];
        }
        const float middle = heard[1] + heard[noiseSource];
        block.stereo[2 * index] = toSample(heard[0] + middle);
        block.stereo[2 * index + 1] = toSample(heard[2] + middle);
    }
    return block;
}

}  // namespace dai::machine
