#pragma once

#include "common/diagnostic.h"
#include "emulator/control/run_watch.h"
#include "emulator/qt/frame.h"

#include <QPointer>
#include <QThread>

#include <set>

namespace dai::debug {
class Session;
struct News;
}  // namespace dai::debug

namespace dai::qt {

class Worker;

/// The window's one way to the machine, which runs on a thread of its own. Commands go there in
/// order, and immutable frames come back, never more than one waiting.
class Emulator final : public QObject {
    Q_OBJECT
public:
    /// Throws Error if the firmware shows no prompt.
    Emulator(const std::shared_ptr<const machine::Firmware>& firmware, machine::Options options);
    ~Emulator() override;

    /// The latest; never null.
    [[nodiscard]] const FramePointer& frame() const { return frame_; }

    /// Runs the command on the machine's thread, so it must hold copies and not refer to widgets.
    /// An Error that it throws comes back as failed().
    void perform(std::function<void(debug::Session&)> command);

    /// The same, and gives its result to `answer` on this thread, if `context` is still there.
    template <typename Question, typename Answer>
    void ask(Question question, QObject* context, Answer answer) {
        perform([this, question, guard = QPointer(context), answer](debug::Session& session) {
            reply([guard, answer, result = question(session)] {
                if (guard)
                    answer(result);
            });
        });
    }

    /// 1 is a real DAI's, and infinity as fast as can be.
    void setSpeed(double speed);
    /// As fast as can be for a while, whatever the speed.
    void setWarp(bool warp);
    /// From 0 to 1.
    void setVolume(float volume);
    void setMuted(unsigned source, bool muted);
    /// Plays through the system's default device from now on, whichever that becomes.
    void enableAudio();
    /// A meter runs for as long as any owner wants it.
    void want(Meter meter, const QObject* owner, bool wanted);

signals:
    void frameReady(const dai::qt::FramePointer& frame);

    // These follow the frame in which they happened.
    /// The machine has paused, or was moved in time.
    void stopped(const dai::qt::FramePointer& frame);
    /// In the DAI's characters.
    void printed(const std::string& text);
    void serialSent(const dai::Bytes& bytes);
    void runEnded(const dai::control::Outcome& outcome);
    /// A program that was typed or loaded in the machine has been overwritten; this is its text.
    void programRescued(const std::string& source);

    /// A deck has been recorded on, or holds another tape; null if it is empty. It comes before the
    /// answer to any later command.
    void tapeChanged(unsigned deck, const std::shared_ptr<const dai::machine::TapeSignal>& tape);

    void failed(const dai::Diagnostic& fault);
    void audioAvailabilityChanged(bool available);

private:
    void post(std::function<void(Worker&)> command);
    /// Called on the machine's thread.
    void reply(std::function<void()> action);
    void take(const FramePointer& frame, const debug::News& news);

    QThread thread_;
    Worker* worker_;
    FramePointer frame_;
    std::map<Meter, std::set<const QObject*>> meterOwners_;
};

}  // namespace dai::qt
