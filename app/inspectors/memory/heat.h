// How lately memory was read, written and executed.
#pragma once

#include "app/inspectors/memory/regions.h"
#include "emulator/qt/frame.h"

namespace dai::app {

enum Access : std::size_t { readAccess, writeAccess, executeAccess, accessCount };

inline constexpr std::array<QRgb, accessCount> heatColours{0xFF2F9BFF, 0xFFFF4538, 0xFF2FD05A};
inline constexpr int hottest = 10;

/// From `hottest` for this frame down to 0 for two seconds ago, or if traffic is not measured.
[[nodiscard]] inline int heatOf(const qt::Frame& frame, Access access, MemoryRange range) {
    constexpr int framesPerDegree = 10;
    if (!frame.traffic)
        return 0;
    const debug::Traffic& traffic = *frame.traffic;
    const auto& frames = access == readAccess    ? traffic.read
                         : access == writeAccess ? traffic.written
                                                 : traffic.executed;
    const std::int64_t latest =
        *std::max_element(frames.data() + range.first, frames.data() + range.last + 1);
    return static_cast<int>(std::clamp<std::int64_t>(
        hottest - (frame.state.frame - latest) / framesPerDegree, 0, hottest));
}

}  // namespace dai::app
