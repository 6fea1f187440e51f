#include "emulator/media/tape_decoder.h"

#include "emulator/media/tape_signal.h"

#include <algorithm>
#include <future>
#include <tuple>

namespace dai::media {
namespace {

using Measure = PulseReader::Measure;

constexpr std::array measures{Measure::highParts, Measure::lowParts, Measure::cyclesFromRise,
                              Measure::cyclesFromFall};

constexpr double widestBaseline = 0.020;
constexpr std::array<Band, 4> bands{{
    {0.00015, 0.0015},    // An ordinary recording.
    {0.00028, 0.00075},   // One deep in hiss or hum.
    {0.00060, 0.0030},    // One written slowly.
    {0, widestBaseline},  // A fast one, whose pulses may be single samples.
}};

/// What has no right checksum is taken for a file only behind a leader as long as this.
constexpr double convincingLeaderPulses = 400;

/// What the readers of the original and of the open firmware both take with ease.
constexpr double shortestLeaderPulse = 265e-6, longestLeaderPulse = 1100e-6;
constexpr double widestLeaderSpread = 0.1, leastMargin = 0.08;

void collect(PulseReader& reader, std::size_t channel, std::vector<Reading>& readings) {
    for (Reading& reading : reader.finish()) {
        reading.channel = channel;
        readings.push_back(std::move(reading));
    }
}

/// 2 for each sound block, and 1 for a sound length alone.
int rightChecksums(const TapeFile& file) {
    int count = 0;
    for (const TapeBlock& block : file.blocks)
        count += block.state == BlockState::good ? 2 : block.data.empty() ? 0 : 1;
    return count;
}

bool named(const Reading& reading) { return reading.file.blocks[0].state == BlockState::good; }

/// The checksums are weak and the type has none, so among equals the majority decides.
Reading bestOf(std::span<const Reading> rivals) {
    const auto merit = [&](const Reading& reading) {
        const auto votes = std::ranges::count_if(
            rivals, [&](const Reading& other) { return sameContent(other.file, reading.file); });
        return std::tuple(rightChecksums(reading.file), votes, reading.worstMargin);
    };
    Reading best = *std::ranges::max_element(rivals, {}, merit);
    for (const Reading& rival : rivals) {
        for (std::size_t index = 0; index < best.file.blocks.size(); ++index)
            if (TapeBlock& block = best.file.blocks[index];
                block.state != BlockState::good &&
                rival.file.blocks[index].state == BlockState::good) {
                block = rival.file.blocks[index];
                best.file.end = std::max(best.file.end, rival.file.end);
            }
    }
    return best;
}

std::vector<Reading> chooseReadings(std::vector<Reading> readings) {
    std::ranges::sort(readings, {}, &Reading::syncTime);
    std::vector<Reading> chosen;
    for (auto first = readings.begin(); first != readings.end();) {
        const double latest = first->syncTime + 16 * first->leaderPulse;
        const auto last = std::find_if(first + 1, readings.end(), [latest](const Reading& each) {
            return each.syncTime > latest;
        });
        Reading best = bestOf({first, last});
        const bool seconded = last - first > 1;
        first = last;

        // Measured from the wrong edge, a file's own bytes can pass for a leader.
        if (!chosen.empty() && chosen.back().file.intact())
            best.file.start = std::max(best.file.start, chosen.back().file.end);
        const bool longLeader =
            best.syncTime - best.file.start > convincingLeaderPulses * 2 * best.leaderPulse &&
            (chosen.empty() || best.file.start > chosen.back().syncTime);
        if (!named(best) && !(seconded && (longLeader || rightChecksums(best.file) > 1)))
            continue;
        // Noise in this file's leader may have passed for a sync byte.
        while (!chosen.empty() && !named(chosen.back()) &&
               rightChecksums(best.file) >= rightChecksums(chosen.back().file) &&
               (best.file.start < chosen.back().syncTime || best.syncTime < chosen.back().file.end))
            chosen.pop_back();
        const bool insideLast = !chosen.empty() && best.syncTime < chosen.back().file.end;
        if (insideLast && (chosen.back().file.intact() || !named(best)))
            continue;
        if (insideLast)
            chosen.back().file.end = std::max(best.file.start, chosen.back().syncTime);
        if (!chosen.empty())
            best.file.start = std::max(best.file.start, chosen.back().file.end);
        chosen.push_back(std::move(best));
    }
    return chosen;
}

void readSignal(const machine::TapeSignal& signal, Measure measure,
                std::vector<Reading>& readings) {
    PulseReader reader(measure);
    bool rising = true;
    for (const Ticks time : signal.edges) {
        reader.add(std::array{Edge{secondsOf(time), rising}});
        rising = !rising;
    }
    collect(reader, 0, readings);
}

}  // namespace

TapeDecoder::TapeDecoder(int sampleRate, std::size_t channels)
    : reach_(static_cast<std::size_t>(widestBaseline * sampleRate / 2) + 4) {
    Channel channel{RunningSum(reach_), {}};
    for (const Band band : bands)
        channel.attempts.push_back({EdgeFinder(band, sampleRate),
                                    std::vector<PulseReader>(measures.begin(), measures.end())});
    channels_.assign(channels, channel);
}

void TapeDecoder::add(std::span<const float> samples) {
    const auto readEveryOtherChannel = [&](std::size_t first) {
        for (std::size_t number = first; number < channels_.size() && !samples.empty(); number += 2)
            channels_[number].read(samples.subspan(number), channels_.size());
    };
    const auto policy = channels_.size() > 1 ? std::launch::async : std::launch::deferred;
    std::future<void> odd = std::async(policy, readEveryOtherChannel, 1);
    readEveryOtherChannel(0);
    odd.get();
}

void TapeDecoder::Channel::read(std::span<const float> samples, std::size_t stride) {
    constexpr std::size_t framesThatFitTheCache = 4096;
    while (!samples.empty()) {
        const std::size_t count = std::min(samples.size(), framesThatFitTheCache * stride);
        sum.append(samples.first(count), stride);
        samples = samples.subspan(count);
        for (Attempt& attempt : attempts) {
            const std::span<const Edge> edges = attempt.finder.find(sum);
            for (PulseReader& reader : attempt.readers)
                reader.add(edges);
        }
    }
}

std::vector<Reading> TapeDecoder::finish() {
    add(std::vector<float>(2 * reach_ * channels_.size()));
    std::vector<Reading> readings;
    for (std::size_t number = 0; number < channels_.size(); ++number)
        for (Attempt& attempt : channels_[number].attempts)
            for (PulseReader& reader : attempt.readers)
                collect(reader, number, readings);
    return chooseReadings(std::move(readings));
}

std::vector<Reading> decodeSignal(const machine::TapeSignal& signal) {
    std::vector<Reading> readings;
    for (const Measure measure : measures)
        readSignal(signal, measure, readings);
    return chooseReadings(std::move(readings));
}

std::vector<TapeFile> filesThatLoad(const machine::TapeSignal& signal) {
    std::vector<Reading> readings;
    readSignal(signal, Measure::highParts, readings);
    std::vector<TapeFile> files;
    for (Reading& reading : readings)
        if (reading.file.intact() && reading.leaderPulse >= shortestLeaderPulse &&
            reading.leaderPulse <= longestLeaderPulse &&
            reading.leaderSpread <= widestLeaderSpread && reading.worstMargin >= leastMargin)
            files.push_back(std::move(reading.file));
    return files;
}

}  // namespace dai::media
