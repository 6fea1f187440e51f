#include "emulator/debug/looking_back.h"

namespace dai::debug {
namespace {

using machine::Machine;
using machine::MachineState;

/// Watches one piece of the history, and keeps the last moment of the kind that it is after.
struct Finder : Observer {
    std::optional<Moment> found;
};

/// Pieces overlap, so that nothing is missed for having begun just before one.
template <typename MakeFinder>
std::optional<Moment> search(const History& history, const Machine& machine,
                             MakeFinder makeFinder) {
    constexpr Ticks overlap = 2 * machine::ticksPerFrame;
    Machine scratch(machine.firmware());
    for (Ticks end = machine.state().now; end > history.earliest();) {
        history.restore(scratch, end - overlap - 1);
        // Most of what is looked for is close by, and a plain run gets there several times faster.
        if (end == machine.state().now)
            history.replay(scratch, end - 3 * overlap, {}, nullptr);
        const Ticks start = scratch.state().now;
        auto finder = makeFinder(scratch);
        history.replay(scratch, end, {}, &finder);
        if constexpr (requires { finder.finish(scratch.state()); })
            finder.finish(scratch.state());
        if (finder.found || start == history.earliest())
            return finder.found;
        end = start + overlap;
    }
    return std::nullopt;
}

struct StepFinder : Finder {
    enum class Unit { instruction, ownStep, statement };

    explicit StepFinder(Unit wanted) : unit(wanted) {}

    bool beforeInstruction(const MachineState& state) override {
        const bool announced = statements.beforeInstruction(state);
        latest.resize(statements.handlerDepth() + 1);
        if (unit == Unit::instruction || (unit == Unit::ownStep && isUserCode(state.cpu.pc)))
            latest.back() = {state.now, Level::machineCode};
        else if (announced && currentStatement(state))
            latest.back() = {state.now, Level::basic};
        return true;
    }
    void writing(Address address, Byte /*value*/) override { statements.writing(address); }
    void interrupted(const MachineState& state) override {
        statements.interrupted(state);
        latest.resize(statements.handlerDepth());
    }
    void finish(const MachineState& state) {
        (void)statements.beforeInstruction(state);
        latest.resize(statements.handlerDepth() + 1);
        for (const Seen& seen : latest) {
            if (seen.time != never)
                found = Moment{seen.time, {StopCause::step, seen.level}};
        }
    }

    struct Seen {
        Ticks time = never;
        Level level = Level::machineCode;
    };

    Unit unit;
    StatementWatch statements;
    std::vector<Seen> latest;  ///< At each depth of handlers.
};

std::optional<Moment> previous(StepFinder::Unit unit, const History& history,
                               const Machine& machine) {
    return search(history, machine, [unit](const Machine&) { return StepFinder(unit); });
}

struct TrapFinder : Finder {
    TrapFinder(Traps& traps, const Machine& start)
        : watch(traps, start, TrapWatch::Direction::backwards) {}

    void read(Address address, Byte value) override { watch.read(address, value); }
    void writing(Address address, Byte value) override { watch.writing(address, value); }
    void interrupted(const MachineState& state) override { watch.interrupted(state); }
    bool beforeInstruction(const MachineState& state) override {
        if (!watch.beforeInstruction(state))
            found = Moment{state.now, watch.takeStop().value()};
        return true;
    }

    TrapWatch watch;
};

struct WriteFinder : Finder {
    using Value = std::function<int(const MachineState&)>;

    WriteFinder(Address from, Address to, const Value& valueOf, const MachineState& start)
        : first(from), last(to), value(valueOf), lastValue(value ? value(start) : 0),
          time(start.now), instruction(nextInstruction(start)) {}

    void writing(Address address, Byte /*value*/) override {
        if (address >= first && address <= last)
            written = address;
    }
    bool beforeInstruction(const MachineState& state) override {
        finish(state);
        time = state.now;
        instruction = nextInstruction(state);
        return true;
    }
    void finish(const MachineState& state) {
        if (!written)
            return;
        const int old = std::exchange(lastValue, value ? value(state) : 0);
        if (!value || old != lastValue) {
            const bool forBasic = !isUserCode(instruction.address) && currentStatement(state);
            found = Moment{
                forBasic ? state.now : time,
                {.cause = StopCause::lastWrite, .accessed = written, .culprit = instruction}};
        }
        written.reset();
    }

    Address first;
    Address last;
    const Value& value;
    int lastValue;
    Ticks time;
    CodeAddress instruction;
    std::optional<Address> written;
};

/// Runs up to the end of the call of the screen driver (RST 5), if any, that is under way at a
/// time.
struct DriverCallWatch : Observer {
    struct Call {
        Ticks start;
        int sp;
        Address resumesAt;
        int value;
    };

    DriverCallWatch(const Machine& watched, Ticks at, const WriteFinder::Value& valueOf)
        : machine(watched), time(at), value(valueOf) {}

    bool beforeInstruction(const MachineState& state) override {
        const auto& cpu = state.cpu;
        // The driver takes the return address off the stack, to read the byte behind the call.
        if (call && (cpu.sp > call->sp || (cpu.sp == call->sp && cpu.pc == call->resumesAt))) {
            if (state.now > time && value(state) == call->value)
                changedNothingSince = call->start;
            call.reset();
        }
        if (!call && state.now >= time)
            return false;
        if (!call && cpu.pc == sysvar::RST5V)
            call = {state.now, cpu.sp + 2, static_cast<Address>(machine.peekWord(cpu.sp) + 1),
                    value(state)};
        return true;
    }

    const Machine& machine;
    Ticks time;
    const WriteFinder::Value& value;
    std::optional<Call> call;
    std::optional<Ticks> changedNothingSince;
};

}  // namespace

std::optional<Moment> previousInstruction(const History& history, const Machine& machine) {
    return previous(StepFinder::Unit::instruction, history, machine);
}

std::optional<Moment> previousOwnStep(const History& history, const Machine& machine) {
    return previous(StepFinder::Unit::ownStep, history, machine);
}

std::optional<Moment> previousStatement(const History& history, const Machine& machine) {
    return previous(StepFinder::Unit::statement, history, machine);
}

std::optional<Moment> previousTrap(const History& history, const Machine& machine, Traps traps) {
    if (traps.empty())
        return std::nullopt;
    return search(history, machine, [&](const Machine& start) { return TrapFinder(traps, start); });
}

std::optional<Moment> lastWrite(const History& history, const Machine& machine, Address first,
                                Address last) {
    auto latest = lastChange(history, machine, first, last, {});
    for (unsigned address = first; address <= last; ++address) {
        const auto changed =
            history.lastChangeOf(static_cast<Address>(address), machine.state().now);
        if (changed && (!latest || *changed > latest->time))
            latest =
                Moment{*changed,
                       {.cause = StopCause::hostWrite, .accessed = static_cast<Address>(address)}};
    }
    return latest;
}

std::optional<Moment> lastChange(const History& history, const Machine& machine, Address first,
                                 Address last,
                                 const std::function<int(const MachineState&)>& value) {
    // Splitting the largest screen takes about a second.
    constexpr Ticks longestDriverCall = 3 * ticksPerSecond;
    for (Machine from = machine;;) {
        const auto found = search(history, from, [&](const Machine& start) {
            return WriteFinder(first, last, value, start.state());
        });
        if (!found || !value)
            return found;
        history.restore(from, found->time - longestDriverCall);
        DriverCallWatch watch(from, found->time, value);
        history.replay(from, std::min(machine.state().now, found->time + longestDriverCall), {},
                       &watch);
        if (!watch.changedNothingSince)
            return found;
        history.restore(from, *watch.changedNothingSince);
        history.replay(from, *watch.changedNothingSince, {}, nullptr);
    }
}

}  // namespace dai::debug
