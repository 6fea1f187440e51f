// The devices of #F000-#FFFF as the CPU meets them (docs/reference/hardware.md, sections 2 to 10).
#include "emulator/machine/machine.h"

#include <algorithm>

namespace dai::machine {
namespace {

constexpr Byte mathPage = 0xFB, counterPage = 0xFC, latchPage = 0xFD, dcePage = 0xFE;
constexpr Byte tms5501Page = 0xFF;
constexpr Byte floatingBus = 0xFF;
constexpr unsigned mathCommandLine = 0x02;

enum Latch : unsigned { inputs = 0, paddleTrigger = 1, volumes01 = 4, volumes2N = 5, outputs = 6 };

constexpr unsigned pageInput = 0x04, terminalReadyInput = 0x08, button1Input = 0x10;
constexpr unsigned button2Input = 0x20, randomInput = 0x40, cassetteInput = 0x80;
constexpr Byte cassetteOutput = 0x01, paddleChoice = 0x07, paddleGates = 0x08, motor1Off = 0x10;
constexpr Byte pageOnKeyboardPort = 0x80;

constexpr Ticks pageSignalTicks = 5'000;
constexpr Ticks shortestPaddlePulse = 49;

unsigned registerOf(Address address) { return address & 0x0FU; }
unsigned counterOf(Address address) { return address >> 1U & 3U; }
unsigned dcePortOf(Address address) { return address & 3U; }
bool pageSignal(Ticks now) { return now % ticksPerFrame < pageSignalTicks; }

/// The top bit of the SplitMix64 generator, which is sound from any seed.
bool randomBit(std::uint64_t& seed) {
    std::uint64_t bits = seed += 0x9E37'79B9'7F4A'7C15;
    bits = (bits ^ bits >> 30U) * 0xBF58'476D'1CE4'E5B9;
    bits = (bits ^ bits >> 27U) * 0x94D0'49BB'1331'11EB;
    return bits >> 63U != 0;
}

Byte readInputs(Devices& devices, Ticks now) {
    return lowByte((pageSignal(now) ? pageInput : 0) |
                   (devices.terminal.ready ? terminalReadyInput : 0) |
                   (devices.controls.buttons[0] ? button1Input : 0) |
                   (devices.controls.buttons[1] ? button2Input : 0) |
                   (randomBit(devices.noiseSeed) ? randomInput : 0) |
                   (devices.cassetteInput ? cassetteInput : 0));
}

/// The part of a read that concerns the devices alone, so that peek can do it to a copy.
Byte readPort(Devices& devices, Options options, Address address, Ticks now) {
    switch (highByte(address)) {
    case mathPage:
        if (!options.mathChip)
            return floatingBus;
        return (address & mathCommandLine) != 0 ? devices.am9511.status(now) : devices.am9511.pop();
    case counterPage: devices.i8253.advanceTo(now); return devices.i8253.read(counterOf(address));
    case latchPage: return registerOf(address) == inputs ? readInputs(devices, now) : floatingBus;
    case dcePage: return devices.i8255.read(dcePortOf(address));
    case tms5501Page: {
        const Byte keys = devices.controls.keys.scan(devices.tms5501.outputs());
        return devices.tms5501.read(registerOf(address),
                                    pageSignal(now) ? keys | pageOnKeyboardPort : keys, now);
    }
    default: return 0;
    }
}

}  // namespace

Byte peek(const MachineState& state, const Firmware& firmware, Address address) {
    if (address < ramSize)
        return state.ram[address];
    if (address < romEnd)
        return firmware.at(address, state.devices.romBank());
    if (isStack(address))
        return state.stack[lowByte(address)];
    Devices copy = state.devices;
    return readPort(copy, state.options, address, state.now);
}

Byte Machine::readDevice(Address address) {
    if (state_.now >= nextEvent_)
        serviceEvents();
    Devices& devices = state_.devices;
    const Byte page = highByte(address);
    if (page == mathPage && (address & mathCommandLine) == 0) {
        awaitMathChip();
    } else if (page == counterPage) {
        advanceCounters(state_.now);
    } else if (page == latchPage && registerOf(address) == paddleTrigger) {
        startPaddlePulse();
    } else if (page == latchPage && registerOf(address) == inputs) {
        ++state_.thisFrame.inputReads;
        devices.cassetteInput = false;
        for (unsigned number = 0; number < deckCount; ++number)
            if (const Deck& deck = devices.decks[number]; deck.motor && deck.mode == DeckMode::play)
                devices.cassetteInput |=
                    tapes_[number].levelAt(deck.positionAt(state_.now), tapeHints_[number]);
    }
    const Byte value = readPort(devices, state_.options, address, state_.now);
    if (page == tms5501Page && registerOf(address) == chips::Tms5501::receiveBuffer) {
        feedSerial();
        scheduleEvents();
    }
    return value;
}

void Machine::writeDevice(Address address, Byte value) {
    if (state_.now >= nextEvent_)
        serviceEvents();
    Devices& devices = state_.devices;
    switch (highByte(address)) {
    case mathPage:
        if (!state_.options.mathChip)
            break;
        awaitMathChip();
        if ((address & mathCommandLine) != 0)
            devices.am9511.command(value, state_.now);
        else
            devices.am9511.push(value);
        break;
    case counterPage:
        advanceCounters(state_.now);
        devices.i8253.write(counterOf(address), value);
        break;
    case latchPage: writeLatch(registerOf(address), value); break;
    case dcePage: devices.i8255.write(dcePortOf(address), value); break;
    case tms5501Page:
        devices.tms5501.write(registerOf(address), value, state_.now);
        if (registerOf(address) == chips::Tms5501::transmitBuffer) {
            state_.thisFrame.sentSerial = true;
            if (outputs_.serial)
                outputs_.serial->push_back(value);
        }
        feedSerial();
        scheduleEvents();
        break;
    default:
        if (address >= romEnd && address < stackStart)
            devices.tms5501.sense();
    }
}

void Machine::writeLatch(unsigned latch, Byte value) {
    if (latch == outputs) {
        setOutputLatch(value);
    } else if (latch == paddleTrigger) {
        startPaddlePulse();
    } else if (latch == volumes01 || latch == volumes2N) {
        renderSound(state_.now);
        const unsigned first = 2 * (latch - volumes01);
        state_.devices.volumes[first] = value & 0x0F;
        state_.devices.volumes[first + 1] = value >> 4U;
    }
}

void Machine::setOutputLatch(Byte value) {
    Devices& devices = state_.devices;
    const Byte changed = devices.outputLatch ^ value;
    devices.outputLatch = value;
    if ((changed & paddleGates) != 0)
        updatePaddleGate(state_.now);
    if ((changed & cassetteOutput) != 0)
        ++state_.thisFrame.cassetteEdges;
    if ((changed & (cassetteOutput | motor1Off | motor1Off << 1U)) != 0)
        windDecks();
}

/// Moves the tapes on to the present, and lets the decks see the output latch.
void Machine::windDecks() {
    const Byte latch = state_.devices.outputLatch;
    for (unsigned number = 0; number < deckCount; ++number) {
        Deck& deck = state_.devices.decks[number];
        const bool wasMoving = deck.moving();
        deck.position = deck.positionAt(state_.now);
        deck.since = state_.now;
        deck.motor = (latch & motor1Off << number) == 0;
        if (deck.mode != DeckMode::record)
            deck.position = std::min(deck.position, tapes_[number].length);
        else if (wasMoving || deck.motor)
            tapes_[number].record(deck.position, (latch & cassetteOutput) != 0);
    }
}

void Machine::startPaddlePulse() {
    Devices& devices = state_.devices;
    const auto& paddles = devices.controls.paddles;
    const unsigned input = devices.outputLatch & paddleChoice;
    devices.paddlePulseEnd =
        state_.now + shortestPaddlePulse + (input < paddles.size() ? paddles[input] : 0);
    updatePaddleGate(state_.now);
    scheduleEvents();
}

void Machine::updatePaddleGate(Ticks when) {
    Devices& devices = state_.devices;
    advanceCounters(when);
    devices.i8253.counters[0].setGate((devices.outputLatch & paddleGates) == 0 ||
                                      devices.paddlePulseEnd != never);
}

void Machine::awaitMathChip() {
    state_.now = std::max(state_.now, state_.devices.am9511.busyUntil());
}

}  // namespace dai::machine
