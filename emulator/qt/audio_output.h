#pragma once

#include <QObject>

#include <array>
#include <memory>
#include <span>
#include <vector>

class QAudioDevice;
class QAudioSink;
class QIODevice;

namespace dai::qt {

/// Plays stereo samples as they are made, on the machine's thread. With no device it drops them.
///
/// The samples are never stretched. Instead the machine follows the device's clock, by pace().
class AudioOutput final : public QObject {
    Q_OBJECT
public:
    explicit AudioOutput(QObject* parent);
    ~AudioOutput() override;

    void open(const QAudioDevice& device);
    /// From 0 to 1, as on a slider.
    void setVolume(float volume) { wantedGain_ = volume * volume; }

    void play(std::span<const std::int16_t> stereo);
    /// Fades out, for when no samples will come for a while. The next ones fade in.
    void rest();

    /// How much longer than usual the next frame should last, as a factor very near 1, for the
    /// queue to keep its length.
    [[nodiscard]] double pace() const;

signals:
    void availabilityChanged(bool available);

private:
    void close();
    void send(std::span<const std::int16_t> stereo);
    [[nodiscard]] double queuedSeconds() const;

    std::unique_ptr<QAudioSink> sink_;
    QIODevice* stream_ = nullptr;
    QByteArray deviceId_;
    QByteArray unsent_;  ///< What the sink had no room for.
    int fullFrames_ = 0;
    std::vector<std::int16_t> scaled_;
    std::array<std::int16_t, 2> last_{};
    float gain_ = 0;
    float wantedGain_ = 1;
    bool resting_ = true;
    double averageQueue_ = 0;  ///< In seconds, just before a write.
};

}  // namespace dai::qt
