// Sound files, through libsndfile.
#pragma once

#include "common/bytes.h"

#include <memory>
#include <string>

struct sf_private_tag;

namespace dai::media {

/// Reads WAV or FLAC of any rate, depth and number of channels, a piece at a time.
class AudioReader {
public:
    /// Throws Error.
    explicit AudioReader(const std::string& path);

    [[nodiscard]] int sampleRate() const { return sampleRate_; }
    [[nodiscard]] std::size_t channels() const { return channels_; }
    /// As the header states it, which may be more than there is.
    [[nodiscard]] std::int64_t frames() const { return frames_; }

    /// The next frames, interleaved, with full scale at 1. Empty at the end. Throws Error.
    [[nodiscard]] std::span<const float> read();
    void seek(std::int64_t frame);

private:
    void checkLength(std::int64_t frames) const;

    std::string path_;
    std::shared_ptr<sf_private_tag> file_;
    std::vector<float> buffer_;
    int sampleRate_ = 0;
    std::size_t channels_ = 0;
    std::int64_t frames_ = 0;
    std::int64_t position_ = 0;
};

/// Makes a 16-bit WAV file in memory.
class WavWriter {
public:
    /// A WAV file's sizes are 32 bits. Samples beyond this many bytes are dropped.
    static constexpr std::size_t largestSize = std::size_t{512} << 20U;

    WavWriter(int sampleRate, int channels);

    /// Whole frames, interleaved.
    void append(std::span<const std::int16_t> samples);
    [[nodiscard]] bool full() const { return bytes_.size() >= largestSize; }
    /// The file as it stands.
    [[nodiscard]] ByteView bytes();
    /// Throws Error.
    void save(const std::string& path);

private:
    Bytes bytes_;
};

}  // namespace dai::media
