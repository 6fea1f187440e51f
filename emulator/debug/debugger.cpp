#include "emulator/debug/debugger.h"

#include <algorithm>

namespace dai::debug {
namespace {

template <typename T>
T* ifPresent(std::optional<T>& optional) {
    return optional ? &*optional : nullptr;
}

template <typename T>
void renew(std::optional<T>& optional) {
    if (optional)
        optional.emplace();
}

}  // namespace

void Debugger::change(const std::function<void()>& action) {
    const machine::MachineState before = machine_.state();
    const auto firmware = machine_.firmware();
    const auto record = [&] {
        if (machine_.state().now != before.now || machine_.firmware() != firmware) {
            restart();
        } else if (machine_.state() != before) {
            if (inPast())
                dropFuture();
            history_.recordChange(before, machine_);
            if (watch_ && stoodAt_ == before.now)
                watch_->acceptValues(machine_.state());
        }
    };
    try {
        action();
    } catch (...) {
        record();
        throw;
    }
    record();
}

void Debugger::changeTapes(const std::function<void()>& action) {
    dropFuture();
    history_.closeTapes(machine_);
    change(action);
    history_.openTapes(machine_);
}

void Debugger::dropFuture() {
    if (profiler && inPast())
        profiler->skip();
    history_.dropFuture(machine_);
    for (Trap& trap : traps_.list) {
        trap.countHitsUpTo(machine_.state().now);
        trap.hitTimes.resize(static_cast<std::size_t>(trap.hits));
    }
}

void Debugger::restart() {
    history_ = History(machine_);
    stoodAt_ = never;
    for (Trap& trap : traps_.list)
        trap.hitTimes.clear();
    renew(profiler);
    restartTimeMeters();
    cancelGoal();
    rearm();
}

void Debugger::setTraps(Traps traps) {
    for (Trap& trap : traps.list) {
        const auto old = std::ranges::find(traps_.list, trap.id, &Trap::id);
        if (old != traps_.list.end())
            trap.hitTimes = std::move(old->hitTimes);
    }
    traps_ = std::move(traps);
    rearm();
}

void Debugger::beginStep(Step step, Level level, Handlers handlers) {
    cancelGoal();
    if (watch_)
        watch_->passOver(machine_.state().now);
    stepper_.emplace(step, level, handlers, machine_);
}

void Debugger::runTo(Trap goal) {
    cancelGoal();
    goalTrap_ = {{std::move(goal)}};
    goal_.emplace(goalTrap_, machine_, TrapWatch::Direction::forwards);
    goal_->passOver(machine_.state().now);
}

void Debugger::cancelGoal() {
    stepper_.reset();
    goal_.reset();
}

std::optional<Stop> Debugger::run(Ticks until, const machine::Outputs& outputs,
                                  const LiveRun& live) {
    const bool replaying = inPast();
    Observers observers;
    observers.add(ifPresent(watch_));
    observers.add(ifPresent(goal_));
    observers.add(ifPresent(stepper_));
    observers.add(replaying ? nullptr : ifPresent(profiler));
    observers.add(ifPresent(traffic));
    observers.add(ifPresent(interrupts));
    Observer* observer = observers.empty() ? nullptr : &observers;

    machine::RunEnd end{};
    if (replaying) {
        end = history_.replay(machine_, until, outputs, observer);
    } else {
        end = live ? live(until, outputs, observers)
                   : runObserved(machine_, until, outputs, observer);
        history_.extend(machine_);
    }
    if (stepper_ && stepper_->abandoned())
        stepper_.reset();
    if (end == machine::RunEnd::reachedTime)
        return std::nullopt;

    std::optional<Stop> stop = watch_ ? watch_->takeStop() : std::nullopt;
    if (const auto reached = goal_ && !stop ? goal_->takeStop() : std::nullopt)
        stop = Stop{StopCause::step, reached->level};
    if (!stop && stepper_)
        stop = stepper_->stop();
    cancelGoal();
    stoodAt_ = machine_.state().now;
    return stop;
}

const History& Debugger::lookBack() {
    if (!inPast())
        history_.leavePresent(machine_);
    history_.bookmark(machine_.firmware(), machine_.state().now);
    return history_;
}

void Debugger::goTo(Ticks time, machine::Raster* raster) {
    time = std::clamp(time, history_.earliest(), history_.latest());
    if (!inPast())
        history_.leavePresent(machine_);
    // Below the beam, the picture is still that of the frame before.
    const Ticks pictureBegins = time - 2 * machine::ticksPerFrame;
    history_.restore(machine_, pictureBegins);
    history_.replay(machine_, pictureBegins, {}, nullptr);
    restartTimeMeters();
    Observers observers;
    observers.add(ifPresent(traffic));
    observers.add(ifPresent(interrupts));
    history_.replay(machine_, time, {.raster = raster}, observers.empty() ? nullptr : &observers);

    cancelGoal();
    stoodAt_ = machine_.state().now;
    rearm();
}

void Debugger::profileHistory() {
    machine::Machine scratch(machine_.firmware());
    if (!inPast())
        history_.leavePresent(machine_);
    history_.restore(scratch, history_.earliest());
    history_.replay(scratch, history_.latest(), {}, &profiler.emplace());
}

void Debugger::rearm() {
    for (Trap& trap : traps_.list)
        trap.countHitsUpTo(machine_.state().now);
    watch_.reset();
    if (!traps_.empty())
        watch_.emplace(traps_, machine_, TrapWatch::Direction::forwards).passOver(stoodAt_);
}

void Debugger::restartTimeMeters() {
    renew(traffic);
    renew(interrupts);
}

}  // namespace dai::debug
