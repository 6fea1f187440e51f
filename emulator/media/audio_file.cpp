#include "emulator/media/audio_file.h"

#include "common/error.h"
#include "common/files.h"
#include "emulator/media/late_library.h"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>
#include <fstream>
#include <sndfile.h>

namespace dai::media {
namespace {

constexpr std::size_t samplesPerRead = 1U << 19U;
constexpr int lowestSampleRate = 4'000, highestSampleRate = 768'000;
constexpr std::int64_t mostHours = 4;
constexpr float loudestSample = 1e6F;

constexpr std::size_t wavHeaderSize = 44;

void putNumber(Bytes& bytes, std::size_t offset, std::size_t width, std::size_t value) {
    for (std::size_t index = 0; index < width; ++index)
        bytes[offset + index] = static_cast<Byte>(value >> (8 * index));
}

/// A recorder that was cut off leaves a header that states no samples. Opens what follows that
/// header as plain samples. Null if it cannot.
SNDFILE* openUnfinishedWav(const std::string& path, SF_INFO& info) {
    constexpr std::string_view emptyData("data\0\0\0\0", 8);
    std::string header(4096, '\0');
    std::ifstream(toPath(path), std::ios::binary).read(header.data(), std::ssize(header));
    const std::size_t at = header.find(emptyData);
    if (!header.starts_with("RIFF") || at == std::string::npos)
        return nullptr;
    info.format = SF_FORMAT_RAW | SF_ENDIAN_LITTLE | (info.format & SF_FORMAT_SUBMASK);
    SNDFILE* file = DAI_LATE(sndfile, sf_open)(path.c_str(), SFM_READ, &info);
    if (file) {
        auto start = static_cast<sf_count_t>(at + emptyData.size());
        DAI_LATE(sndfile, sf_command)(file, SFC_SET_RAW_START_OFFSET, &start, sizeof start);
        DAI_LATE(sndfile, sf_seek)(file, 0, SEEK_SET);
    }
    return file;
}

}  // namespace

AudioReader::AudioReader(const std::string& path) : path_(path) {
    SF_INFO info{};
    SNDFILE* file = DAI_LATE(sndfile, sf_open)(path.c_str(), SFM_READ, &info);
    if (!file) {
        std::string cause = DAI_LATE(sndfile, sf_strerror)(nullptr);
        cause.erase(0, cause.rfind(": ") == std::string::npos ? 0 : cause.rfind(": ") + 2);
        cause.erase(cause.find_last_not_of('.') + 1);
        throw Error(path, "the recording cannot be read: " + cause);
    }
    file_.reset(file, DAI_LATE(sndfile, sf_close));
    if (SNDFILE* raw = info.frames == 0 ? openUnfinishedWav(path, info) : nullptr)
        file_.reset(raw, DAI_LATE(sndfile, sf_close));
    if (info.samplerate < lowestSampleRate || info.samplerate > highestSampleRate)
        throw Error(path, fmt::format("the sample rate is {} Hz; it must be from {} to {}",
                                      info.samplerate, lowestSampleRate, highestSampleRate));
    sampleRate_ = info.samplerate;
    channels_ = static_cast<std::size_t>(info.channels);
    frames_ = info.frames;
    if (frames_ != SF_COUNT_MAX)
        checkLength(frames_);
    const auto stated = static_cast<std::size_t>(std::max<std::int64_t>(frames_, 4096));
    buffer_.resize(std::min(samplesPerRead / channels_, stated) * channels_);
}

std::span<const float> AudioReader::read() {
    const sf_count_t count =
        DAI_LATE(sndfile, sf_read_float)(file_.get(), buffer_.data(), std::ssize(buffer_));
    const std::span samples(buffer_.data(),
                            static_cast<std::size_t>(std::max<sf_count_t>(count, 0)) / channels_ *
                                channels_);
    // A FLAC file need not state its length, and hours of silence take no room in it.
    checkLength(position_ += static_cast<std::int64_t>(samples.size() / channels_));
    // A file of floating-point samples may hold anything, and a NaN would stay in a filter.
    for (float& sample : samples)
        sample = std::abs(sample) < loudestSample ? sample : 0;
    return samples;
}

void AudioReader::seek(std::int64_t frame) {
    position_ = frame;
    DAI_LATE(sndfile, sf_seek)(file_.get(), frame, SEEK_SET);
}

void AudioReader::checkLength(std::int64_t frames) const {
    if (frames / sampleRate_ > mostHours * 60 * 60)
        throw Error(path_, fmt::format("the recording is over the limit of {} hours", mostHours));
}

WavWriter::WavWriter(int sampleRate, int channels) {
    const ByteView header = asBytes("RIFF....WAVEfmt ....................data....");
    bytes_.assign(header.begin(), header.end());
    const auto rate = static_cast<std::size_t>(sampleRate),
               count = static_cast<std::size_t>(channels);
    putNumber(bytes_, 16, 4, 16);  // The size of the format chunk.
    putNumber(bytes_, 20, 2, 1);   // PCM.
    putNumber(bytes_, 22, 2, count);
    putNumber(bytes_, 24, 4, rate);
    putNumber(bytes_, 28, 4, rate * count * 2);  // Bytes a second.
    putNumber(bytes_, 32, 2, count * 2);         // Bytes a frame.
    putNumber(bytes_, 34, 2, 16);                // Bits a sample.
}

void WavWriter::append(std::span<const std::int16_t> samples) {
    if (full())
        return;
    std::size_t offset = bytes_.size();
    // Doubling all the way would need three times the limit at the last step.
    if (offset > largestSize / 16)
        bytes_.reserve(largestSize + largestSize / 16);
    bytes_.resize(offset + 2 * samples.size());
    for (const std::int16_t sample : samples) {
        putNumber(bytes_, offset, 2, static_cast<Word>(sample));
        offset += 2;
    }
}

ByteView WavWriter::bytes() {
    putNumber(bytes_, 4, 4, bytes_.size() - 8);
    putNumber(bytes_, wavHeaderSize - 4, 4, bytes_.size() - wavHeaderSize);
    return bytes_;
}

void WavWriter::save(const std::string& path) { writeFile(path, bytes()); }

}  // namespace dai::media
