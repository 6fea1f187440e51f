#pragma once

#include "emulator/media/tape_file.h"

namespace dai::media {

/// How each pulse of a file compared with the one before. Damage throws the count of pulses out,
/// so the blocks behind it must be searched for, at any pulse.
class PulseLog {
public:
    static constexpr std::size_t pulsesPerByte = 16;

    void add(bool shorterThanLast, double seconds);
    [[nodiscard]] std::size_t size() const { return size_; }
    /// It holds more than the longest file.
    [[nodiscard]] bool full() const { return size() > (2 * largestBlock + 1024) * pulsesPerByte; }

    /// The byte whose first pulse is `position`.
    [[nodiscard]] Byte byteAt(std::size_t position) const;

    /// Fills in the blocks that follow a damaged one, if they are sound and end in the trailer.
    void recoverBlocks(TapeFile& file) const;

private:
    /// Where the block at `position` ends, if its length is sound and it is all there.
    [[nodiscard]] std::optional<std::size_t> endOfBlock(std::size_t position) const;
    [[nodiscard]] bool blocksReachTrailer(std::size_t position, std::size_t count) const;
    [[nodiscard]] bool readBlocks(std::size_t position, std::size_t first, TapeFile& file) const;

    std::size_t size_ = 0;
    /// Of the even pulses and of the odd ones, eight to a byte with the first on top.
    std::array<Bytes, 2> shorter_;
    std::vector<double> seconds_;  ///< Of one pulse in each byte's worth.
};

}  // namespace dai::media
