#include "emulator/control/takeover.h"

#include "basic/memory_budget.h"
#include "basic/ram.h"

#include <algorithm>

namespace dai::control {
namespace {

using machine::MachineState;

constexpr Byte bankBits = 0xC0;
constexpr Byte basicInterrupts = 0xC4;  // The stack, the keyboard and the clock.
constexpr Byte soundInterrupt = 0x08;
constexpr Byte normalCommand = 0x0C;
constexpr Byte serialRate = 0xC0;

/// The return address of called code leads to DI, HLT, above its stack.
constexpr std::array<Byte, 2> returnTrap = {0xF3, 0x76};
constexpr Address returnTrapAddress = stackEnd - returnTrap.size();

constexpr int textRowSize = 134;
constexpr int firstColumnOffset = 8;
constexpr int lastColumnOffset = 0x80;
constexpr int colourByteOffset = 3;

struct Stretch {
    std::size_t begin;
    std::size_t end;
};

constexpr Stretch vectors[] = {{sysvar::I1USA, sysvar::CURSOR}, {sysvar::WOPEN, sysvar::TAPSL}};
constexpr Stretch screenVariables = {sysvar::CURSOR, sysvar::ASMKRM};
constexpr Stretch screenLimit = {sysvar::SCRBOT, sysvar::KBTPT};
constexpr Stretch programVariables[] = {{sysvar::HEAP, sysvar::SCRBOT},
                                        {sysvar::IMPTAB, sysvar::IMPTYP + 1}};

template <typename Memory>
auto part(Memory& ram, Stretch stretch) {
    return std::span(ram).subspan(stretch.begin, stretch.end - stretch.begin);
}

void writeTms5501(MachineState& state, Address port, Byte value) {
    state.devices.tms5501.advanceTo(state.now);
    state.devices.tms5501.write(port - sysvar::TICRX, value, state.now);
}

void push(machine::Machine& machine, Address value) {
    Address& sp = machine.state().cpu.sp;
    sp = static_cast<Address>(sp - 2);
    machine.pokeWord(sp, value);
}

/// The CPU may have been anywhere, even in a handler that had yet to restart its timer.
void seizeCpu(MachineState& state, Address target) {
    state.ram[sysvar::POROM] &= static_cast<Byte>(~bankBits);
    state.devices.outputLatch = state.ram[sysvar::POROM];
    const Byte mask = state.ram[sysvar::TICIM] |= basicInterrupts;
    writeTms5501(state, sysvar::TICCMD, normalCommand);
    writeTms5501(state, sysvar::TICMSK, mask);
    writeTms5501(state, sysvar::KBIAD, 0xFF);
    if ((mask & soundInterrupt) != 0)
        writeTms5501(state, sysvar::SNDIAD, 1);
    state.cpu = {.sp = stackEnd, .pc = target, .interruptsEnabled = true};
}

bool screenIsSound(const machine::Ram& ram) {
    const Byte mode = ram[sysvar::SMODE];
    const Address bottom = basic::screenBottom(mode);
    return (mode == basic::textMode || bottom != basic::screenBottom(basic::textMode)) &&
           wordAt(ram, sysvar::SCRBOT) == bottom && wordAt(ram, sysvar::FFB) == bottom - 1 &&
           wordAt(ram, sysvar::SCREEN) == ramSize - 1;
}

/// The driver may have been stopped while it moved the cursor; that then goes to the bottom row.
void mendCursor(machine::Machine& machine) {
    const bool hasText = machine.peek(sysvar::SMODE) % 2 != 0;
    const int row = machine.peekWord(sysvar::LNSTR);
    const int column = row - machine.peekWord(sysvar::CURSOR);
    if (!hasText || (column >= firstColumnOffset && column <= lastColumnOffset &&
                     row > machine.peekWord(sysvar::CHE) && row <= machine.peekWord(sysvar::CHS)))
        return;
    const auto bottomRow = static_cast<Address>(machine.peekWord(sysvar::CHE) + textRowSize);
    const auto cursor = static_cast<Address>(bottomRow - firstColumnOffset);
    machine.pokeWord(sysvar::LNSTR, bottomRow);
    machine.poke(sysvar::LNEND, static_cast<Byte>(bottomRow - lastColumnOffset));
    machine.poke(sysvar::LCONT, 0);
    machine.pokeWord(sysvar::CURSOR, cursor);
    machine.pokeWord(sysvar::CURSV,
                     makeWord(machine.peek(cursor),
                              machine.peek(static_cast<Address>(cursor - colourByteOffset))));
}

}  // namespace

void restorePrompt(machine::Machine& machine, const MachineState& prompt) {
    MachineState& state = machine.state();
    machine::Devices kept = state.devices;
    for (unsigned number = 0; number < machine::deckCount; ++number) {
        // Cueing brings a recording up to the present.
        const machine::Deck& deck = kept.decks[number];
        machine.cueTape(number, deck.positionAt(state.now), deck.mode);
        kept.decks[number] = {deck.mode, false, state.devices.decks[number].position, prompt.now};
    }
    state = prompt;
    state.devices.decks = kept.decks;
    state.devices.controls = kept.controls;
    state.devices.terminal.ready = kept.terminal.ready;
}

void callMachineCode(machine::Machine& machine, Address entry) {
    seizeCpu(machine.state(), entry::CRLF);
    machine.poke(returnTrapAddress, returnTrap);
    machine.state().cpu.sp = returnTrapAddress;
    push(machine, returnTrapAddress);
    push(machine, entry);
    machine.state().cpu.setHl(entry);
    machine.poke(sysvar::RUNF, 0xFF);
    machine.poke(sysvar::KNSCAN, 0xFF);
}

bool hasReturned(const MachineState& state) { return state.cpu.halted && state.cpu.pc == stackEnd; }

void jumpToPrompt(machine::Machine& machine) { seizeCpu(machine.state(), entry::ST10); }

bool isHooked(const MachineState& state, const MachineState& prompt) {
    return state.ram[sysvar::TICIM] % 2 != 0 || std::ranges::any_of(vectors, [&](Stretch stretch) {
               return !std::ranges::equal(part(state.ram, stretch), part(prompt.ram, stretch));
           });
}

bool forceBreak(machine::Machine& machine, const MachineState& prompt) {
    MachineState& state = machine.state();
    const basic::MemoryPointers pointers = basic::readPointers(state.ram);
    const bool keepsScreen = screenIsSound(state.ram);
    const Address limit = wordAt(keepsScreen ? state.ram : prompt.ram, sysvar::SCRBOT);
    const bool keepsProgram = pointers.heap >= userRamStart && pointers.heap < pointers.program &&
                              pointers.program < pointers.symbols &&
                              pointers.symbols < pointers.free && pointers.free <= limit &&
                              state.ram[pointers.symbols - 1U] == 0;

    std::array<Byte, userRamStart> variables{};
    const auto copy = [&variables](const machine::Ram& from, Stretch stretch) {
        std::ranges::copy(part(from, stretch), part(variables, stretch).begin());
    };
    copy(prompt.ram, {0, userRamStart});
    for (const SystemVariable& variable : systemVariables()) {
        if (variable.group == "spare")
            copy(state.ram, {variable.address, std::size_t{variable.address} + variable.size});
    }
    for (const Stretch stretch : programVariables)
        copy(keepsProgram ? state.ram : prompt.ram, stretch);
    if (keepsScreen) {
        copy(state.ram, screenVariables);
        copy(state.ram, screenLimit);
    } else {
        machine.poke(limit, part(prompt.ram, {limit, ramSize}));
    }
    machine.poke(0, variables);
    mendCursor(machine);

    state.devices.volumes = {};
    writeTms5501(state, sysvar::TICCMD, normalCommand | 1U);
    writeTms5501(state, sysvar::TICBAUD, serialRate);
    seizeCpu(state, entry::RSTART);
    return keepsProgram;
}

}  // namespace dai::control
