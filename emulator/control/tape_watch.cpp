#include "emulator/control/tape_watch.h"

#include "emulator/control/install.h"

#include <algorithm>

namespace dai::control {
namespace {

using machine::DeckMode;

/// A tape written four times as slowly as usual has 13 edges a frame.
constexpr int fewestEdges = 10;
/// A reader polls some hundreds of times a frame; BASIC's PEEK manages a few dozen.
constexpr int fewestPolls = 150;

constexpr int framesToBegin = 2, framesToEnd = 10;

TapeUse useInLastFrame(const machine::MachineState& state) {
    const machine::Activity& activity = state.lastFrame;
    const bool uninterrupted = !state.cpu.interruptsEnabled;
    if (activity.cassetteEdges >= fewestEdges && uninterrupted)
        return TapeUse::writing;
    // The same port has the printer's ready line, the buttons and the page signal. A firmware may
    // allow interrupts while it searches; a custom loader could not keep time with them.
    const bool searching = state.cpu.pc >= fixedRomStart && state.cpu.pc < romEnd &&
                           runningStatement(state) != basic::Token::waitMem;
    if (activity.inputReads >= fewestPolls && !activity.sentSerial && (uninterrupted || searching))
        return TapeUse::reading;
    return TapeUse::none;
}

}  // namespace

void TapeWatch::update(const machine::Machine& machine) {
    const machine::MachineState& state = machine.state();
    const auto& decks = state.devices.decks;
    if (!decks[0].motor && !decks[1].motor) {
        *this = {};
        return;
    }
    deck_ = decks[0].moving() || !decks[1].motor ? 0 : 1;

    const TapeUse seen = useInLastFrame(state);
    framesSeen_ = seen == seen_ ? std::min(framesSeen_ + 1, framesToEnd) : 1;
    seen_ = seen;
    if (framesSeen_ >= (seen == TapeUse::none ? framesToEnd : framesToBegin))
        use_ = seen;

    const machine::Deck& deck = decks[deck_];
    served_ = use_ == TapeUse::writing
                  ? deck.mode == DeckMode::record
                  : deck.mode == DeckMode::play &&
                        deck.positionAt(state.now) < machine.tape(deck_).length;
}

void prepareToRecord(machine::Machine& machine, unsigned deck) {
    if (machine.state().devices.decks[deck].mode == DeckMode::empty)
        machine.insertTape(deck, {}, DeckMode::record);
    else
        machine.cueTape(deck, never, DeckMode::record);
}

}  // namespace dai::control
