#pragma once

#include "emulator/control/runner.h"
#include "emulator/control/tape_watch.h"
#include "emulator/control/typist.h"
#include "emulator/debug/debugger.h"
#include "emulator/machine/raster.h"

#include <set>

namespace dai::debug {

/// What has happened since it was last asked for.
struct News {
    std::string printed;  ///< In the DAI's characters.
    Bytes serial;
    std::vector<control::Outcome> endings;
    /// Programs that were typed or loaded in the machine, as text, and have been overwritten.
    std::vector<std::string> rescued;
    /// How often it paused, or was moved while paused.
    int stops = 0;
};

/// A machine in the hands of a user: it is typed on, given programs, paused and taken back in time.
/// It has no clock of its own, and belongs to one thread.
class Session {
public:
    /// The machine is at its prompt. Throws Error if the firmware never shows one.
    Session(const std::shared_ptr<const machine::Firmware>& firmware, machine::Options options);

    [[nodiscard]] const machine::Machine& machine() const { return machine_; }
    [[nodiscard]] const machine::Raster& raster() const { return raster_; }
    [[nodiscard]] const control::Runner& runner() const { return runner_; }
    [[nodiscard]] const control::TapeWatch& tapeWatch() const { return tapeWatch_; }
    /// For traps, meters and looking back. Running and changing go through the session.
    [[nodiscard]] Debugger& debugger() { return debugger_; }
    [[nodiscard]] const Debugger& debugger() const { return debugger_; }
    [[nodiscard]] News takeNews() { return std::exchange(news_, {}); }

    enum class Picture { drawn, skipped };
    /// Runs for that long, or until something pauses it.
    void advance(Ticks duration, Picture picture = Picture::drawn,
                 machine::SoundRenderer* sound = nullptr);
    /// What to show. At a breakpoint, or after a step or an edit, that is what RAM holds, as the
    /// beam may not have got to what was just drawn.
    [[nodiscard]] const machine::Picture& picture();
    /// For raster effects: but for edits, the picture is the beam's.
    void followBeam(bool wanted) { followsBeam_ = wanted; }
    /// Brings the picture up to date after it was skipped.
    void redraw() { debugger_.goTo(machine_.state().now, &raster_); }
    /// A tape is being read or written, or a paste taken, and nobody wants to wait for it.
    [[nodiscard]] bool wantsHaste() const;

    /// Why it is paused, if it is.
    [[nodiscard]] const std::optional<Stop>& stop() const { return stop_; }
    void pause(Stop why = {});
    /// The user's pause: BASIC first finishes its statement, if that takes no more than a moment.
    void pauseSoon();
    void resume() { stop_.reset(); }
    /// The next start will pause there.
    void aimNextStart(Trap goal) { goalOfStart_ = std::move(goal); }
    /// Pauses at another moment of the history.
    void goTo(const Moment& moment);
    /// After a run-time error, go back to just before the statement that failed, and pause.
    void pauseAtErrors(bool wanted) { pauseAtErrors_ = wanted; }

    // Each of the following makes the machine's moment the present, dropping any future.

    /// These four also resume. Tapes stay in the decks, but for `replace`.
    void start(const program::Program& program, std::uint64_t noiseSeed);
    void reset();
    /// Both throw Error, and change nothing, if the firmware never shows a prompt.
    void powerOn(const std::shared_ptr<const machine::Firmware>& firmware,
                 machine::Options options);
    void replace(machine::Machine other);

    /// See Runner::inject.
    [[nodiscard]] std::optional<std::string> inject(const program::Program& program);
    /// Gets back to the prompt, ignoring traps on the way.
    void stopProgram();
    void change(const std::function<void(machine::Machine&)>& action);
    void changeTapes(const std::function<void(machine::Machine&)>& action);
    /// For pressing and pasting.
    [[nodiscard]] control::Typist& takeKeyboard();

    /// For releasing keys, which is no reason to drop the future.
    [[nodiscard]] control::Typist& keyboard() { return typist_; }

private:
    void betweenFrames();
    void keepRunner();
    void collectNews();
    void takeOver();
    void rescueProgram();
    void beginAfresh();

    machine::Machine machine_;
    machine::Raster raster_;
    control::Runner runner_;
    control::Typist typist_;
    control::TapeWatch tapeWatch_;
    Debugger debugger_;
    /// The runner as it was whenever it did more than watch, and now and then in between.
    std::deque<std::pair<Ticks, control::Runner>> earlierRunners_;
    Bytes ownProgram_;  ///< The byte code that the last start installed.
    std::optional<Stop> stop_;
    std::optional<Trap> goalOfStart_;
    bool pauseAtErrors_ = false;
    std::set<Ticks> failures_;  ///< Where it has paused for an error, and a replay will again.
    bool stopping_ = false;
    bool followsBeam_ = false;
    bool editedSinceStop_ = false;
    machine::Picture still_;
    News news_;
};

}  // namespace dai::debug
