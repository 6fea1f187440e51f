#include "emulator/debug/traps.h"

#include <algorithm>

namespace dai::debug {
namespace {

using machine::MachineState;

constexpr Byte haltOpcode = 0x76;
constexpr unsigned addressCount = 0x10000;

/// The one address that stands for a port and its mirrors (docs/reference/hardware.md, section 2).
Address withoutMirrors(Address address) {
    switch (highByte(address)) {
    case highByte(sysvar::MDATA): return address & 0xFF02;
    case highByte(sysvar::SND0): return address & 0xFF06;
    case highByte(sysvar::PORI): return address & 0xFF0F;
    case highByte(sysvar::GICA): return address & 0xFF03;
    case highByte(sysvar::TICRX): return address | 0x00F0;
    default: return address;
    }
}

bool covers(const Watchpoint& watch, Address address) {
    const Address plain = withoutMirrors(address);
    return (address >= watch.first && address <= watch.last) ||
           (plain >= watch.first && plain <= watch.last) || plain == withoutMirrors(watch.first);
}

}  // namespace

void Trap::countHitsUpTo(Ticks time) {
    hits = static_cast<int>(std::ranges::upper_bound(hitTimes, time) - hitTimes.begin());
}

TrapWatch::TrapWatch(Traps& traps, const machine::Machine& start, Direction direction)
    : traps_(traps), firmware_(start.firmware()), direction_(direction),
      values_(traps_.list.size()), lastStatement_(currentStatement(start.state())),
      lastInstruction_(nextInstruction(start.state())) {
    for (const Trap& trap : traps_.list) {
        if (const auto* breakpoint = std::get_if<CodeBreakpoint>(&trap.kind)) {
            breaks_.set(breakpoint->place.address);
        } else if (const auto* watch = std::get_if<Watchpoint>(&trap.kind)) {
            const auto mark = [&](unsigned first, unsigned end) {
                for (unsigned address = first; address < end; ++address) {
                    watchedReads_[address] = watchedReads_[address] || watch->reads;
                    watchedWrites_[address] = watchedWrites_[address] || watch->writes;
                }
            };
            mark(watch->first, watch->last + 1U);
            if (watch->last >= sysvar::MDATA)
                mark(sysvar::MDATA, addressCount);
        } else {
            watchesStatements_ = true;
        }
    }
    acceptValues(start.state());
    for (unsigned address = fixedRomStart; traps_.accidents && address < stackStart; ++address)
        watchedWrites_.set(address);
}

void TrapWatch::acceptValues(const MachineState& state) {
    for (std::size_t index = 0; index < values_.size(); ++index) {
        if (const auto* watch = std::get_if<ValueWatch>(&traps_.list[index].kind))
            values_[index] = watch->value(state);
    }
}

void TrapWatch::interrupted(const MachineState& state) { statements_.interrupted(state); }

void TrapWatch::read(Address address, Byte /*value*/) {
    if (watchedReads_[address])
        accesses_.push_back({address, false});
}

void TrapWatch::writing(Address address, Byte /*value*/) {
    statements_.writing(address);
    if (address == sysvar::RUNF)
        lastStatement_.reset();
    if (watchedWrites_[address])
        accesses_.push_back({address, true});
}

bool TrapWatch::beforeInstruction(const MachineState& state) {
    // A run that was stopped comes to the same instruction again.
    if (std::exchange(checkedAt_, state.now) == state.now) {
        lastInstruction_ = nextInstruction(state);
        return true;
    }
    stop_.reset();
    for (const Access& access : accesses_)
        checkAccess(access, state);
    accesses_.clear();
    if (statements_.beforeInstruction(state) && watchesStatements_)
        checkStatement(state);
    lastInstruction_ = nextInstruction(state);
    if (breaks_[state.cpu.pc] || (traps_.accidents && !state.cpu.interruptsEnabled))
        checkInstruction(state);
    return !stop_;
}

void TrapWatch::checkAccess(const Access& access, const MachineState& state) {
    Stop stop{.cause = StopCause::trap, .accessed = access.address, .culprit = lastInstruction_};
    for (Trap& trap : traps_.list) {
        const auto* watch = std::get_if<Watchpoint>(&trap.kind);
        if (watch && (access.write ? watch->writes : watch->reads) &&
            covers(*watch, access.address))
            hit(trap, state, stop);
    }
    if (access.write && traps_.accidents && access.address >= fixedRomStart &&
        access.address < stackStart) {
        stop.cause = access.address < romEnd ? StopCause::romWrite : StopCause::stackOverflow;
        stop_ = stop;
    }
}

void TrapWatch::checkStatement(const MachineState& state) {
    const auto statement = currentStatement(state);
    const auto before = std::exchange(lastStatement_, statement);
    for (std::size_t index = 0; index < values_.size(); ++index) {
        Trap& trap = traps_.list[index];
        if (const auto* breakpoint = std::get_if<LineBreakpoint>(&trap.kind)) {
            if (statement && statement->lineEntered == breakpoint->line)
                hit(trap, state, {StopCause::trap, Level::basic});
        } else if (const auto* watch = std::get_if<ValueWatch>(&trap.kind)) {
            // What RUN and other direct commands do to a variable is no news.
            const std::string old = std::exchange(values_[index], watch->value(state));
            if (before && old != values_[index])
                hit(trap, state,
                    {.cause = StopCause::trap, .level = Level::basic, .statement = before->offset});
        }
    }
}

void TrapWatch::checkInstruction(const MachineState& state) {
    for (Trap& trap : traps_.list) {
        const auto* breakpoint = std::get_if<CodeBreakpoint>(&trap.kind);
        if (breakpoint && breakpoint->place == lastInstruction_)
            hit(trap, state, {StopCause::trap});
    }
    // The HLT at the top of the stack is where called code comes back to.
    if (traps_.accidents && !state.cpu.interruptsEnabled && state.cpu.pc != stackEnd - 1 &&
        machine::peek(state, *firmware_, state.cpu.pc) == haltOpcode)
        stop_ = Stop{StopCause::deadHalt};
}

void TrapWatch::hit(Trap& trap, const MachineState& state, Stop stop) {
    if (trap.condition && !trap.condition(state))
        return;
    stop.trap = trap.id;
    trap.countHitsUpTo(state.now);
    const auto later = trap.hitTimes.begin() + trap.hits;
    if (direction_ == Direction::forwards && (trap.hits == 0 || later[-1] != state.now)) {
        trap.hitTimes.insert(later, state.now);
        ++trap.hits;
    }
    // With no hit counted, this one came before the trap was set, and its number is unknown.
    if (trap.hits == 0 || trap.hits >= trap.fromHit)
        stop_ = stop;
}

}  // namespace dai::debug
