#include "emulator/qt/audio_output.h"

#include "emulator/machine/sound.h"

#include <QAudioSink>

#include <algorithm>

namespace dai::qt {
namespace {

constexpr int channels = 2;
constexpr double bytesPerSecond = machine::defaultSampleRate * channels * sizeof(std::int16_t);
constexpr double bufferSeconds = 0.060;
constexpr double targetQueueSeconds = 0.048;
constexpr double frameSeconds = 1.0 / machine::framesPerSecond;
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
    close();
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
    if (sink_)
        sink_->reset();  // Stopping would wait for the queue to drain, perhaps into a device that
                         // is gone.
    sink_.reset();
}

void AudioOutput::play(std::span<const std::int16_t> stereo) {
    if (stream_ && sink_->state() == QAudio::StoppedState) {
        close();
        emit availabilityChanged(false);
    }
    if (!stream_ || stereo.empty())
        return;
    if (std::exchange(resting_, false) || queuedSeconds() <= 0) {
        gain_ = 0;
        send(silence(targetQueueSeconds - frameSeconds - queuedSeconds()));
        averageQueue_ = targetQueueSeconds;
    }

    scaled_.clear();
    for (std::size_t at = 0; at < stereo.size(); at += channels) {
        gain_ += std::clamp(wantedGain_ - gain_, -1.0F / fadeSamples, 1.0F / fadeSamples);
        for (const std::int16_t sample : stereo.subspan(at, channels))
            scaled_.push_back(static_cast<std::int16_t>(sample * gain_));
    }
    last_ = {scaled_[scaled_.size() - 2], scaled_.back()};
    send(scaled_);
    constexpr double smoothing = 0.05;
    averageQueue_ += (queuedSeconds() - averageQueue_) * smoothing;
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
    stream_->write(reinterpret_cast<const char*>(stereo.data()),
                   static_cast<qint64>(stereo.size_bytes()));
}

double AudioOutput::queuedSeconds() const {
    return static_cast<double>(sink_->bufferSize() - sink_->bytesFree()) / bytesPerSecond;
}

}  // namespace dai::qt
