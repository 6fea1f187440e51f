#pragma once

#include "emulator/debug/session.h"
#include "emulator/qt/audio_output.h"
#include "emulator/qt/frame.h"
#include "emulator/qt/tape_reporter.h"

#include <QElapsedTimer>
#include <QTimer>

namespace dai::qt {

/// Lives on the machine's thread: it paces the session by the clock, plays its sound and sends out
/// frames. Only Emulator talks to it.
class Worker final : public QObject {
    Q_OBJECT
public:
    Worker(const std::shared_ptr<const machine::Firmware>& firmware, machine::Options options);

    [[nodiscard]] debug::Session& session() { return session_; }
    [[nodiscard]] AudioOutput& audio() { return audio_; }
    [[nodiscard]] machine::SoundRenderer& sound() { return sound_; }
    [[nodiscard]] TapeReporter& tapes() { return tapes_; }
    [[nodiscard]] FramePointer makeFrame();

    void setSpeed(double speed);
    void setWarp(bool warp) { warp_ = warp; }
    void setMeter(Meter meter, bool wanted);

    /// Before each command, so that none can cost a recording.
    void reportTapes();
    /// After each command: gets a resumed machine going, and shows a paused one as it now is.
    void commandDone();
    /// The window has dealt with the last frame, and can take another.
    void frameTaken();

signals:
    void frameReady(dai::qt::FramePointer frame, dai::debug::News news);

private:
    void tick();
    void runAtSpeed();
    void runFlatOut();
    void measureSpeed();
    void offerFrame();

    debug::Session session_;
    machine::SoundRenderer sound_;
    machine::SoundBlock unsentSound_;
    AudioOutput audio_{this};
    TapeReporter tapes_{this};
    qint64 tapesReportedAt_ = 0;
    QTimer timer_{this};
    QElapsedTimer clock_;
    double due_ = 0;     ///< When the next frame should begin, in milliseconds of clock_.
    Ticks reached_ = 0;  ///< By the last tick(). A new run sets the machine's clock back.
    double speed_ = 1;
    bool warp_ = false;

    double measuredSpeed_ = 1;
    qint64 measuredSince_ = 0;
    Ticks ticksRun_ = 0;

    bool frameWaiting_ = false;  ///< One is on its way to the window.
    bool changed_ = false;       ///< Since that one was made.
    std::shared_ptr<const machine::Picture> picture_;
    std::shared_ptr<const debug::Profile> profile_;
    qint64 profileCopiedAt_ = 0;
};

}  // namespace dai::qt
