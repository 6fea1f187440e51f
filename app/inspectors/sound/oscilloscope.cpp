#include "app/inspectors/sound/oscilloscope.h"

#include "emulator/machine/machine.h"
#include "emulator/qt/frame.h"

#include <QPainter>

namespace dai::app {
namespace {

/// Three periods of the lowest tone.
constexpr std::ptrdiff_t samplesKept = 4800;
constexpr std::ptrdiff_t usualSweep = machine::defaultSampleRate / 100;
constexpr float faintestSample = 0.02F;

machine::SoundBlock soundOfChipsAlone(const qt::Frame& frame) {
    // The first frames let the mixer's high-pass filter settle.
    constexpr int frames = 10;
    machine::Machine copy(frame.firmware);
    machine::MachineState& state = copy.state();
    state = frame.state;
    state.cpu.halted = true;
    state.cpu.interruptsEnabled = false;
    state.devices.decks = {};
    machine::SoundRenderer renderer;
    copy.run(state.now + frames * machine::ticksPerFrame, {.sound = &renderer});
    return renderer.take();
}

}  // namespace

void Oscilloscope::take(const qt::Frame& frame) {
    const bool moved = std::exchange(time_, frame.state.now) != frame.state.now;
    if (!moved && !frame.paused())
        return;
    const bool live = !frame.paused() && !frame.sound.stereo.empty();
    const auto sources = live ? frame.sound.sources : soundOfChipsAlone(frame).sources;
    for (unsigned source = 0; source < samples_.size(); ++source) {
        std::vector<float>& kept = samples_[source];
        kept.insert(kept.end(), sources[source].begin(), sources[source].end());
        kept.erase(kept.begin(), kept.end() - std::min(std::ssize(kept), samplesKept));
    }
}

Oscilloscope::Trace Oscilloscope::trace(unsigned source) const {
    const std::vector<float>& samples = samples_[source];
    const std::ptrdiff_t count = std::ssize(samples);
    // The last rise through zero before `end`, or 0.
    const auto riseBefore = [&samples](std::ptrdiff_t end) {
        std::ptrdiff_t at = std::max<std::ptrdiff_t>(end - 1, 0);
        while (at > 0 && !(samples.begin()[at - 1] < -faintestSample &&
                           samples.begin()[at] >= -faintestSample))
            --at;
        return at;
    };
    std::ptrdiff_t length = usualSweep, end = count;
    if (source != machine::noiseSource) {
        const std::ptrdiff_t last = riseBefore(count), before = riseBefore(last);
        // A tone that has ended must not stay in view.
        if (const std::ptrdiff_t period = last - before; before > 0 && count - last <= period + 1) {
            length = std::clamp(usualSweep, 2 * period, 8 * period);
            end = last;
        }
    }
    Trace trace(samples.begin() + std::max<std::ptrdiff_t>(end - length, 0), samples.begin() + end);
    if (std::ranges::all_of(trace, [](float sample) { return std::abs(sample) < faintestSample; }))
        trace.clear();
    return trace;
}

void Oscilloscope::paint(QPainter& painter, const QRect& area, const Trace& trace,
                         const QColor& colour) {
    // The mixer's filter makes the edges of low tones overshoot.
    constexpr float fullScale = 1.2F;
    QColor wash = colour;
    wash.setAlpha(trace.empty() ? 110 : 45);
    const int middle = area.center().y(), reach = (area.height() - 1) / 2;
    if (trace.empty())
        return painter.fillRect(area.left(), middle, area.width(), 1, wash);

    const auto yOf = [&](float sample) {
        return middle -
               std::clamp(qRound(sample / fullScale * static_cast<float>(reach)), -reach, reach);
    };
    const std::ptrdiff_t count = std::ssize(trace);
    for (int x = 0; x < area.width(); ++x) {
        // Each column shares a sample with the next, which joins them.
        const auto [lowest, highest] =
            std::minmax_element(trace.begin() + x * (count - 1) / area.width(),
                                trace.begin() + (x + 1) * (count - 1) / area.width() + 1);
        const int top = yOf(*highest), bottom = yOf(*lowest), left = area.left() + x;
        painter.fillRect(
            QRect(QPoint(left, std::min(top, middle)), QPoint(left, std::max(bottom, middle))),
            wash);
        painter.fillRect(left, top, 1, bottom - top + 1, colour);
    }
}

}  // namespace dai::app
