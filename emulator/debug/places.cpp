#include "emulator/debug/places.h"

namespace dai::debug {

std::optional<Statement> currentStatement(const machine::MachineState& state) {
    constexpr Byte firstToken = 0x80;
    constexpr int lineHeader = 3;
    const auto& ram = state.ram;
    const Word first = wordAt(ram, sysvar::TXTBGN);
    const Word next = wordAt(ram, sysvar::BRKPT);
    if (ram[sysvar::RUNF] == 0 || next < first || next > wordAt(ram, sysvar::STBBGN) - 2 ||
        next >= ramSize - lineHeader)
        return std::nullopt;
    if (ram[next] >= firstToken)
        return Statement{static_cast<Word>(next - first), std::nullopt};
    return Statement{static_cast<Word>(next - first + lineHeader),
                     makeWord(ram[next + 1U], ram[next + 2U])};
}

int gosubLevel(const machine::MachineState& state) {
    const Word record = wordAt(state.ram, sysvar::STKGOS);
    return record == 0 ? noGosubLevel : record;
}

}  // namespace dai::debug
