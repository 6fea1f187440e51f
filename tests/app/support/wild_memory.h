// Memory that no program would leave, for showing that any contents are safe to look at.
#pragma once

#include "emulator/debug/session.h"
#include "emulator/qt/emulator.h"
#include "tests/app/support/test_window.h"

#include <random>

namespace dai::test {

/// By turns: all bytes random; the same with BASIC's pointers in order, so that views follow them
/// into the noise; and the memory as it was, with a few wild pointers and damaged bytes.
inline void scramble(machine::MachineState& state, unsigned seed) {
    std::mt19937 random(seed);
    const auto store = [&state](Address address, std::uint_fast32_t word) {
        state.ram[address] = static_cast<Byte>(word);
        state.ram[address + 1U] = static_cast<Byte>(word >> 8U);
    };
    if (seed % 3 == 2) {
        constexpr std::array<Word, 6> extremes{0, 1, 0xBFFF, 0xC000, 0xFFFE, 0xFFFF};
        for (const SystemVariable& variable : systemVariables()) {
            if (variable.size == 2 && random() % 6 == 0)
                store(variable.address, random() % 2 == 0 ? random() : extremes[random() % 6]);
        }
        for (int count = 0; count < 30; ++count)
            state.ram[userRamStart + random() % 0x300] = static_cast<Byte>(random());
        return;
    }
    for (Byte& byte : state.ram)
        byte = static_cast<Byte>(random());
    for (Byte& byte : state.stack)
        byte = static_cast<Byte>(random());
    state.cpu.sp = static_cast<Word>(random());
    state.cpu.pc = static_cast<Word>(random());
    state.devices.outputLatch = static_cast<Byte>(random());
    if (seed % 3 == 1) {
        std::uint_fast32_t address = userRamStart;
        for (const Address pointer :
             {sysvar::HEAP, sysvar::TXTBGN, sysvar::STBBGN, sysvar::STBUSE, sysvar::SCRBOT})
            store(pointer, address += 1 + random() % 0x2000);
    }
}

/// Pauses the window's machine in that state, scrambled, and waits until the views have it.
inline void showScrambled(TestWindow& window, const machine::MachineState& state, unsigned seed) {
    window.bench().emulator.perform([state, seed](debug::Session& session) {
        session.pause();
        session.change([&](machine::Machine& machine) {
            machine.state().ram = state.ram;
            scramble(machine.state(), seed);
        });
    });
    window.settle();
}

}  // namespace dai::test
