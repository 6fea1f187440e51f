#include "emulator/debug/call_stack.h"

#include "assembler/instruction_text.h"

#include <bitset>
#include <map>

namespace dai::debug {
namespace {

using machine::Machine;
using machine::MachineState;

bool hasFlow(Byte opcode, assembler::Flow flow) {
    return assembler::decode(opcode).mnemonic->flow == flow;
}

/// Sees which call last pushed a word at each address.
struct PushWatch final : Observer {
    explicit PushWatch(const machine::Firmware& rom) : firmware(rom) {}

    bool beforeInstruction(const MachineState& state) override {
        finish(state);
        last = nextInstruction(state);
        lastSp = state.cpu.sp;
        lastOpcode = machine::peek(state, firmware, state.cpu.pc);
        return true;
    }
    void writing(Address address, Byte /*value*/) override { written.set(address); }
    void interrupted(const MachineState& state) override {
        notePush(state.cpu.sp + 2);
        const Address next =
            makeWord(machine::peek(state, firmware, static_cast<Address>(state.cpu.sp + 1)),
                     machine::peek(state, firmware, state.cpu.sp));
        pushes[state.cpu.sp] = {CodeAddress::of(next, state.devices.romBank()), true};
    }
    void finish(const MachineState& state) {
        // Code may later push the address that an interrupt has returned to, in the same place.
        if (lastSp + 2 == state.cpu.sp && hasFlow(lastOpcode, assembler::Flow::ret))
            pushes.erase(static_cast<Address>(lastSp));
        notePush(state.cpu.sp);
    }
    void notePush(int sp) {
        if (std::exchange(lastSp, 0) == sp + 2 && (hasFlow(lastOpcode, assembler::Flow::call) ||
                                                   hasFlow(lastOpcode, assembler::Flow::restart)))
            pushes[static_cast<Address>(sp)] = {last};
    }

    const machine::Firmware& firmware;
    std::map<Address, Call> pushes;
    std::bitset<0x10000> written;
    CodeAddress last;
    int lastSp = 0;
    Byte lastOpcode = 0;
};

std::optional<Call> guessCall(const Machine& machine, Address returnAddress) {
    const auto before = [&](int distance) {
        return static_cast<Address>(returnAddress - distance);
    };
    const unsigned bank = machine.state().devices.romBank();
    if (hasFlow(machine.peek(before(3)), assembler::Flow::call))
        return Call{CodeAddress::of(before(3), bank)};
    if (assembler::takesFunctionCode(machine.peek(before(2))))
        return Call{CodeAddress::of(before(2), bank)};
    return std::nullopt;
}

}  // namespace

std::vector<Call> openCalls(const History& history, const Machine& machine) {
    constexpr int longestCall = 8;  // With the data that a routine may skip.
    constexpr int deepestOwnStack = 256;
    const MachineState& state = machine.state();
    Machine scratch(machine.firmware());
    const Ticks watchedSince = state.now - ticksPerSecond;
    history.restore(scratch, watchedSince);
    history.replay(scratch, watchedSince, {}, nullptr);
    PushWatch watch(*machine.firmware());
    history.replay(scratch, state.now, {}, &watch);
    watch.finish(scratch.state());

    const int sp = state.cpu.sp;
    const int top = sp >= stackStart - deepestOwnStack
                        ? stackEnd
                        : std::min<int>(sp + deepestOwnStack, ramSize);
    std::vector<Call> calls;
    for (int at = sp; at + 1 < top; at += 2) {
        const auto slot = static_cast<Address>(at);
        const Word word = machine.peekWord(slot);
        std::optional<Call> call;
        if (const auto push = watch.pushes.find(slot); push != watch.pushes.end()) {
            const int beyond = word - push->second.from.address;
            if (push->second.interrupt ? beyond == 0 : beyond > 0 && beyond <= longestCall)
                call = push->second;
        } else if (!watch.written[slot]) {
            call = guessCall(machine, word);
        }
        if (call)
            calls.push_back(*call);
    }
    return calls;
}

std::vector<Word> openGosubs(const MachineState& state, const machine::Firmware& firmware) {
    const auto word = [&](unsigned address) {
        return makeWord(machine::peek(state, firmware, static_cast<Address>(address + 1)),
                        machine::peek(state, firmware, static_cast<Address>(address)));
    };
    std::vector<Word> offsets;
    // Records lie ever higher, which also ends a chain that has been overwritten.
    for (unsigned record = word(sysvar::STKGOS), below = 0; record > below;
         below = std::exchange(record, word(record))) {
        const Word next = word(record + 2);
        if (next > word(sysvar::TXTBGN) && next < word(sysvar::STBBGN))
            offsets.push_back(static_cast<Word>(next - 1 - word(sysvar::TXTBGN)));
    }
    return offsets;
}

}  // namespace dai::debug
