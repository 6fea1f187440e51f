#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace dai::qt {

/// Keeps an audio device's queue short and never empty, and lets sound begin and end with no click.
///
/// The samples are never stretched. Instead the machine follows the device's clock, by pace().
class AudioFeeder {
public:
    static constexpr int channels = 2;
    /// The most that a device should hold. PulseAudio keeps a quarter of it out of sight.
    static constexpr double bufferSeconds = 0.060;

    class Device {
    public:
        virtual ~Device() = default;
        [[nodiscard]] virtual double queuedSeconds() const = 0;
        [[nodiscard]] virtual bool full() const = 0;
        /// Returns how many of the values it took.
        virtual std::size_t write(std::span<const std::int16_t> stereo) = 0;
    };

    explicit AudioFeeder(Device& device) : device_(device) {}

    /// `volume` is from 0 to 1, as on a slider.
    void play(std::span<const std::int16_t> stereo, float volume);
    /// Fades out, for when no samples will come for a while. The next ones fade in.
    void rest();

    /// How much longer than usual the next frame should last, as a factor very near 1, for the
    /// queue to keep its length.
    [[nodiscard]] double pace() const;

private:
    void flush();
    [[nodiscard]] double queuedSeconds() const;

    Device& device_;
    std::vector<std::int16_t> unsent_;  ///< Between calls, what the device had no room for.
    std::array<std::int16_t, channels> last_{};
    int fullFrames_ = 0;
    float gain_ = 0;
    bool resting_ = true;
    double averageQueue_ = 0;  ///< In seconds, just before a write.
};

}  // namespace dai::qt
