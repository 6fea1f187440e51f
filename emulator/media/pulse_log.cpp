#include "emulator/media/pulse_log.h"

#include <algorithm>

namespace dai::media {
namespace {

/// The length, its checksum, and the data's checksum.
constexpr std::size_t blockOverhead = 4;
/// The trailer's cells read as zeros.
constexpr std::size_t trailerBytes = 3;
/// Keeps the search short on a signal that is full of what look like blocks.
constexpr int mostTries = 32;

}  // namespace

void PulseLog::add(bool shorterThanLast, double seconds) {
    const std::size_t group = size_ / pulsesPerByte;
    if (size_ % pulsesPerByte == 0) {
        seconds_.push_back(seconds);
        for (Bytes& bits : shorter_)
            bits.resize(group + 2);  // byteAt looks at two.
    }
    shorter_[size_ % 2][group] |= lowByte(unsigned{shorterThanLast} << (7 - size_ / 2 % 8));
    ++size_;
}

Byte PulseLog::byteAt(std::size_t position) const {
    const std::size_t second = position + 1;
    const Byte* bits = &shorter_[second % 2][second / pulsesPerByte];
    return highByte(unsigned{makeWord(bits[0], bits[1])} << second / 2 % 8);
}

std::optional<std::size_t> PulseLog::endOfBlock(std::size_t position) const {
    const std::size_t bytesLeft = (size() - position) / pulsesPerByte;
    if (bytesLeft < blockOverhead + trailerBytes)
        return std::nullopt;
    const std::array length{byteAt(position), byteAt(position + pulsesPerByte)};
    const std::size_t bytes = makeWord(length[0], length[1]) + blockOverhead;
    if (bytes + trailerBytes > bytesLeft ||
        byteAt(position + 2 * pulsesPerByte) != tapeChecksum(length))
        return std::nullopt;
    return position + bytes * pulsesPerByte;
}

bool PulseLog::blocksReachTrailer(std::size_t position, std::size_t count) const {
    for (; count > 0; --count) {
        const auto end = endOfBlock(position);
        if (!end)
            return false;
        position = *end;
    }
    for (std::size_t index = 0; index < trailerBytes; ++index)
        if (byteAt(position + index * pulsesPerByte) != 0)
            return false;
    return true;
}

bool PulseLog::readBlocks(std::size_t position, std::size_t first, TapeFile& file) const {
    TapeFile mended = file;
    for (TapeBlock& block : std::span(mended.blocks).subspan(first)) {
        const std::size_t end = *endOfBlock(position);
        block = {{}, BlockState::good, seconds_[position / pulsesPerByte]};
        for (position += 3 * pulsesPerByte; position + pulsesPerByte < end;
             position += pulsesPerByte)
            block.data.push_back(byteAt(position));
        if (byteAt(position) != tapeChecksum(block.data))
            return false;
        position = end;
    }
    mended.end = seconds_[position / pulsesPerByte];
    file = std::move(mended);
    return true;
}

void PulseLog::recoverBlocks(TapeFile& file) const {
    const auto sound = [&file](std::size_t block) {
        return file.blocks[block].state == BlockState::good;
    };
    if (sound(2) || (sound(0) && sound(1)))
        return;
    const std::size_t damaged = sound(0) ? 1 : 0;
    const std::size_t from =
        (1 + (sound(0) ? blockOverhead + file.name().size() : 0)) * pulsesPerByte;
    for (std::size_t first = damaged + 1; first < file.blocks.size(); ++first) {
        int tries = 0;
        for (std::size_t position = from + 1; position < size() && tries < mostTries; ++position) {
            if (!blocksReachTrailer(position, file.blocks.size() - first))
                continue;
            if (readBlocks(position, first, file))
                return;
            ++tries;
        }
    }
}

}  // namespace dai::media
