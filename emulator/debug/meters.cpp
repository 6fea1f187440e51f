#include "emulator/debug/meters.h"

#include <algorithm>
#include <utility>

namespace dai::debug {

using machine::MachineState;

bool Profiler::beforeInstruction(const MachineState& state) {
    const bool fresh = last_ == never;
    if (const Ticks before = std::exchange(last_, state.now); !fresh) {
        const Ticks spent = state.now - before;
        profile_.total += spent;
        profile_.instructions[instruction_].ticks += spent;
        if (statement_)
            profile_.statements[*statement_].ticks += spent;
    }
    instruction_ = Profile::indexOf(nextInstruction(state));
    ++profile_.instructions[instruction_].count;

    if (announced_ || fresh) {
        const auto statement = currentStatement(state);
        statement_ = statement ? std::optional(statement->offset) : std::nullopt;
        if (std::exchange(announced_, false) && statement_)
            ++profile_.statements[*statement_].count;
    }
    return true;
}

void Profiler::writing(Address address, Byte value) {
    if (address == statementAnnouncement)
        announced_ = true;
    else if (address == sysvar::RUNF && value == 0)
        statement_.reset();
}

bool TrafficMeter::beforeInstruction(const MachineState& state) {
    frame_ = static_cast<std::int32_t>(state.frame);
    traffic_.executed[state.cpu.pc] = frame_;
    if (machine::isStack(state.cpu.sp))
        traffic_.lowestStack = std::min(traffic_.lowestStack, state.cpu.sp);
    return true;
}

bool InterruptMeter::beforeInstruction(const MachineState& state) {
    nesting_.beforeInstruction(state);
    endRuns(nesting_.depth(), state.now);
    return true;
}

void InterruptMeter::interrupted(const MachineState& state) {
    constexpr std::size_t mostRuns = 512;
    constexpr unsigned stubSize = 8;
    nesting_.interrupted(state);
    endRuns(nesting_.depth() - 1, state.now);
    if (runs_.size() >= mostRuns)
        runs_.erase(runs_.begin(), runs_.begin() + mostRuns / 2);
    runs_.push_back({state.cpu.pc / stubSize, state.now});
    ++open_;
}

void InterruptMeter::endRuns(std::size_t stillOpen, Ticks now) {
    for (; open_ > stillOpen; --open_) {
        const auto run = std::find_if(runs_.rbegin(), runs_.rend(),
                                      [](const HandlerRun& each) { return each.end == never; });
        if (run != runs_.rend())
            run->end = now;
    }
}

}  // namespace dai::debug
