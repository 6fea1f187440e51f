#include "tests/conformance/probe.h"

#include "emulator/machine/observed_run.h"

#include <algorithm>
#include <fmt/core.h>

namespace dai::conformance {

Probe::Probe(ProbeOptions options, const SymbolMap& symbols)
    : options_(std::move(options)), symbols_(symbols), steps_(options_.trace),
      costs_(options_.profile > 0 ? placeCount : 0) {}

bool Probe::runFrame(machine::Machine& machine, const machine::Outputs& outputs) {
    if (options_.any())
        machine.run(machine.state().frameEnd(), outputs, *this);
    else
        machine.runFrame(outputs);
    return !broke();
}

void Probe::restart() {
    stepCount_ = 0;
    breaks_ = 0;
    previous_ = deepest_ = std::nullopt;
    interruptStack_.reset();
    printed_.clear();
}

bool Probe::beforeInstruction(const machine::MachineState& state) {
    const Step step{state.cpu, placeOf(state.cpu.pc, state.devices.romBank()), state.now};
    if (interruptStack_ && step.cpu.sp > *interruptStack_)
        interruptStack_.reset();
    if (!steps_.empty() && (!interruptStack_ || options_.traceInterrupts))
        steps_[stepCount_++ % steps_.size()] = step;
    if (!costs_.empty() && previous_) {
        costs_[previous_->place].ticks += step.time - previous_->time;
        ++costs_[previous_->place].visits;
    }
    if (step.cpu.sp >= romEnd && (!deepest_ || step.cpu.sp < deepest_->cpu.sp))
        deepest_ = step;
    previous_ = step;
    if (options_.breakAt == step.place)
        ++breaks_;
    return !broke();
}

void Probe::writing(Address address, Byte value) {
    if (options_.breakOnWrite == address)
        ++breaks_;
    constexpr Address transmitter = 0xFF00 | chips::Tms5501::transmitBuffer;
    if ((address & 0xFF0F) == transmitter && !options_.breakOnOutput.empty()) {
        printed_ += static_cast<char>(value);
        if (printed_.ends_with(options_.breakOnOutput))
            ++breaks_;
    }
}

void Probe::interrupted(const machine::MachineState& state) {
    if (!interruptStack_ && machine::isStack(state.cpu.sp))
        interruptStack_ = state.cpu.sp;
}

std::string Probe::traceReport(const machine::Machine& machine) const {
    std::string text;
    for (std::size_t index = stepCount_ - std::min(stepCount_, steps_.size()); index < stepCount_;
         ++index) {
        const auto& [cpu, place, time] = steps_[index % steps_.size()];
        std::array<Byte, 3> code{};
        for (Address at = cpu.pc; Byte & value : code) {
            value = at >= fixedRomStart && at < romEnd ? machine.firmware()->at(at, place >> 16U)
                                                       : machine.peek(at);
            ++at;
        }
        const auto shown = [f = cpu.f](Byte flag, char letter) {
            return (f & flag) != 0 ? letter : '-';
        };
        text += fmt::format(
            "  A={:02X} BC={:04X} DE={:04X} HL={:04X} SP={:04X} {}{}{} {:02X}{:02X}{:02X} {}\n",
            cpu.a, cpu.bc(), cpu.de(), cpu.hl(), cpu.sp, shown(chips::flag::sign, 'S'),
            shown(chips::flag::zero, 'Z'), shown(chips::flag::carry, 'C'), code[0], code[1],
            code[2], symbols_.describe(place));
    }
    return text;
}

std::string Probe::stackReport() const {
    if (!options_.stack || !deepest_)
        return {};
    return fmt::format("  stack down to {:04X}, at {}\n", deepest_->cpu.sp,
                       symbols_.describe(deepest_->place));
}

std::string Probe::takeProfile() {
    std::map<std::string, Cost> routines;
    Ticks total = 0;
    for (Place place = 0; place < costs_.size(); ++place) {
        const Cost cost = std::exchange(costs_[place], {});
        if (cost.visits == 0)
            continue;
        Cost& routine =
            routines.try_emplace(symbols_.routineOf(place), Cost{0, cost.visits}).first->second;
        routine.ticks += cost.ticks;
        total += cost.ticks;
    }
    std::vector<std::pair<std::string, Cost>> rows(routines.begin(), routines.end());
    std::ranges::sort(rows, std::greater{}, [](const auto& row) { return row.second.ticks; });
    rows.resize(std::min(rows.size(), options_.profile));
    std::string text = rows.empty() ? "" : "   share       ticks   entries  routine\n";
    for (const auto& [name, cost] : rows)
        text += fmt::format("  {:5.1f}% {:11} {:9}  {}\n",
                            100 * static_cast<double>(cost.ticks) / static_cast<double>(total),
                            cost.ticks, cost.visits, name);
    return text;
}

}  // namespace dai::conformance
