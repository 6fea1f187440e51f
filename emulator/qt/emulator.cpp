#include "emulator/qt/emulator.h"

#include "common/error.h"
#include "emulator/qt/worker.h"

#include <QAudioDevice>
#include <QMediaDevices>
#include <QTimer>

namespace dai::qt {
namespace {

/// When PulseAudio restarts, Qt 6.4 goes on listing the devices that have gone, and opening one of
/// them never returns. A second default gives such a list away.
QAudioDevice defaultOutput() {
    const QAudioDevice chosen = QMediaDevices::defaultAudioOutput();
    const bool stale = std::ranges::any_of(QMediaDevices::audioOutputs(), [&](const auto& other) {
        return other.isDefault() && other.id() != chosen.id();
    });
    return stale ? QAudioDevice() : chosen;
}

}  // namespace

Emulator::Emulator(const std::shared_ptr<const machine::Firmware>& firmware,
                   machine::Options options)
    : worker_(new Worker(firmware, options)), frame_(worker_->makeFrame()) {
    thread_.setObjectName("machine");
    worker_->moveToThread(&thread_);
    connect(&thread_, &QThread::finished, worker_, &QObject::deleteLater);
    connect(worker_, &Worker::frameReady, this, &Emulator::take);
    connect(&worker_->audio(), &AudioOutput::availabilityChanged, this,
            &Emulator::audioAvailabilityChanged);
    connect(&worker_->tapes(), &TapeReporter::changed, this, &Emulator::tapeChanged);
    thread_.start(QThread::HighPriority);
    post([](Worker&) {});
}

Emulator::~Emulator() {
    thread_.quit();
    thread_.wait();
}

void Emulator::post(std::function<void(Worker&)> command) {
    QMetaObject::invokeMethod(worker_, [this, worker = worker_, command = std::move(command)] {
        worker->reportTapes();
        try {
            command(*worker);
        } catch (const Error& error) {
            reply([this, fault = error.diagnostic()] { emit failed(fault); });
        }
        worker->commandDone();
    });
}

void Emulator::reply(std::function<void()> action) {
    QMetaObject::invokeMethod(this, std::move(action));
}

void Emulator::perform(std::function<void(debug::Session&)> command) {
    post([command = std::move(command)](Worker& worker) { command(worker.session()); });
}

void Emulator::setSpeed(double speed) {
    post([speed](Worker& worker) { worker.setSpeed(speed); });
}

void Emulator::setWarp(bool warp) {
    post([warp](Worker& worker) { worker.setWarp(warp); });
}

void Emulator::setVolume(float volume) {
    post([volume](Worker& worker) { worker.audio().setVolume(volume); });
}

void Emulator::setMuted(unsigned source, bool muted) {
    post([source, muted](Worker& worker) { worker.sound().setMuted(source, muted); });
}

void Emulator::enableAudio() {
    const auto openDefault = [this] {
        post([device = defaultOutput()](Worker& worker) { worker.audio().open(device); });
    };
    connect(new QMediaDevices(this), &QMediaDevices::audioOutputsChanged, this, openDefault);
    // Qt does not announce PulseAudio's devices, so while there is none it is asked again.
    constexpr int retryMilliseconds = 2000;
    auto* retry = new QTimer(this);
    retry->setSingleShot(true);
    connect(retry, &QTimer::timeout, this, openDefault);
    connect(this, &Emulator::audioAvailabilityChanged, retry, [retry](bool available) {
        available ? retry->stop() : retry->start(retryMilliseconds);
    });
    openDefault();
}

void Emulator::want(Meter meter, const QObject* owner, bool wanted) {
    auto& owners = meterOwners_[meter];
    if (wanted ? owners.insert(owner).second : owners.erase(owner) > 0)
        post([meter, any = !owners.empty()](Worker& worker) { worker.setMeter(meter, any); });
}

void Emulator::take(const FramePointer& frame, const debug::News& news) {
    // Acknowledged first, as a receiver may open a dialog, behind which the machine should go on.
    QMetaObject::invokeMethod(worker_, &Worker::frameTaken);
    frame_ = frame;
    emit frameReady(frame);
    if (!news.printed.empty())
        emit printed(news.printed);
    if (!news.serial.empty())
        emit serialSent(news.serial);
    for (const std::string& source : news.rescued)
        emit programRescued(source);
    for (const control::Outcome& outcome : news.endings)
        emit runEnded(outcome);
    if (news.stops > 0 && frame->paused())
        emit stopped(frame);
}

}  // namespace dai::qt
