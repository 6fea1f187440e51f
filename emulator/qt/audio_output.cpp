#include "emulator/qt/audio_output.h"

#include "emulator/machine/sound.h"

#include <QAudioSink>

#include <algorithm>

namespace dai::qt {
namespace {

constexpr int channels = 2;
constexpr double bytesPerSecond = machine::defaultSampleRate * channels * sizeof(std::int16_t);
/// PulseAudio keeps a quarter of this for the device, out of sight.
constexpr double bufferSeconds = 0.060;
/// What should be left when the next frame's samples come. It is measured then and not after them,
/// because a sink reports a queue that is too long as merely full.
constexpr double targetQueueSeconds = 0.025;
constexpr int mostFullFrames = 3;
/// A change of gain takes 5 ms, which is too slow to click.
constexpr int fadeSamples = machine::defaultSampleRate / 200;

std::vector<std::int16_t> silence(double seconds) {
    return std::vector<std::int16_t>(
        channels * static_cast<std::size_t>(std::max(seconds, 0.0) * machine::defaultSampleRate));
}

}  // namespace

AudioOutput::AudioOutput(QObject* parent) : QObject(parent) {}

AudioOutput::~AudioOutput() { close(); }

void AudioOutput::open(const QAudioDevice& device) {
    if (stream_ && sink_->state() != QAudio::StoppedState && device.id() == deviceId_)
        return;
    close();
    deviceId_ = device.id();
    if (!device.isNull()) {
        QAudioFormat format;
        format.setSampleRate(machine::defaultSampleRate);
        format.setChannelCount(channels);
        format.setSampleFormat(QAudioFormat::Int16);
        sink_ = std::make_unique<QAudioSink>(device, format);
        sink_->setBufferSize(static_cast<qsizetype>(bufferSeconds * bytesPerSecond));
        stream_ = sink_->start();
        if (!stream_ || sink_->state() == QAudio::StoppedState)
            close();
    }
    emit availabilityChanged(stream_ != nullptr);
}

void AudioOutput::close() {
    stream_ = nullptr;
    resting_ = true;
    // Stopping would wait for the queue to drain, perhaps into a device that is gone.
    if (sink_)
        sink_->reset();
    sink_.reset();
}

void AudioOutput::play(std::span<const std::int16_t> stereo) {
    if (stream_ && sink_->state() == QAudio::StoppedState) {
        close();
        emit availabilityChanged(false);
    }
    if (!stream_ || stereo.empty())
        return;
    // Some sinks take all they are given, so one that stalls would lag for ever after.
    fullFrames_ = sink_->bytesFree() > 0 ? 0 : std::min(fullFrames_ + 1, mostFullFrames);
    if (fullFrames_ == mostFullFrames)
        return rest();
    if (std::exchange(resting_, false)) {
        gain_ = 0;
        unsent_.clear();
        send(silence(targetQueueSeconds - queuedSeconds()));
        averageQueue_ = targetQueueSeconds;
    } else {
        constexpr double smoothing = 0.05;
        averageQueue_ += (queuedSeconds() - averageQueue_) * smoothing;
    }

    scaled_.clear();
    for (std::size_t at = 0; at < stereo.size(); at += channels) {
        gain_ += std::clamp(wantedGain_ - gain_, -1.0F / fadeSamples, 1.0F / fadeSamples);
        for (const std::int16_t sample : stereo.subspan(at, channels))
            scaled_.push_back(static_cast<std::int16_t>(sample * gain_));
    }
    last_ = {scaled_[scaled_.size() - 2], scaled_.back()};
    send(scaled_);
}

void AudioOutput::rest() {
    if (std::exchange(resting_, true) || !stream_)
        return;
    scaled_.clear();
    for (int left = fadeSamples - 1; left >= 0; --left) {
        for (const std::int16_t sample : last_)
            scaled_.push_back(static_cast<std::int16_t>(sample * left / fadeSamples));
    }
    send(scaled_);
}

double AudioOutput::pace() const {
    constexpr double secondsToCorrect = 2;
    constexpr double largestCorrection = 0.01;
    if (resting_)
        return 1;
    return 1 + std::clamp((averageQueue_ - targetQueueSeconds) / secondsToCorrect,
                          -largestCorrection, largestCorrection);
}

void AudioOutput::send(std::span<const std::int16_t> stereo) {
    unsent_.append(reinterpret_cast<const char*>(stereo.data()),
                   static_cast<qsizetype>(stereo.size_bytes()));
    unsent_.remove(0, std::max<qint64>(stream_->write(unsent_), 0));
}

double AudioOutput::queuedSeconds() const {
    return static_cast<double>(sink_->bufferSize() - sink_->bytesFree() + unsent_.size()) /
           bytesPerSecond;
}

}  // namespace dai::qt
