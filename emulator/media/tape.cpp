#include "emulator/media/tape.h"

#include "common/error.h"
#include "common/files.h"
#include "emulator/media/tape_decoder.h"
#include "emulator/media/tape_signal.h"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>
#include <utility>

namespace dai::media {
namespace {

using machine::TapeSignal;

constexpr std::size_t largestDaiFile = std::size_t{1} << 20U;
/// The type, the longest name block, and the length of the next.
constexpr std::size_t longestHeading = 263;
constexpr std::size_t mostChannels = 64;
/// No more than a trailer has: a stretch between files with so few holds nothing.
constexpr std::size_t edgesOfAPause = 400;
/// Fewer than any ordinary recording has.
constexpr std::size_t framesInAnEdge = 4;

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

/// Adds the old signal between two times in seconds to a new one.
using StretchCopier = std::function<void(TapeSignal&, double from, double to)>;

bool needsRestoring(const TapeFile& file, std::span<const TapeFile> keep) {
    return file.intact() && std::ranges::none_of(keep, [&file](const TapeFile& other) {
               return other.start < file.end && file.start < other.end && sameContent(other, file);
           });
}

/// Makes the signal of each sound file afresh, but for those in `keep`, and copies all else.
void restore(Tape& tape, std::span<const TapeFile> keep, double length, const StretchCopier& copy) {
    double copied = 0;
    const auto copyUpTo = [&](double seconds) {
        const std::size_t edges = tape.signal.edges.size();
        const Ticks before = tape.signal.length;
        copy(tape.signal, copied, seconds);
        if (tape.restored && tape.signal.edges.size() < edges + edgesOfAPause)
            tape.signal.record(before, false);
    };
    for (TapeFile& file : tape.files) {
        if (!needsRestoring(file, keep) || tape.signal.edges.size() > mostTapeEdges) {
            shiftTimes(file, secondsOf(tape.signal.length) - copied);
            continue;
        }
        tape.restored = true;
        copyUpTo(file.start);
        copied = file.end;
        appendFile(tape.signal, file);
    }
    copyUpTo(length);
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
    Tape tape{{}, filesOf(std::move(readings))};
    const auto listen = [&audio, best = channel](TapeSignal& signal, double from, double to) {
        return appendHeard(signal, audio, best, from, to);
    };
    // Room that is never used costs nothing, whereas growing would hold the edges twice.
    tape.signal.edges.reserve(
        std::min(mostTapeEdges, static_cast<std::size_t>(audio.frames()) / framesInAnEdge));
    if (listen(tape.signal, 0, std::numeric_limits<double>::infinity())) {
        const std::vector<TapeFile> sound = filesThatLoad(tape.signal);
        if (std::ranges::any_of(
                tape.files, [&](const TapeFile& file) { return needsRestoring(file, sound); })) {
            // For the same reason, what is kept is heard again rather than copied.
            tape.signal.edges.clear();
            restore(tape, sound, secondsOf(std::exchange(tape.signal.length, 0)), listen);
        }
        return tape;
    }
    if (tape.files.empty())
        throw Error(
            path,
            "the recording holds no DAI files, and is too long or too noisy to play as it is");
    tape.signal = {};
    tape = makeTapeWithinLimit(tape.files, path);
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
    if (!isDaiPath(path)) {
        Tape tape{{}, std::move(files)};
        restore(tape, {}, secondsOf(signal.length),
                [&signal](TapeSignal& copy, double from, double to) {
                    appendStretch(copy, signal, from, to);
                });
        return saveWav(path, tape.signal);
    }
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
    if (bytes.size() > largestDaiFile)
        throw Error(path, "these files are over the limit of 1 MB for a .dai file");
    writeFile(path, bytes);
}

}  // namespace dai::media
