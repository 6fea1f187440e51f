#include "emulator/media/tape.h"

#include "common/error.h"
#include "common/files.h"
#include "emulator/media/tape_decoder.h"
#include "emulator/media/tape_signal.h"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace dai::media {
namespace {

using machine::TapeSignal;

constexpr std::size_t largestDaiFile = std::size_t{1} << 20U;
/// The type, the longest name block, and the length of the next.
constexpr std::size_t longestHeading = 263;
constexpr std::size_t mostChannels = 64;
/// No more than a trailer has: a stretch between files with so few holds nothing.
constexpr std::size_t edgesOfAPause = 400;

std::vector<TapeFile> parseDai(ByteView bytes, const std::string& path) {
    std::vector<TapeFile> files;
    // Behind a file there may be padding, such as CP/M adds, or the rest of one with a bad length.
    // There a file must have a sound name block, and a sound length after it.
    bool searching = false;
    while (!bytes.empty()) {
        TapeFileParser parser;
        std::size_t used = 0;
        const bool plausible = !searching || (bytes.size() > 1 && bytes[1] == 0);
        for (bool over = !plausible; !over && used < bytes.size(); ++used)
            over = parser.add(bytes[used]) ||
                   (searching && used > longestHeading && parser.goodChecksums() < 3);
        searching = parser.goodChecksums() < (searching ? 3 : 1);
        if (searching && files.empty())
            break;
        if (!searching)
            files.push_back(parser.file());
        bytes = bytes.subspan(searching ? 1 : used);
    }
    if (files.empty())
        throw Error(path, "not a .dai tape file: it does not begin with a type and a name block");
    return files;
}

bool isDaiPath(std::string_view path) { return extensionOf(path) == ".dai"; }

std::vector<TapeFile> filesOf(std::vector<Reading> readings) {
    std::vector<TapeFile> files;
    for (Reading& reading : readings)
        files.push_back(std::move(reading.file));
    return files;
}

struct Survey {
    std::vector<Reading> readings;
    std::size_t bestChannel = 0;  ///< That of the most files, or else the liveliest.
};

Survey survey(AudioReader& audio, const std::string& path, const Progress& progress) {
    const std::size_t channels = audio.channels();
    if (channels > mostChannels)
        throw Error(path, fmt::format("the recording has {} channels; the limit is {}", channels,
                                      mostChannels));
    TapeDecoder decoder(audio.sampleRate(), channels);
    std::vector<std::pair<int, double>> merits(channels);
    double frames = 0;
    for (auto samples = audio.read(); !samples.empty(); samples = audio.read()) {
        decoder.add(samples);
        for (std::size_t index = channels; index < std::min(samples.size(), 4096 * channels);
             ++index)
            merits[index % channels].second += std::abs(samples[index] - samples[index - channels]);
        frames += static_cast<double>(samples.size()) / static_cast<double>(channels);
        if (progress)
            progress(frames / std::max(frames, static_cast<double>(audio.frames())));
    }
    Survey result{decoder.finish()};
    for (const Reading& reading : result.readings)
        ++merits[reading.channel].first;
    result.bestChannel =
        static_cast<std::size_t>(std::ranges::max_element(merits) - merits.begin());
    return result;
}

void shiftTimes(TapeFile& file, double seconds) {
    file.start += seconds;
    file.end += seconds;
    for (TapeBlock& block : file.blocks)
        block.seconds += block.seconds > 0 ? seconds : 0;
}

/// Makes the signal of each sound file afresh, but for those in `keep`.
Tape restore(TapeSignal signal, std::vector<TapeFile> files, std::span<const TapeFile> keep) {
    Tape tape{{}, std::move(files)};
    double copied = 0;
    const auto copyUpTo = [&](double seconds) {
        const std::size_t edges = tape.signal.edges.size();
        const Ticks length = tape.signal.length;
        appendStretch(tape.signal, signal, copied, seconds);
        if (tape.signal.edges.size() < edges + edgesOfAPause)
            tape.signal.record(length, false);
    };
    for (TapeFile& file : tape.files) {
        const auto same = [&file](const TapeFile& other) {
            return other.start < file.end && file.start < other.end && sameContent(other, file);
        };
        if (!file.intact() || std::ranges::any_of(keep, same) ||
            tape.signal.edges.size() > mostTapeEdges) {
            shiftTimes(file, secondsOf(tape.signal.length) - copied);
            continue;
        }
        copyUpTo(file.start);
        copied = file.end;
        appendFile(tape.signal, file);
        tape.restored = true;
    }
    if (tape.restored)
        copyUpTo(secondsOf(signal.length));
    else
        tape.signal = std::move(signal);
    return tape;
}

Tape makeTapeWithinLimit(std::span<const TapeFile> files, const std::string& path) {
    constexpr std::size_t edgesPerByte = 32, edgesAroundFile = 9'000;
    std::size_t edges = 0;
    for (const TapeFile& file : files)
        edges += edgesAroundFile + edgesPerByte * encodeTapeFile(file).size();
    if (edges > mostTapeEdges)
        throw Error(path, "these files would take more than an hour and a half of tape");
    return makeTape({files.begin(), files.end()});
}

void saveWav(const std::string& path, const TapeSignal& signal) {
    if (extensionOf(path) != ".wav")
        throw Error(path, "a tape is written as .wav or .dai");
    WavWriter wav = toWav(signal);
    if (wav.full())
        throw Error(path, "the tape is longer than a hundred minutes");
    wav.save(path);
}

}  // namespace

bool isTapePath(std::string_view path) {
    return isDaiPath(path) || extensionOf(path) == ".wav" || extensionOf(path) == ".flac";
}

std::vector<TapeFile> readTapeFiles(const std::string& path, const Progress& progress) {
    if (isDaiPath(path))
        return parseDai(readFile(path, largestDaiFile), path);
    AudioReader audio(path);
    return filesOf(survey(audio, path, progress).readings);
}

Tape loadTape(const std::string& path, const Progress& progress) {
    if (isDaiPath(path))
        return makeTapeWithinLimit(readTapeFiles(path), path);
    AudioReader audio(path);
    auto [readings, channel] = survey(audio, path, progress);
    std::vector<TapeFile> files = filesOf(std::move(readings));
    if (std::optional<TapeSignal> signal = listenTo(audio, channel)) {
        const std::vector<TapeFile> sound = filesThatLoad(*signal);
        return restore(std::move(*signal), std::move(files), sound);
    }
    if (files.empty())
        throw Error(
            path,
            "the recording holds no DAI files, and is too long or too noisy to play as it is");
    Tape tape = makeTapeWithinLimit(files, path);
    tape.restored = true;
    return tape;
}

Tape makeTape(std::vector<TapeFile> files) {
    Tape tape{{}, std::move(files)};
    for (TapeFile& file : tape.files)
        appendFile(tape.signal, file);
    return tape;
}

std::vector<TapeFile> filesOn(const TapeSignal& signal) { return filesOf(decodeSignal(signal)); }

void writeTape(const std::string& path, const TapeSignal& signal) {
    std::vector<TapeFile> files = filesOn(signal);
    if (!isDaiPath(path))
        return saveWav(path, restore(signal, std::move(files), {}).signal);
    if (files.empty())
        throw Error(path, "the tape holds no DAI files; only a .wav can keep its signal");
    writeTapeFiles(path, files);
}

void writeTapeFiles(const std::string& path, std::span<const TapeFile> files) {
    if (!isDaiPath(path))
        return saveWav(path, makeTapeWithinLimit(files, path).signal);
    Bytes bytes;
    for (const TapeFile& file : files) {
        const Bytes encoded = encodeTapeFile(file);
        bytes.insert(bytes.end(), encoded.begin(), encoded.end());
    }
    writeFile(path, bytes);
}

}  // namespace dai::media
