// What the interrupt meter's runs come to, for each of the eight requests.
#pragma once

#include "emulator/debug/meters.h"

namespace dai::app {

inline constexpr unsigned requestCount = 8;

struct HandlerTimes {
    /// A run, or its part on one side of a frame's start.
    struct Span {
        Ticks from = 0;  ///< Since the start of its frame.
        Ticks length = 0;
        bool earlierFrame = false;

        bool operator==(const Span&) const = default;
    };

    /// Of the last 20 ms, in order of `from`.
    std::vector<Span> spans;
    /// These two are means over the last half second, or as much of it as was measured.
    std::optional<Ticks> duration;
    double share = 0;  ///< Of the CPU's time, less that of the handlers that interrupted it.
};

[[nodiscard]] std::array<HandlerTimes, requestCount>
handlerTimesOf(const std::vector<debug::HandlerRun>& runs, Ticks now);

}  // namespace dai::app
