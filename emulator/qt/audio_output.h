#pragma once

#include <QObject>

#include <memory>
#include <span>

class QAudioDevice;

namespace dai::qt {

/// Plays stereo samples as they are made, on the machine's thread, through an AudioFeeder. With no
/// device it drops them.
class AudioOutput final : public QObject {
    Q_OBJECT
public:
    explicit AudioOutput(QObject* parent);
    ~AudioOutput() override;

    void open(const QAudioDevice& device);
    void setVolume(float volume) { volume_ = volume; }

    // See AudioFeeder.
    void play(std::span<const std::int16_t> stereo);
    void rest();
    [[nodiscard]] double pace() const;

signals:
    void availabilityChanged(bool available);

private:
    class Stream;

    std::unique_ptr<Stream> stream_;
    float volume_ = 1;
};

}  // namespace dai::qt
