// From edges to files (docs/reference/devices.md, sections 5 and 8).
#pragma once

#include "emulator/media/edge_finder.h"
#include "emulator/media/pulse_log.h"

namespace dai::media {

/// One attempt's view of one file.
struct Reading {
    TapeFile file;
    double syncTime = 0;      ///< When its sync byte ended.
    double leaderPulse = 0;   ///< In seconds.
    double leaderSpread = 0;  ///< From the shortest to the longest, as a share of the mean.
    /// The least that a bit's two pulses differed, as a share of their sum.
    double worstMargin = 1;
    std::size_t channel = 0;
};

/// Reads a tape by comparing one kind of stretch, which is called a pulse here.
class PulseReader {
public:
    enum class Measure { highParts, lowParts, cyclesFromRise, cyclesFromFall };

    explicit PulseReader(Measure measure) : measure_(measure) {}

    void add(std::span<const Edge> edges);
    [[nodiscard]] std::vector<Reading> finish();

private:
    static constexpr std::size_t syncPulses = 18;    ///< The bit 1, and the sync byte.
    static constexpr std::size_t leaderPulses = 20;  ///< As many as the original wants.

    [[nodiscard]] bool measuresCycles() const { return measure_ >= Measure::cyclesFromRise; }
    void addPulse(double length, double start, double end);
    /// 0 is the latest.
    [[nodiscard]] float pulse(std::size_t age) const {
        return recent_[(count_ - 1 - age) % recent_.size()];
    }
    void followLeader(double now);
    /// A Reading with the leader's figures, if the latest pulses end a leader and its sync byte.
    [[nodiscard]] std::optional<Reading> recogniseSync() const;
    void readPulse(double start, double end);
    void endFile();

    Measure measure_;
    double lastEdge_ = 0;
    double edgeBefore_ = 0;
    std::array<float, 64> recent_{};
    std::size_t count_ = 0;
    std::uint32_t comparisons_ = 0;  ///< Bit n: pulse n + 1 was longer than pulse n.

    int unlikeBatches_ = 0;
    double leaderStart_ = 0;

    std::optional<Reading> reading_;
    TapeFileParser parser_;
    bool parsing_ = false;
    PulseLog log_;
    std::vector<Reading> readings_;
};

}  // namespace dai::media
