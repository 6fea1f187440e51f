#include "emulator/debug/trace.h"

#include <fmt/core.h>

#include <iterator>

namespace dai::debug {

using machine::MachineState;

bool Tracer::wants(const MachineState& state) const {
    return left_ >= 0 && (state.ram[sysvar::RUNF] != 0 || isUserCode(state.cpu.pc));
}

bool Tracer::beforeInstruction(const MachineState& state) {
    const bool announced = statements_.beforeInstruction(state);
    if (!wants(state))
        return true;
    if (--left_ < 0) {
        text_ += "; the trace ends here, and the run went on\n";
        return true;
    }
    if (!start_) {
        start_ = state.now;
        program_ = listProgram(state);
        text_ = fmt::format(";{:>9} {:6} {:28} {:28} registers before\n", "tick", "place", "symbol",
                            "instruction");
    }
    if (announced)
        markStatement(state);

    const chips::I8080& cpu = state.cpu;
    const unsigned bank = state.devices.romBank();
    const ListedInstruction instruction = listInstruction(sources_, state, cpu.pc, bank);
    const bool banked = cpu.pc >= bankedRomStart && cpu.pc < romEnd;
    fmt::format_to(std::back_inserter(text_),
                   "{:10} {}{:04X} {:28} {:28} A={:02X} F={:02X} BC={:04X} DE={:04X} HL={:04X} "
                   "SP={:04X}\n",
                   state.now - *start_, banked ? std::to_string(bank) + ':' : "  ", cpu.pc,
                   sources_.nameOf(instruction.place), instruction.text, cpu.a, cpu.f, cpu.bc(),
                   cpu.de(), cpu.hl(), cpu.sp);
    return true;
}

void Tracer::markStatement(const MachineState& state) {
    const auto statement = currentStatement(state);
    if (!statement)
        return;
    const ListedLine* line = lineHolding(program_, statement->offset);
    // LOAD may have brought another program.
    if (!line || statement->lineEntered.value_or(line->number) != line->number) {
        program_ = listProgram(state);
        line = lineHolding(program_, statement->offset);
    }
    if (line && statement->lineEntered)
        text_ += fmt::format("; line {}\n", line->text);
    else if (line)
        text_ += fmt::format("; next statement, in line {}\n", line->number);
}

void Tracer::interrupted(const MachineState& state) {
    constexpr unsigned stubSize = 8;
    statements_.interrupted(state);
    if (start_ && wants(state))
        text_ += fmt::format("; interrupt {}\n", state.cpu.pc / stubSize);
}

}  // namespace dai::debug
