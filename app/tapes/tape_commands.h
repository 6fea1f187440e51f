#pragma once

namespace dai::app {

struct Workbench;

/// The decks with their menu and panel; and the opening of tapes, binaries and snapshots.
void addTapes(const Workbench& workbench);

}  // namespace dai::app
