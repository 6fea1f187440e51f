#include "emulator/qt/worker.h"

#include <cmath>

namespace dai::qt {
namespace {

using debug::Session;

constexpr double frameMilliseconds = 1000.0 / machine::framesPerSecond;
/// After a longer hold-up the machine does not try to catch up.
constexpr double longestArrears = 2 * frameMilliseconds;
/// Commands wait for no longer than this while the machine runs flat out.
constexpr qint64 burstMilliseconds = 15;
constexpr qint64 speedWindowMilliseconds = 1000;
/// A recording that goes on and on is reported this often.
constexpr qint64 recordingMilliseconds = 3000;
constexpr qint64 profileMilliseconds = 250;
/// While the window is held up, sound for it is kept up to this many samples.
constexpr std::size_t mostUnsentSamples = 30 * machine::defaultSampleRate;

template <typename T>
void appendAll(std::vector<T>& to, const std::vector<T>& more) {
    to.insert(to.end(), more.begin(), more.end());
}

template <typename T>
void keepIf(bool wanted, std::optional<T>& meter) {
    if (!wanted)
        meter.reset();
    else if (!meter)
        meter.emplace();
}

}  // namespace

Worker::Worker(const std::shared_ptr<const machine::Firmware>& firmware, machine::Options options)
    : session_(firmware, options) {
    timer_.setSingleShot(true);
    timer_.setTimerType(Qt::PreciseTimer);
    connect(&timer_, &QTimer::timeout, this, &Worker::tick);
    clock_.start();
    session_.advance(machine::ticksPerFrame);
}

void Worker::setSpeed(double speed) {
    speed_ = speed;
    if (std::isfinite(speed))
        sound_.setSampleRate(machine::defaultSampleRate / speed);
}

void Worker::setMeter(Meter meter, bool wanted) {
    debug::Debugger& debugger = session_.debugger();
    switch (meter) {
    case Meter::traffic: return keepIf(wanted, debugger.traffic);
    case Meter::interrupts: return keepIf(wanted, debugger.interrupts);
    case Meter::profile:
        if (wanted && !debugger.profiler)
            debugger.profileHistory();
        return keepIf(wanted, debugger.profiler);
    }
}

void Worker::reportTapes() {
    // The window goes on showing the present's tapes while the past is looked at.
    if (session_.debugger().inPast())
        tapes_.forget();
    else
        tapes_.report(session_.machine());
    tapesReportedAt_ = clock_.elapsed();
}

void Worker::commandDone() {
    reportTapes();
    if (session_.stop()) {
        audio_.rest();
        offerFrame();
    } else if (!timer_.isActive()) {
        measuredSince_ = clock_.elapsed();
        ticksRun_ = 0;
        due_ = static_cast<double>(measuredSince_);
        timer_.start(0);
    } else if (session_.machine().state().now != reached_ &&
               due_ - static_cast<double>(clock_.elapsed()) <= frameMilliseconds + 1) {
        // A new run borrows the next frame, so that it starts at once and the pace is kept.
        timer_.start(0);
    }
}

void Worker::tick() {
    const bool flatOut = warp_ || std::isinf(speed_) || session_.wantsHaste();
    if (flatOut)
        runFlatOut();
    else
        runAtSpeed();
    reached_ = session_.machine().state().now;
    measureSpeed();
    const auto& decks = session_.machine().state().devices.decks;
    if (std::ranges::none_of(decks, &machine::Deck::moving) || session_.stop() ||
        clock_.elapsed() - tapesReportedAt_ >= recordingMilliseconds)
        reportTapes();
    offerFrame();
    if (session_.stop())
        return audio_.rest();

    const double now = static_cast<double>(clock_.nsecsElapsed()) / 1e6;
    due_ = flatOut ? now : std::max(due_ + frameMilliseconds * audio_.pace(), now - longestArrears);
    timer_.start(std::max(static_cast<int>(std::lround(due_ - now)), 0));
}

void Worker::runAtSpeed() {
    const auto ticks = static_cast<Ticks>(machine::ticksPerFrame * speed_);
    session_.advance(ticks, Session::Picture::drawn, &sound_);
    ticksRun_ += ticks;

    // Nobody waits for RUN to be typed. The last of these frames is the program's first, and is
    // heard.
    while (session_.runner().starting() && !session_.stop() && !session_.debugger().inPast()) {
        (void)sound_.take();
        session_.advance(ticks, Session::Picture::drawn, &sound_);
    }

    const machine::SoundBlock block = sound_.take();
    audio_.play(block.stereo);
    if (unsentSound_.sources[0].size() > mostUnsentSamples)
        unsentSound_ = {};
    appendAll(unsentSound_.stereo, block.stereo);
    for (unsigned source = 0; source < machine::soundSourceCount; ++source)
        appendAll(unsentSound_.sources[source], block.sources[source]);
}

void Worker::runFlatOut() {
    audio_.rest();
    const auto finishFrame = [this](Session::Picture picture) {
        const machine::MachineState& state = session_.machine().state();
        session_.advance(state.frameEnd() - state.now, picture);
        ticksRun_ += machine::ticksPerFrame;
    };
    const qint64 end = clock_.elapsed() + burstMilliseconds;
    while (!session_.stop() && clock_.elapsed() < end &&
           (warp_ || std::isinf(speed_) || session_.wantsHaste()))
        finishFrame(Session::Picture::skipped);
    if (session_.stop())
        session_.redraw();
    else
        finishFrame(Session::Picture::drawn);
}

void Worker::measureSpeed() {
    const qint64 elapsed = clock_.elapsed() - measuredSince_;
    if (elapsed < speedWindowMilliseconds)
        return;
    measuredSpeed_ = 1000.0 * static_cast<double>(std::exchange(ticksRun_, 0)) / ticksPerSecond /
                     static_cast<double>(elapsed);
    measuredSince_ += elapsed;
}

void Worker::offerFrame() {
    changed_ = frameWaiting_;
    if (!std::exchange(frameWaiting_, true))
        emit frameReady(makeFrame(), session_.takeNews());
}

void Worker::frameTaken() {
    frameWaiting_ = false;
    // A running machine will offer a newer one soon enough.
    if (changed_ && session_.stop())
        offerFrame();
}

FramePointer Worker::makeFrame() {
    const machine::Machine& machine = session_.machine();
    const debug::Debugger& debugger = session_.debugger();
    if (const machine::Picture& shown = session_.picture(); !picture_ || *picture_ != shown)
        picture_ = std::make_shared<machine::Picture>(shown);
    if (!debugger.profiler) {
        profile_.reset();
    } else if (!profile_ || session_.stop() ||
               clock_.elapsed() - profileCopiedAt_ >= profileMilliseconds) {
        profile_ = std::make_shared<debug::Profile>(debugger.profiler->profile());
        profileCopiedAt_ = clock_.elapsed();
    }

    auto frame = std::make_shared<Frame>();
    frame->state = machine.state();
    frame->firmware = machine.firmware();
    frame->picture = picture_;
    frame->beam = session_.raster().beam();
    frame->sound = std::exchange(unsentSound_, {});
    frame->busy = debugger.inPast() ? machine.peek(sysvar::RUNF) != 0 : session_.runner().busy();
    frame->speed = measuredSpeed_;
    frame->code = session_.runner().blocks();
    frame->tape = session_.tapeWatch();
    for (unsigned deck = 0; deck < machine::deckCount; ++deck)
        frame->tapeLengths[deck] = machine.tape(deck).length;
    frame->stop = session_.stop();
    frame->earliest = debugger.history().earliest();
    frame->latest = debugger.history().latest();
    for (const debug::Trap& trap : debugger.traps().list)
        frame->trapHits[trap.id] = trap.hits;
    if (debugger.traffic)
        frame->traffic = std::make_shared<debug::Traffic>(debugger.traffic->traffic());
    frame->profile = profile_;
    if (debugger.interrupts)
        frame->interrupts = debugger.interrupts->runs();
    return frame;
}

}  // namespace dai::qt
