#include "emulator/qt/tape_reporter.h"

namespace dai::qt {

void TapeReporter::report(const machine::Machine& machine) {
    for (unsigned deck = 0; deck < machine::deckCount; ++deck) {
        const machine::TapeSignal& tape = machine.tape(deck);
        const Mark mark{machine.state().devices.decks[deck].mode != machine::DeckMode::empty,
                        tape.edges.data(), tape.edges.size()};
        if (std::exchange(seen_[deck], mark) != mark)
            emit changed(deck,
                         mark.inserted ? std::make_shared<machine::TapeSignal>(tape) : nullptr);
    }
}

}  // namespace dai::qt
