#include "emulator/qt/host_paddles.h"

#include "emulator/debug/session.h"
#include "emulator/qt/emulator.h"
#include "emulator/qt/host_keys.h"
#include "emulator/qt/screen_widget.h"

#include <QKeyEvent>

namespace dai::qt {
namespace {

constexpr int lastPosition = 255;
constexpr int stepsPerFrame = 3;
constexpr int shortestPressFrames = 4;
/// Eight steps for a notch.
constexpr int wheelUnitsPerStep = QWheelEvent::DefaultDeltasPerStep / 8;

}  // namespace

HostPaddles::HostPaddles(ScreenWidget& screen, Emulator& emulator)
    : QObject(&screen), screen_(screen), emulator_(emulator) {
    screen.installEventFilter(this);
    connect(&emulator, &Emulator::frameReady, this, &HostPaddles::nextFrame);
}

void HostPaddles::setSource(unsigned paddle, Source source) {
    const bool keys = source == Source::arrowKeys || source == Source::letterKeys;
    const int rest = keys ? (lastPosition + 1) / 2 : 0;
    paddles_[paddle] = {source, {rest, rest, rest}, true};
    tellMachine();
}

bool HostPaddles::eventFilter(QObject* /*watched*/, QEvent* event) {
    switch (event->type()) {
    case QEvent::MouseMove:
    case QEvent::MouseButtonPress:
    case QEvent::MouseButtonDblClick:
    case QEvent::MouseButtonRelease: {
        const auto& mouse = *static_cast<QMouseEvent*>(event);
        point(mouse.position());
        if (mouse.button() == Qt::LeftButton)
            press(Source::mouse, event->type() != QEvent::MouseButtonRelease);
        break;
    }
    case QEvent::Wheel:
        wheel_ += static_cast<QWheelEvent*>(event)->angleDelta().y();
        turn(Source::mouse, 2, wheel_ / wheelUnitsPerStep);
        wheel_ %= wheelUnitsPerStep;
        break;
    case QEvent::KeyPress:
    case QEvent::KeyRelease: keyChanged(*static_cast<QKeyEvent*>(event)); break;
    case QEvent::FocusOut:
    case QEvent::WindowDeactivate:
    case QEvent::Hide:
        held_.clear();
        for (Paddle& paddle : paddles_)
            paddle.pressed = false;
        return false;
    default: return false;
    }
    tellMachine();
    return false;
}

void HostPaddles::point(QPointF position) {
    // The second axis rises upwards, as the DAI's Y does.
    const QRect area = screen_.pictureRect();
    set(Source::mouse, 0, qRound((position.x() - area.left()) * lastPosition / (area.width() - 1)));
    set(Source::mouse, 1,
        qRound((area.bottom() - position.y()) * lastPosition / (area.height() - 1)));
}

void HostPaddles::keyChanged(const QKeyEvent& event) {
    constexpr Source arrows = Source::arrowKeys, letters = Source::letterKeys;
    static const std::map<int, Control> controls{{Qt::Key_Left, {arrows, 0, -1}},
                                                 {Qt::Key_Right, {arrows, 0, 1}},
                                                 {Qt::Key_Down, {arrows, 1, -1}},
                                                 {Qt::Key_Up, {arrows, 1, 1}},
                                                 {Qt::Key_PageDown, {arrows, 2, -1}},
                                                 {Qt::Key_PageUp, {arrows, 2, 1}},
                                                 {Qt::Key_End, {arrows}},
                                                 {Qt::Key_A, {letters, 0, -1}},
                                                 {Qt::Key_D, {letters, 0, 1}},
                                                 {Qt::Key_S, {letters, 1, -1}},
                                                 {Qt::Key_W, {letters, 1, 1}},
                                                 {Qt::Key_Q, {letters, 2, -1}},
                                                 {Qt::Key_E, {letters, 2, 1}},
                                                 {Qt::Key_F, {letters}}};
    if (event.isAutoRepeat())
        return;
    if (event.type() == QEvent::KeyRelease) {
        if (const auto key = held_.extract(identityOf(event)); key && key.mapped().direction == 0)
            press(key.mapped().source, false);
        return;
    }
    const auto found = controls.find(legendInPlaceOf(event));
    if (found == controls.end() || isShortcut(event))
        return;
    const Control& control = found->second;
    held_.insert_or_assign(identityOf(event), control);
    if (control.direction == 0)
        press(control.source, true);
    else
        turn(control.source, control.axis, control.direction);
}

void HostPaddles::set(Source source, unsigned axis, int position) {
    position = std::clamp(position, 0, lastPosition);
    for (Paddle& paddle : paddles_) {
        if (paddle.source == source && std::exchange(paddle.axes[axis], position) != position)
            paddle.moved = true;
    }
}

void HostPaddles::turn(Source source, unsigned axis, int steps) {
    if (const auto paddle = std::ranges::find(paddles_, source, &Paddle::source);
        paddle != paddles_.end())
        set(source, axis, paddle->axes[axis] + steps);
}

void HostPaddles::press(Source source, bool down) {
    for (Paddle& paddle : paddles_) {
        if (paddle.source != source)
            continue;
        paddle.pressed = down;
        if (down && !emulator_.frame()->paused())
            paddle.framesToHold = shortestPressFrames;
    }
}

void HostPaddles::nextFrame() {
    for (const auto& [key, control] : held_)
        turn(control.source, control.axis, control.direction * stepsPerFrame);
    for (Paddle& paddle : paddles_)
        paddle.framesToHold = std::max(paddle.framesToHold - 1, 0);
    tellMachine();
}

void HostPaddles::tellMachine() {
    // A passing mouse must not alter a paused machine, or cost a replay its future.
    const Frame& frame = *emulator_.frame();
    if (frame.paused() || frame.state.now < frame.latest)
        return;
    for (unsigned number = 0; number < paddleCount; ++number) {
        Paddle& paddle = paddles_[number];
        const bool down = paddle.pressed || paddle.framesToHold > 0;
        if (!paddle.moved && down == frame.state.devices.controls.buttons[number])
            continue;
        emulator_.perform([number, paddle, down](debug::Session& session) {
            if (session.debugger().inPast())
                return;
            session.change([&](machine::Machine& machine) {
                machine.controls().buttons[number] = down;
                for (unsigned axis = 0; paddle.moved && axis < axisCount; ++axis)
                    machine.controls().paddles[number * axisCount + axis] =
                        static_cast<Byte>(paddle.axes[axis]);
            });
        });
        paddle.moved = false;
    }
}

}  // namespace dai::qt
