#include "emulator/debug/traps.h"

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

TrapWatch::TrapWatch(Traps& traps, const machine::Machine& start, Direction direction)
    : traps_(traps), firmware_(start.firmware()), direction_(direction),
      values_(traps_.list.size()), lastInstruction_(nextInstruction(start.state())) {
    for (std::size_t index = 0; const Trap& trap : traps_.list) {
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
            watchedWrites_.set(statementAnnouncement);
            if (const auto* value = std::get_if<ValueWatch>(&trap.kind))
                values_[index] = value->value(start.state());
        }
        ++index;
    }
    for (unsigned address = fixedRomStart; traps_.accidents && address < stackStart; ++address)
        watchedWrites_.set(address);
}

void TrapWatch::read(Address address, Byte /*value*/) {
    if (watchedReads_[address])
        accesses_.push_back({address, false});
}

void TrapWatch::writing(Address address, Byte /*value*/) {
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
    // A statement begins at the same moment as it does for stepping: after any interrupt.
    nesting_.beforeInstruction(state);
    if (nesting_.depth() == 0 && std::exchange(announced_, false))
        checkStatement(state);
    lastInstruction_ = nextInstruction(state);
    if (breaks_[state.cpu.pc] || traps_.accidents)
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
    announced_ = announced_ || (access.write && access.address == statementAnnouncement);
    if (access.write && traps_.accidents && access.address >= fixedRomStart &&
        access.address < stackStart) {
        stop.cause = access.address < romEnd ? StopCause::romWrite : StopCause::stackOverflow;
        stop_ = stop;
    }
}

void TrapWatch::checkStatement(const MachineState& state) {
    const auto statement = currentStatement(state);
    for (std::size_t index = 0; Trap & trap : traps_.list) {
        const auto* breakpoint = std::get_if<LineBreakpoint>(&trap.kind);
        bool met = breakpoint && statement && statement->lineEntered == breakpoint->line;
        if (const auto* watch = std::get_if<ValueWatch>(&trap.kind)) {
            std::string value = watch->value(state);
            met = value != values_[index];
            values_[index] = std::move(value);
        }
        if (met)
            hit(trap, state, {StopCause::trap, Level::basic});
        ++index;
    }
}

void TrapWatch::checkInstruction(const MachineState& state) {
    for (Trap& trap : traps_.list) {
        const auto* breakpoint = std::get_if<CodeBreakpoint>(&trap.kind);
        if (breakpoint && breakpoint->place == lastInstruction_)
            hit(trap, state, {StopCause::trap});
    }
    if (traps_.accidents && !state.cpu.interruptsEnabled &&
        machine::peek(state, *firmware_, state.cpu.pc) == haltOpcode)
        stop_ = Stop{StopCause::deadHalt};
}

void TrapWatch::hit(Trap& trap, const MachineState& state, Stop stop) {
    if (trap.condition && !trap.condition(state))
        return;
    stop.trap = trap.id;
    if (direction_ == Direction::backwards || ++trap.hits >= trap.fromHit)
        stop_ = stop;
}

}  // namespace dai::debug
