// The host's side of the machine, and the passing of time. The CPU's side is in ports.cpp.
#include "emulator/machine/machine.h"

#include "emulator/machine/raster.h"
#include "emulator/machine/sound.h"

#include <algorithm>
#include <utility>

namespace dai::machine {

Machine::Machine(std::shared_ptr<const Firmware> firmware, Options options)
    : firmware_(std::move(firmware)) {
    state_.options = options;
}

void Machine::reset() {
    state_.cpu.pc = fixedRomStart;
    state_.cpu.interruptsEnabled = state_.cpu.halted = false;
    state_.devices.i8255 = {};
}

Byte Machine::peek(Address address) const { return machine::peek(state_, *firmware_, address); }

Word Machine::peekWord(Address address) const {
    return makeWord(peek(static_cast<Address>(address + 1)), peek(address));
}

void Machine::poke(Address address, Byte value) {
    if (address < ramSize)
        state_.ram[address] = value;
    else if (isStack(address))
        state_.stack[lowByte(address)] = value;
}

void Machine::poke(Address address, ByteView bytes) {
    for (const Byte value : bytes)
        poke(address++, value);
}

void Machine::pokeWord(Address address, Word value) {
    poke(address, std::array{lowByte(value), highByte(value)});
}

bool Machine::sendSerial(Byte value) {
    Terminal& terminal = state_.devices.terminal;
    if (terminal.waiting >= terminal.queue.size())
        return false;
    terminal.queue[terminal.waiting++] = value;
    feedSerial();
    return true;
}

void Machine::feedSerial() {
    Terminal& terminal = state_.devices.terminal;
    if (terminal.waiting == 0 || !state_.devices.tms5501.readyToReceive())
        return;
    state_.devices.tms5501.beginReceiving(terminal.queue.front(), state_.now);
    std::shift_left(terminal.queue.begin(), terminal.queue.end(), 1);
    --terminal.waiting;
}

void Machine::insertTape(unsigned deck, TapeSignal tape, DeckMode mode) {
    windDecks();
    tapes_[deck] = std::move(tape);
    state_.devices.decks[deck].mode = mode;
    state_.devices.decks[deck].position = 0;
}

TapeSignal Machine::ejectTape(unsigned deck) {
    cueTape(deck, 0, DeckMode::empty);
    return std::exchange(tapes_[deck], {});
}

void Machine::cueTape(unsigned deck, Ticks position, DeckMode mode) {
    windDecks();
    if (Deck& recorder = state_.devices.decks[deck]; recorder.mode != DeckMode::empty) {
        recorder.mode = mode;
        recorder.position = std::clamp<Ticks>(position, 0, tapes_[deck].length);
    }
}

void Machine::beginRun(const Outputs& outputs) {
    outputs_ = outputs;
    if (outputs_.raster)
        outputs_.raster->follow(state_);
    if (outputs_.sound)
        outputs_.sound->skipTo(state_.now);
    serviceEvents();
}

void Machine::endRun() {
    renderSound(state_.now);
    if (outputs_.raster)
        outputs_.raster->pause(state_);
    outputs_ = {};
}

void Machine::serviceEvents() {
    Devices& devices = state_.devices;
    devices.tms5501.advanceTo(state_.now);
    if (devices.paddlePulseEnd <= state_.now)
        updatePaddleGate(std::exchange(devices.paddlePulseEnd, never));
    if (state_.now >= state_.frameEnd())
        endFrame();
    if (outputs_.raster)
        outputs_.raster->draw(state_, firmware_->font);
    scheduleEvents();
}

void Machine::scheduleEvents() {
    nextEvent_ = std::min({state_.frameEnd(), state_.devices.tms5501.nextEvent(),
                           state_.devices.paddlePulseEnd,
                           outputs_.raster ? outputs_.raster->nextLineDue() : never});
}

void Machine::endFrame() {
    if (outputs_.raster)
        outputs_.raster->draw(state_, firmware_->font);
    // Taken from RAM and not from the beam, so that it is the same with no picture.
    state_.colourRegisters = registersAfterFrame(state_.ram, state_.colourRegisters);
    state_.lastFrame = std::exchange(state_.thisFrame, {});
    state_.frame = state_.now / ticksPerFrame;
    state_.devices.tms5501.input7Rose();
    windDecks();
    if (outputs_.raster)
        outputs_.raster->restart(state_);
}

void Machine::renderSound(Ticks until) {
    if (outputs_.sound)
        outputs_.sound->render(state_.devices, until);
}

void Machine::advanceCounters(Ticks until) {
    renderSound(until);
    state_.devices.i8253.advanceTo(until);
}

}  // namespace dai::machine
