#include "emulator/media/pulse_reader.h"

#include <algorithm>
#include <cmath>

namespace dai::media {
namespace {

/// The sync byte #55 in every other bit of the comparisons.
constexpr std::uint32_t everyCell = 0x5555, syncComparisons = 0x1111;

constexpr double dropOutSeconds = 0.004;
constexpr double dropOutInLeaderPulses = 6;
constexpr double pauseSeconds = 0.05;
constexpr double endOfFileSeconds = 2;

}  // namespace

void PulseReader::add(std::span<const Edge> edges) {
    const bool cycles = measuresCycles();
    const bool endsRising = measure_ == Measure::lowParts || measure_ == Measure::cyclesFromRise;
    for (const Edge& edge : edges) {
        if (edge.rising == endsRising)
            addPulse(edge.seconds - (cycles ? edgeBefore_ : lastEdge_), edgeBefore_, edge.seconds);
        edgeBefore_ = lastEdge_;
        lastEdge_ = edge.seconds;
    }
}

std::vector<Reading> PulseReader::finish() {
    endFile();
    return std::move(readings_);
}

void PulseReader::addPulse(double length, double start, double end) {
    recent_[count_++ % recent_.size()] = static_cast<float>(length);
    comparisons_ = comparisons_ << 1U | (pulse(1) > pulse(0) ? 1U : 0U);
    if (count_ % leaderPulses == 0)
        followLeader(start);
    if (end - start > pauseSeconds)
        leaderStart_ = end;
    if (reading_)
        readPulse(start, end);

    // A leader is looked for all the time, as a file may have been cut off by the next.
    // The sync byte's pattern may go on into the type, where it must not count again.
    if ((comparisons_ & everyCell) != syncComparisons || (reading_ && log_.size() < syncPulses))
        return;
    if (std::optional<Reading> next = recogniseSync()) {
        endFile();
        reading_ = std::move(next);
        reading_->syncTime = end;
        reading_->file.start =
            std::min(leaderStart_, end - 2 * reading_->leaderPulse * (syncPulses + leaderPulses));
        parser_ = {};
        parsing_ = true;
        log_ = {};
    }
}

/// Keeps track of where the present run of like pulses began, looking at a batch at a time.
void PulseReader::followLeader(double now) {
    float sum = 0, steps = 0;
    for (std::size_t age = 0; age < leaderPulses; ++age) {
        sum += pulse(age);
        steps += std::abs(pulse(age) - pulse(age + 1));
    }
    // The end of a leader is unlike too, and so may be a batch with a click in it.
    constexpr int batchesForgiven = 2;
    unlikeBatches_ = steps < 0.15F * sum ? 0 : std::min(unlikeBatches_ + 1, batchesForgiven + 1);
    if (unlikeBatches_ > batchesForgiven || steps > sum / 2)
        leaderStart_ = now;
}

std::optional<Reading> PulseReader::recogniseSync() const {
    if (count_ < syncPulses + leaderPulses)
        return std::nullopt;
    const auto step = [this](std::size_t age) { return std::abs(pulse(age) - pulse(age + 1)); };
    float bitStep = 0, leastStep = step(0);
    for (std::size_t bit = 0; bit < 8; ++bit) {
        bitStep += step(2 * bit) / 8;
        leastStep = std::min(leastStep, step(2 * bit));
    }

    float mean = 0, shortest = pulse(syncPulses), longest = shortest;
    std::array<float, 2> leaderStep{};
    for (std::size_t age = syncPulses; age < syncPulses + leaderPulses; ++age) {
        mean += pulse(age) / leaderPulses;
        shortest = std::min(shortest, pulse(age));
        longest = std::max(longest, pulse(age));
        if (age > syncPulses)
            leaderStep[age % 2] += step(age - 1) / (leaderPulses / 2.0F);
    }
    // Data can look like a sync byte too, but then the pulses before it are as unlike as its own.
    const bool leader =
        std::ranges::max(leaderStep) < 0.5F * bitStep && longest - shortest < 0.6F * mean;
    const bool firstBit =
        std::abs(pulse(syncPulses - 1) - mean) > std::min(0.4F * bitStep, 0.3F * mean);
    // So can the jitter of a leader, but feebly.
    const bool clear =
        bitStep > 0.15F * std::min(pulse(0), pulse(1)) && leastStep > 0.25F * bitStep;
    if (!leader || !firstBit || !clear)
        return std::nullopt;
    return Reading{.file = {},
                   .leaderPulse = measuresCycles() ? mean / 2 : mean,
                   .leaderSpread = (longest - shortest) / mean};
}

void PulseReader::readPulse(double start, double end) {
    const double cycle = end - start;
    if (cycle > endOfFileSeconds || log_.full())
        return endFile();
    log_.add((comparisons_ & 1U) != 0, end);
    if (cycle > std::max(dropOutSeconds, dropOutInLeaderPulses * reading_->leaderPulse))
        parsing_ = false;
    if (!parsing_ || log_.size() % 2 != 0)
        return;
    reading_->worstMargin = std::min<double>(reading_->worstMargin,
                                             std::abs(pulse(0) - pulse(1)) / (pulse(0) + pulse(1)));
    if (log_.size() % PulseLog::pulsesPerByte != 0)
        return;
    parsing_ = !parser_.add(log_.byteAt(log_.size() - PulseLog::pulsesPerByte), end);
    // Cycles taken from the wrong edge make nonsense, which is not worth searching for blocks.
    const bool nonsense = measuresCycles() && parser_.goodChecksums() == 0;
    if (!parsing_ && (nonsense || parser_.file().intact()))
        endFile();
}

void PulseReader::endFile() {
    if (reading_ && log_.size() >= PulseLog::pulsesPerByte) {
        const double start = reading_->file.start;
        reading_->file = parser_.file();
        reading_->file.start = std::max(start, 0.0);
        reading_->file.end = std::max(reading_->file.end, reading_->syncTime);
        log_.recoverBlocks(reading_->file);
        readings_.push_back(std::move(*reading_));
    }
    reading_.reset();
}

}  // namespace dai::media
