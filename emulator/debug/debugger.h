#pragma once

#include "emulator/debug/looking_back.h"
#include "emulator/debug/meters.h"
#include "emulator/debug/stepper.h"

namespace dai::debug {

/// Runs a machine forwards and backwards through its history, and stops it where it is asked to.
///
/// Before the latest moment of the history, running replays what happened, inputs included. A
/// change made there drops that future, and the machine goes on live. Nothing here alters what
/// a program does.
class Debugger {
public:
    /// How the owner runs the machine live, with hooks of its own.
    using LiveRun =
        std::function<machine::RunEnd(Ticks until, const machine::Outputs&, const Observers&)>;

    explicit Debugger(machine::Machine& machine) : machine_(machine), history_(machine) {}
    Debugger(const Debugger&) = delete;
    Debugger& operator=(const Debugger&) = delete;

    [[nodiscard]] const History& history() const { return history_; }
    [[nodiscard]] bool inPast() const { return machine_.state().now < history_.latest(); }

    /// Whatever the host does to the machine must happen inside one of these two.
    /// Replacing the machine, or its time, begins a new history.
    void change(const std::function<void()>& action);
    void changeTapes(const std::function<void()>& action);
    void dropFuture();
    /// Begins a new history, with fresh hit counts and meters.
    void restart();

    /// A trap keeps its count of hits for as long as its id stays.
    void setTraps(Traps traps);
    [[nodiscard]] const Traps& traps() const { return traps_; }
    /// These hold for the runs that follow, until one of them stops or cancelGoal() is called.
    void beginStep(Step step, Level level, Handlers handlers = Handlers::skip);
    void runTo(Trap goal);
    void cancelGoal();
    [[nodiscard]] bool isStepping() const { return stepper_.has_value(); }

    /// Runs on to `until`, or to the end of the history if that comes first. Says why if it
    /// stopped.
    std::optional<Stop> run(Ticks until, const machine::Outputs& outputs, const LiveRun& live = {});
    /// The history, made quick for a search that begins at the machine's moment.
    [[nodiscard]] const History& lookBack();
    /// Goes to the first instruction boundary at or after `time`. Only the picture is made.
    void goTo(Ticks time, machine::Raster* raster = nullptr);

    /// Starts the profiler, with what the history holds already in it.
    void profileHistory();

    /// Each meter is there only while it is wanted. Replays are left out of the profile.
    std::optional<Profiler> profiler;
    std::optional<TrafficMeter> traffic;
    std::optional<InterruptMeter> interrupts;

private:
    void rearm();
    void restartTimeMeters();

    machine::Machine& machine_;
    History history_;
    Traps traps_;
    std::optional<TrapWatch> watch_;
    Traps goalTrap_;
    std::optional<TrapWatch> goal_;
    Ticks stoodAt_ = never;  ///< The moment of the last stop or move.
    std::optional<Stepper> stepper_;
};

}  // namespace dai::debug
