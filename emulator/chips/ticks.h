#pragma once

#include <cstdint>
#include <limits>

namespace dai {

/// A time or a duration in periods of the 2 MHz clock that all the chips share.
using Ticks = std::int64_t;

inline constexpr Ticks ticksPerSecond = 2'000'000;

/// The time of an event that is not due. Far enough from the type's limit to be added to.
inline constexpr Ticks never = std::numeric_limits<Ticks>::max() / 4;

}  // namespace dai
