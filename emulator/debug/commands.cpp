#include "emulator/debug/commands.h"

namespace dai::debug {
namespace {

bool goToIfAny(Session& session, const std::optional<Moment>& moment) {
    if (moment)
        session.goTo(*moment);
    return moment.has_value();
}

bool stoppedAtWriteOf(const Session& session, Address first, Address last) {
    const std::optional<Stop>& stop = session.stop();
    return stop && stop->accessed >= first && stop->accessed <= last;
}

/// Looking back needs no more of a machine than its time. A search that has just found a write
/// must begin before that, to find the next.
machine::Machine startOfSearch(Session& session, bool again) {
    const History& history = session.debugger().history();
    machine::Machine from(session.machine().firmware());
    from.state().now = session.machine().state().now;
    const Stop stop = again ? session.stop().value() : Stop{};
    std::optional<Moment> before;
    if (stop.cause == StopCause::lastWrite && stop.level == Level::basic)
        before = previousStatement(history, from);
    else if (stop.cause == StopCause::hostWrite)
        before = previousInstruction(history, from);
    if (before)
        from.state().now = before->time;
    return from;
}

}  // namespace

bool isUnderWay(const Session& session) {
    const machine::MachineState& state = session.machine().state();
    const bool exact = session.stop() && session.stop()->cause != StopCause::request;
    return exact || session.debugger().inPast() || state.ram[sysvar::RUNF] != 0 ||
           isUserCode(state.cpu.pc);
}

void step(Session& session, Step step, Handlers handlers, std::optional<Level> level) {
    if (session.debugger().isStepping())
        return;
    if (!session.stop())
        return session.pauseSoon();
    session.debugger().beginStep(step, level.value_or(session.stop()->level), handlers);
    session.resume();
    // Most steps are over at once, and the machine is never seen to run.
    session.advance(machine::ticksPerFrame);
}

bool stepBack(Session& session) {
    const History& history = session.debugger().lookBack();
    const machine::Machine& machine = session.machine();
    const std::optional<Stop>& stop = session.stop();
    if (stop ? stop->level == Level::basic : isInBasic(machine.state()))
        return goToIfAny(session, previousStatement(history, machine));
    const bool inFirmware =
        stop && stop->cause != StopCause::request &&
        !isUserCode(stop->culprit ? stop->culprit->address : machine.state().cpu.pc);
    return goToIfAny(session, inFirmware ? previousInstruction(history, machine)
                                         : previousOwnStep(history, machine));
}

bool stepBackInstruction(Session& session) {
    return goToIfAny(session,
                     previousInstruction(session.debugger().lookBack(), session.machine()));
}

void runBack(Session& session) {
    const Debugger& debugger = session.debugger();
    session.goTo(previousTrap(debugger.history(), session.machine(), debugger.traps())
                     .value_or(Moment{debugger.history().earliest(), {StopCause::startOfHistory}}));
}

bool goToLastWrite(Session& session, Address first, Address last,
                   const std::function<int(const machine::MachineState&)>& value) {
    const History& history = session.debugger().history();
    const machine::Machine from = startOfSearch(session, stoppedAtWriteOf(session, first, last));
    return goToIfAny(session, value ? lastChange(history, from, first, last, value)
                                    : lastWrite(history, from, first, last));
}

bool goToLastWriteOfString(Session& session, Address pointer) {
    const History& history = session.debugger().history();
    const auto pointerEnd = static_cast<Address>(pointer + 1);
    const Address text = session.machine().peekWord(pointer);
    const auto textEnd = static_cast<Address>(text + session.machine().peek(text));
    const machine::Machine from =
        startOfSearch(session, stoppedAtWriteOf(session, pointer, pointerEnd) ||
                                   stoppedAtWriteOf(session, text, textEnd));
    const auto assigned = lastWrite(history, from, pointer, pointerEnd);
    const auto spoilt = text == 0 ? std::nullopt : lastWrite(history, from, text, textEnd);
    return goToIfAny(session,
                     spoilt && (!assigned || spoilt->time > assigned->time) ? spoilt : assigned);
}

}  // namespace dai::debug
