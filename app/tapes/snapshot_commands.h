#pragma once

namespace dai::app {

class Decks;
struct Workbench;

/// Saves and loads the whole machine, with its tapes.
void addSnapshotCommands(const Workbench& workbench, Decks& decks);

}  // namespace dai::app
