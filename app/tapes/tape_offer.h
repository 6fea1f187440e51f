#pragma once

namespace dai::app {

class Decks;
struct Workbench;

/// A note on the screen that offers a tape when a LOAD waits for one in vain, and a file when a
/// SAVE has been recorded. It holds up neither the machine nor the keyboard.
void addTapeOffer(const Workbench& workbench, Decks& decks);

}  // namespace dai::app
