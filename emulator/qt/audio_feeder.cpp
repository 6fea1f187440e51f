#include "emulator/qt/audio_feeder.h"

#include "emulator/machine/sound.h"

#include <algorithm>
#include <utility>

namespace dai::qt {
namespace {

/// What should be left when the next frame's samples come. It is measured then and not after them,
/// because a device reports a queue that is too long as merely full.
constexpr double targetQueueSeconds = 0.025;
constexpr int mostFullFrames = 3;
/// A change of gain takes 5 ms, which is too slow to click.
constexpr int fadeSamples = machine::defaultSampleRate / 200;

}  // namespace

void AudioFeeder::play(std::span<const std::int16_t> stereo, float volume) {
    if (stereo.empty())
        return;
    // What a stalled device is given, taken or not, would be a lag for ever after.
    const bool full = device_.full() || queuedSeconds() > 2 * bufferSeconds;
    fullFrames_ = full ? std::min(fullFrames_ + 1, mostFullFrames) : 0;
    if (fullFrames_ == mostFullFrames)
        return rest();
    if (std::exchange(resting_, false)) {
        gain_ = 0;
        const double lacking = std::max(targetQueueSeconds - queuedSeconds(), 0.0);
        unsent_.resize(unsent_.size() +
                       channels * static_cast<std::size_t>(lacking * machine::defaultSampleRate));
        averageQueue_ = targetQueueSeconds;
    } else {
        constexpr double smoothing = 0.05;
        averageQueue_ += (queuedSeconds() - averageQueue_) * smoothing;
    }

    for (std::size_t at = 0; at < stereo.size(); at += channels) {
        gain_ += std::clamp(volume * volume - gain_, -1.0F / fadeSamples, 1.0F / fadeSamples);
        for (const std::int16_t sample : stereo.subspan(at, channels))
            unsent_.push_back(static_cast<std::int16_t>(sample * gain_));
    }
    std::copy(unsent_.end() - channels, unsent_.end(), last_.begin());
    flush();
}

void AudioFeeder::rest() {
    if (!std::exchange(resting_, true)) {
        for (int left = fadeSamples - 1; left >= 0; --left) {
            for (const std::int16_t sample : last_)
                unsent_.push_back(static_cast<std::int16_t>(sample * left / fadeSamples));
        }
    }
    flush();
}

double AudioFeeder::pace() const {
    constexpr double secondsToCorrect = 1;
    constexpr double largestCorrection = 0.01;
    if (resting_)
        return 1;
    return 1 + std::clamp((averageQueue_ - targetQueueSeconds) / secondsToCorrect,
                          -largestCorrection, largestCorrection);
}

void AudioFeeder::flush() {
    if (!unsent_.empty())
        unsent_.erase(unsent_.begin(),
                      unsent_.begin() + static_cast<std::ptrdiff_t>(device_.write(unsent_)));
}

double AudioFeeder::queuedSeconds() const {
    return device_.queuedSeconds() +
           static_cast<double>(unsent_.size()) / (channels * machine::defaultSampleRate);
}

}  // namespace dai::qt
