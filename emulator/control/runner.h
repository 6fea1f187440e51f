// Starts, injects, watches and stops users' programs. It never runs the machine and never waits:
// its owner runs frames, with RunObserver's hooks, between beforeFrame and afterFrame.
#pragma once

#include "emulator/control/run_watch.h"
#include "program/program.h"

#include <memory>

namespace dai::control {

/// A value: a copy kept beside a copy of the machine's state replays with it.
class Runner {
public:
    /// The machine must be waiting at its first prompt, as bootToPrompt leaves it. Every start goes
    /// back to that moment.
    explicit Runner(const machine::Machine& atPrompt);

    /// Loads a program that has no errors, and runs its BASIC or else calls its entry. Tapes stay
    /// in the decks, and earlier machine code stays unless it is in the way. This and the next two
    /// may be called in the middle of a frame.
    void start(machine::Machine& machine, const program::Program& program, std::uint64_t noiseSeed);

    /// Puts only the machine code into the machine as it is. If that cannot be done without a
    /// restart, it changes nothing and returns the reason as a sentence.
    [[nodiscard]] std::optional<std::string> inject(machine::Machine& machine,
                                                    const program::Program& program);

    /// Gets back to the prompt, whatever is running, within about a second of frames. BASIC is
    /// stopped by BREAK, so that CONT goes on with it.
    void stop(machine::Machine& machine);

    /// For after a reset: no run is under way, and no earlier code is to be kept.
    void forget();

    void beforeFrame(machine::Machine& machine);
    void afterFrame(machine::Machine& machine);
    /// Runs with RunObserver's hooks and no others.
    void run(machine::Machine& machine, Ticks until, const machine::Outputs& outputs);
    /// Those three, for the rest of a frame.
    void runFrame(machine::Machine& machine, const machine::Outputs& outputs = {});

    /// From a start or a command until the run has ended, and during a stop.
    [[nodiscard]] bool busy() const { return phase_ != Phase::watching || watch_.running(); }
    /// The firmware has yet to take the RUN that starts a BASIC program.
    [[nodiscard]] bool starting() const { return phase_ == Phase::typingRun; }
    /// Whether afterFrame, and the beforeFrame after it, will leave the machine alone.
    [[nodiscard]] bool onlyWatches(const machine::Machine& machine) const;
    [[nodiscard]] RunWatch& watch() { return watch_; }
    [[nodiscard]] const RunWatch& watch() const { return watch_; }
    /// The machine code that a start would keep.
    [[nodiscard]] const std::vector<program::Block>& blocks() const { return installed_->blocks; }

private:
    enum class Phase { watching, typingRun, returning, breaking, forcing };

    struct Installed {
        std::vector<program::Block> blocks;
        std::optional<program::BasicLoad> basic;
        std::vector<program::BoundLabel> labels;
    };

    void enter(Phase phase);
    void install(machine::Machine& machine) const;
    void watchBreak(machine::Machine& machine);
    void force(machine::Machine& machine);
    void writePendingCode(machine::Machine& machine);

    std::shared_ptr<const machine::MachineState> prompt_;
    std::shared_ptr<const Installed> installed_;
    RunWatch watch_;
    Phase phase_ = Phase::watching;
    int frames_ = 0;  ///< In this phase.
    std::string_view keysToType_;
    bool calledCode_ = false;

    /// Injected code that waits for the CPU to leave the old one.
    std::vector<program::Block> pending_;
    int pendingFrames_ = 0;
};

/// The hooks that Machine::run needs for a Runner. Another observer can pass its own on to these.
struct RunObserver {
    RunWatch& watch;
    const machine::Machine& machine;

    void read(Address address, Byte /*value*/) { watch.read(machine, address); }
    void writing(Address address, Byte value) { watch.writing(machine, address, value); }
};

/// An error for a run that failed, or a note for one that was stopped, at its statement in the
/// source if that is known, or else at `file`. Nothing for a run that finished.
[[nodiscard]] std::optional<Diagnostic>
diagnose(const Outcome& end, const program::Program& program, const std::string& file);

}  // namespace dai::control
