#pragma once

#include <QString>

namespace dai::app {

class Decks;
class ProgramOpener;
struct Workbench;

/// The id of a deck's command, such as `tape/eject1`.
[[nodiscard]] inline QString deckCommand(const char* verb, unsigned deck) {
    return QString("tape/%1%2").arg(verb).arg(deck + 1);
}

/// Both decks side by side: their buttons, the place on the tape, and its files.
void addTapesPanel(const Workbench& workbench, Decks& decks, ProgramOpener& programs);

}  // namespace dai::app
