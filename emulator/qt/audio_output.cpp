#include "emulator/qt/audio_output.h"

#include "emulator/machine/sound.h"
#include "emulator/qt/audio_feeder.h"

#include <QAudioSink>

#include <algorithm>

namespace dai::qt {
namespace {

constexpr double bytesPerSecond =
    machine::defaultSampleRate * AudioFeeder::channels * sizeof(std::int16_t);

QAudioFormat stereoFormat() {
    QAudioFormat format;
    format.setSampleRate(machine::defaultSampleRate);
    format.setChannelCount(AudioFeeder::channels);
    format.setSampleFormat(QAudioFormat::Int16);
    return format;
}

}  // namespace

class AudioOutput::Stream final : public AudioFeeder::Device {
public:
    explicit Stream(const QAudioDevice& device)
        : deviceId(device.id()), sink_(device, stereoFormat()) {
        sink_.setBufferSize(static_cast<qsizetype>(AudioFeeder::bufferSeconds * bytesPerSecond));
        input_ = sink_.start();
    }
    /// Stopping would wait for the queue to drain, perhaps into a device that is gone.
    ~Stream() override { sink_.reset(); }

    /// When PulseAudio takes the device away, Qt 6.4 keeps the sink's state and only its room turns
    /// negative. A write would then leave Qt's lock on PulseAudio held for ever.
    [[nodiscard]] bool alive() const {
        return input_ && sink_.state() != QAudio::StoppedState && sink_.bytesFree() >= 0;
    }

    const QByteArray deviceId;
    AudioFeeder feeder{*this};

private:
    [[nodiscard]] double queuedSeconds() const override {
        return static_cast<double>(sink_.bufferSize() - sink_.bytesFree()) / bytesPerSecond;
    }
    [[nodiscard]] bool full() const override { return sink_.bytesFree() <= 0; }
    std::size_t write(std::span<const std::int16_t> stereo) override {
        const qint64 taken = alive() ? input_->write(reinterpret_cast<const char*>(stereo.data()),
                                                     static_cast<qint64>(stereo.size_bytes()))
                                     : 0;
        return static_cast<std::size_t>(std::max<qint64>(taken, 0)) / sizeof(std::int16_t);
    }

    QAudioSink sink_;
    QIODevice* input_ = nullptr;
};

AudioOutput::AudioOutput(QObject* parent) : QObject(parent) {}

AudioOutput::~AudioOutput() = default;

void AudioOutput::open(const QAudioDevice& device) {
    if (stream_ && stream_->alive() && stream_->deviceId == device.id())
        return;
    stream_.reset();
    if (!device.isNull())
        stream_ = std::make_unique<Stream>(device);
    if (stream_ && !stream_->alive())
        stream_.reset();
    emit availabilityChanged(stream_ != nullptr);
}

void AudioOutput::play(std::span<const std::int16_t> stereo) {
    if (stream_ && !stream_->alive()) {
        stream_.reset();
        emit availabilityChanged(false);
    }
    if (stream_)
        stream_->feeder.play(stereo, volume_);
}

void AudioOutput::rest() {
    if (stream_)
        stream_->feeder.rest();
}

double AudioOutput::pace() const { return stream_ ? stream_->feeder.pace() : 1; }

}  // namespace dai::qt
