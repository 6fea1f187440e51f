#include "emulator/debug/meters.h"

#include <algorithm>
#include <utility>

namespace dai::debug {

using machine::MachineState;

void Profiler::skip() {
    last_ = never;
    nesting_ = {};
    threads_.assign(1, {});
    subroutines_.clear();
    statement_.reset();
}

bool Profiler::beforeInstruction(const MachineState& state) {
    const bool fresh = last_ == never;
    if (const Ticks before = std::exchange(last_, state.now); !fresh) {
        const Ticks spent = state.now - before;
        profile_.total += spent;
        profile_.instructions[instruction_].ticks += spent;
        threads_.back().calledFor += spent;
        if (statement_)
            profile_.statements[*statement_].ticks += spent;
    }
    instruction_ = Profile::indexOf(nextInstruction(state));
    ++profile_.instructions[instruction_].count;
    followCalls(state);
    if (announced_ || fresh)
        enterStatement(state, std::exchange(announced_, false));
    return true;
}

inline void Profiler::followCalls(const MachineState& state) {
    // A routine with data behind its call may take the return address off the stack for a moment.
    constexpr int poppedAddress = 2;
    nesting_.beforeInstruction(state);
    if (threads_.size() != nesting_.depth() + 1)
        threads_.resize(nesting_.depth() + 1);
    Thread& thread = threads_.back();
    const auto& cpu = state.cpu;
    if (isUserCode(cpu.pc)) {
        const bool called =
            isUserCode(thread.pc)
                ? cpu.sp == thread.sp - 2 && cpu.pc != thread.pc + 1 && cpu.pc != thread.pc + 3
                : !thread.caller && thread.pc != 0;
        if (called)
            ++profile_.calls[cpu.pc];
        endFirmwareCall(thread);
    } else if (isUserCode(thread.pc) && cpu.sp <= thread.sp) {
        thread = {.caller = thread.pc, .callerSp = cpu.sp};
    } else if (cpu.sp > thread.callerSp + poppedAddress) {
        endFirmwareCall(thread);
    }
    thread.pc = cpu.pc;
    thread.sp = cpu.sp;
}

void Profiler::endFirmwareCall(Thread& thread) {
    if (const auto caller = std::exchange(thread.caller, std::nullopt))
        profile_.inFirmware[*caller] += thread.calledFor;
}

void Profiler::enterStatement(const MachineState& state, bool announced) {
    endFirmwareCall(threads_.front());
    const Ticks spent = state.now - std::exchange(statementSince_, state.now);
    if (statement_ && !subroutines_.empty())
        profile_.subroutines[subroutines_.back().offset].ticks += spent;

    const auto statement = currentStatement(state);
    statement_ = statement ? std::optional(statement->offset) : std::nullopt;
    if (!statement_ || !announced)
        return;
    ++profile_.statements[*statement_].count;
    const int level = gosubLevel(state);
    while (!subroutines_.empty() && subroutines_.back().level < level)
        subroutines_.pop_back();
    if (level < (subroutines_.empty() ? noGosubLevel : subroutines_.back().level)) {
        subroutines_.push_back({level, *statement_});
        ++profile_.subroutines[*statement_].count;
    }
}

void Profiler::writing(Address address, Byte value) {
    if (address == statementAnnouncement) {
        announced_ = true;
    } else if (address == sysvar::RUNF && value == 0) {
        statement_.reset();
        endFirmwareCall(threads_.front());
    }
}

void Profiler::interrupted(const MachineState& state) {
    nesting_.interrupted(state);
    threads_.resize(nesting_.depth());
    threads_.emplace_back();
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
