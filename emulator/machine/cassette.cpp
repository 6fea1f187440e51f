#include "emulator/machine/cassette.h"

#include <algorithm>

namespace dai::machine {

bool TapeSignal::levelAt(Ticks position, std::size_t& hint) const {
    const bool hintHolds = hint <= edges.size() && (hint == 0 || edges[hint - 1] <= position) &&
                           (hint == edges.size() || position < edges[hint]);
    if (!hintHolds)
        hint = static_cast<std::size_t>(std::ranges::upper_bound(edges, position) - edges.begin());
    return position < length && hint % 2 != 0;
}

void TapeSignal::record(Ticks position, bool level) {
    while (!edges.empty() && edges.back() >= position)
        edges.pop_back();
    if (level != (edges.size() % 2 != 0))
        edges.push_back(position);
    length = position;
}

void TapeSignal::append(bool level, Ticks duration) {
    record(length, level);
    length += duration;
}

}  // namespace dai::machine
