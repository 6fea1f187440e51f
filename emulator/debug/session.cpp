#include "emulator/debug/session.h"

#include "emulator/control/install.h"
#include "emulator/control/prompt.h"
#include "emulator/debug/watched_run.h"

namespace dai::debug {
namespace {

using machine::Machine;

Machine bootedMachine(const std::shared_ptr<const machine::Firmware>& firmware,
                      machine::Options options) {
    Machine machine(firmware, options);
    control::bootToPrompt(machine);
    return machine;
}

}  // namespace

Session::Session(const std::shared_ptr<const machine::Firmware>& firmware, machine::Options options)
    : machine_(bootedMachine(firmware, options)), runner_(machine_), debugger_(machine_) {
    beginAfresh();
}

void Session::advance(Ticks duration, Picture picture, machine::SoundRenderer* sound) {
    const machine::MachineState& state = machine_.state();
    machine::Outputs outputs{picture == Picture::drawn ? &raster_ : nullptr, sound};
    const Debugger::LiveRun runLive = [this](Ticks until, const machine::Outputs& to,
                                             const Observers& observers) {
        return runWatched(runner_, machine_, until, to, observers);
    };
    for (Ticks left = duration; left > 0 && !stop_;) {
        const bool live = !debugger_.inPast();
        const Ticks from = state.now;
        const Ticks frameEnd = state.frameEnd();
        // A run overshoots by part of an instruction, which must not add up to a slice of a frame.
        constexpr Ticks overshoot = 64;
        const Ticks until = from + left + overshoot >= frameEnd ? frameEnd : from + left;
        const auto failure = pauseAtErrors_ ? failures_.upper_bound(from) : failures_.end();
        const Ticks failsAt = failure == failures_.end() ? never : *failure;
        outputs.serial = live ? &news_.serial : nullptr;
        auto stop = debugger_.run(std::min(until, failsAt), outputs, runLive);
        if (!stop && state.now == failsAt)
            stop = Stop{StopCause::runTimeError, Level::basic};
        left -= state.now - from;
        if (state.now >= frameEnd && left <= overshoot)
            left = 0;
        if (stop && !stopping_)
            pause(*stop);
        if (live && state.now >= frameEnd)
            betweenFrames();
        else if (live && stop_)
            collectNews();
    }
}

const machine::Picture& Session::picture() {
    if (!stop_ || (!editedSinceStop_ && (followsBeam_ || stop_->cause == StopCause::request)))
        return raster_.picture();
    const machine::MachineState& state = machine_.state();
    still_ = machine::drawPicture(state.ram, machine_.firmware()->font, state.colourRegisters);
    return still_;
}

void Session::betweenFrames() {
    tapeWatch_.update(machine_);
    if (tapeWatch_.wantsTapeToWrite())
        debugger_.changeTapes([this] { control::prepareToRecord(machine_, tapeWatch_.deck()); });
    // A deck that was left recording would add blank tape for as long as LOAD waits.
    if (const unsigned deck = tapeWatch_.deck();
        tapeWatch_.wantsTapeToRead() &&
        machine_.state().devices.decks[deck].mode == machine::DeckMode::record)
        debugger_.changeTapes([&] { machine_.cueTape(deck, never, machine::DeckMode::play); });
    const auto serve = [this] {
        runner_.afterFrame(machine_);
        typist_.update(machine_);
        runner_.beforeFrame(machine_);
    };
    // Finding out what a change has changed costs a tenth of a frame's time.
    const bool quiet = typist_.idle() && runner_.onlyWatches(machine_);
    if (quiet)
        serve();
    else
        debugger_.change(serve);
    if (!quiet ||
        machine_.state().now - earlierRunners_.back().first >= History::checkpointInterval)
        keepRunner();
    stopping_ = stopping_ && runner_.busy();
    collectNews();
}

void Session::keepRunner() {
    const Ticks now = machine_.state().now;
    while (!earlierRunners_.empty() && earlierRunners_.back().first >= now)
        earlierRunners_.pop_back();
    earlierRunners_.emplace_back(now, runner_);
    while (earlierRunners_.size() > 1 && earlierRunners_[1].first <= debugger_.history().earliest())
        earlierRunners_.pop_front();
}

void Session::collectNews() {
    news_.printed += runner_.watch().takePrinted();
    const auto ending = runner_.watch().takeEnd();
    if (!ending)
        return;
    news_.endings.push_back(*ending);
    if (pauseAtErrors_ && ending->how == control::Ending::failed && ending->line) {
        if (const auto failed = previousStatement(debugger_.history(), machine_)) {
            failures_.insert(failed->time);
            goTo({failed->time, {StopCause::runTimeError, Level::basic}});
        }
    }
}

bool Session::wantsHaste() const {
    return !debugger_.inPast() && (tapeWatch_.transferring() || typist_.pasting());
}

void Session::pause(Stop why) {
    debugger_.cancelGoal();
    // Unless the user asked for that instruction, the firmware's work is BASIC's.
    const bool exact =
        why.cause == StopCause::step || (why.cause == StopCause::trap && !why.accessed);
    if (!exact && isInBasic(machine_.state()) && !(why.culprit && isUserCode(why.culprit->address)))
        why.level = Level::basic;
    stop_ = why;
    editedSinceStop_ = false;
    ++news_.stops;
}

void Session::pauseSoon() {
    constexpr Ticks longestWait = 3 * machine::ticksPerFrame;
    if (!stop_ && isInBasic(machine_.state())) {
        debugger_.beginStep(Step::into, Level::basic);
        advance(longestWait);
    }
    if (!stop_)
        pause();
}

void Session::goTo(const Moment& moment) {
    debugger_.goTo(moment.time, &raster_);
    pause(moment.stop);
}

void Session::takeOver() {
    if (!debugger_.inPast())
        return;
    // The runner takes no part in replays, so it is brought to this moment from an earlier copy.
    const Ticks now = machine_.state().now;
    while (earlierRunners_.size() > 1 && earlierRunners_.back().first > now)
        earlierRunners_.pop_back();
    const Ticks copied = earlierRunners_.back().first;
    runner_ = earlierRunners_.back().second;
    Machine scratch(machine_.firmware());
    debugger_.history().restore(scratch, copied);
    debugger_.history().replay(scratch, copied, {}, nullptr);
    RunnerHooks hooks(runner_, scratch);
    debugger_.history().replay(scratch, now, {}, &hooks);
    (void)runner_.watch().takePrinted();
    (void)runner_.watch().takeEnd();

    debugger_.dropFuture();
    failures_.erase(failures_.lower_bound(now), failures_.end());
    tapeWatch_ = {};
    debugger_.change([this] { typist_.cancel(machine_); });
}

void Session::change(const std::function<void(Machine&)>& action) {
    takeOver();
    debugger_.change([&] { action(machine_); });
    editedSinceStop_ = true;
    keepRunner();
    collectNews();
}

void Session::changeTapes(const std::function<void(Machine&)>& action) {
    takeOver();
    debugger_.changeTapes([&] { action(machine_); });
}

control::Typist& Session::takeKeyboard() {
    takeOver();
    return typist_;
}

std::optional<std::string> Session::inject(const program::Program& program) {
    std::optional<std::string> refusal;
    change([&](Machine& machine) { refusal = runner_.inject(machine, program); });
    return refusal;
}

void Session::stopProgram() {
    debugger_.cancelGoal();
    change([this](Machine& machine) {
        typist_.cancel(machine);
        runner_.stop(machine);
    });
    stopping_ = true;
    resume();
}

void Session::rescueProgram() {
    if (debugger_.inPast())
        debugger_.goTo(debugger_.history().latest());
    if (auto source = control::fetchOtherProgram(machine_.state(), ownProgram_))
        news_.rescued.push_back(std::move(*source));
}

void Session::beginAfresh() {
    typist_.cancel(machine_);
    tapeWatch_ = {};
    runner_.beforeFrame(machine_);
    debugger_.restart();
    earlierRunners_.clear();
    failures_.clear();
    keepRunner();
    collectNews();
    stopping_ = false;
    resume();
}

void Session::start(const program::Program& program, std::uint64_t noiseSeed) {
    rescueProgram();
    runner_.start(machine_, program, noiseSeed);
    ownProgram_ = program.load.basic ? program.load.basic->image.code : Bytes();
    beginAfresh();
    if (auto goal = std::exchange(goalOfStart_, std::nullopt))
        debugger_.runTo(std::move(*goal));
}

void Session::reset() {
    rescueProgram();
    machine_.reset();
    runner_.forget();
    beginAfresh();
}

void Session::powerOn(const std::shared_ptr<const machine::Firmware>& firmware,
                      machine::Options options) {
    Machine fresh = bootedMachine(firmware, options);
    rescueProgram();
    for (unsigned deck = 0; deck < machine::deckCount; ++deck) {
        const machine::Deck& old = machine_.state().devices.decks[deck];
        fresh.insertTape(deck, machine_.tape(deck), old.mode);
        fresh.cueTape(deck, old.positionAt(machine_.state().now), old.mode);
    }
    machine_ = std::move(fresh);
    runner_ = control::Runner(machine_);
    beginAfresh();
}

void Session::replace(Machine other) {
    control::Runner runner(bootedMachine(other.firmware(), other.state().options));
    rescueProgram();
    machine_ = std::move(other);
    runner_ = std::move(runner);
    beginAfresh();
}

}  // namespace dai::debug
