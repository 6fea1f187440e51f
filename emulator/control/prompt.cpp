#include "emulator/control/prompt.h"

#include "common/error.h"

namespace dai::control {
namespace {

constexpr unsigned keyRingSize = sysvar::KLIIN - sysvar::KLIND;
constexpr int longestBoot = 30 * machine::framesPerSecond;

bool runFrames(std::int64_t frames, const FrameStep& step) {
    for (; frames > 0; --frames)
        if (!step())
            return false;
    return true;
}

}  // namespace

bool keyRingEmpty(const machine::Machine& machine) {
    return machine.peek(sysvar::KLIIN) == machine.peek(sysvar::KLIOU);
}

unsigned keyRingRoom(const machine::Machine& machine) {
    return (machine.peek(sysvar::KLIOU) - 1U - machine.peek(sysvar::KLIIN)) % keyRingSize;
}

void pushKey(machine::Machine& machine, Byte code) {
    const Address place = machine.peekWord(sysvar::KLIIN);
    machine.poke(place, code);
    const unsigned next = (place + 1U - sysvar::KLIND) % keyRingSize;
    machine.pokeWord(sysvar::KLIIN, static_cast<Address>(sysvar::KLIND + next));
}

bool lookedForKey(const machine::Machine& machine) {
    const machine::Activity& activity = machine.state().lastFrame;
    return activity.readKeyRing && !activity.sentSerial && keyRingEmpty(machine) &&
           machine.peek(sysvar::KNSCAN) == 0;
}

bool ReadyWatch::update(const machine::Machine& machine) {
    if (!lookedForKey(machine))
        restart();
    else if (!ready())
        ++frames_;
    return ready();
}

bool runUntilReady(const machine::Machine& machine, const FrameStep& step) {
    for (ReadyWatch watch; step();)
        if (watch.update(machine))
            return true;
    return false;
}

bool typeKeys(machine::Machine& machine, std::string_view codes, const FrameStep& step) {
    for (const Byte code : asBytes(codes)) {
        while (!keyRingEmpty(machine))
            if (!step())
                return false;
        pushKey(machine, code);
        if (!step())
            return false;
    }
    return true;
}

bool pressKeys(machine::Machine& machine, std::span<const machine::Key> keys, std::int64_t frames,
               const FrameStep& step) {
    for (const machine::Key key : keys)
        machine.controls().keys.set(key, true);
    const bool held = runFrames(frames, step);
    for (const machine::Key key : keys)
        machine.controls().keys.set(key, false);
    return held && runFrames(usualPressFrames, step);
}

bool bootToPrompt(machine::Machine& machine, const FrameStep& step) {
    do {
        if (!step())
            return false;
    } while (!machine.state().lastFrame.readKeyRing);
    return pressKeys(machine, std::array{machine::Key::enter}, usualPressFrames, step) &&
           runUntilReady(machine, step);
}

void bootToPrompt(machine::Machine& machine) {
    int frames = 0;
    const auto step = [&] {
        machine.runFrame();
        return ++frames < longestBoot;
    };
    if (!bootToPrompt(machine, step))
        throw Error(machine.firmware()->name, "this firmware does not start up to BASIC's prompt");
}

}  // namespace dai::control
