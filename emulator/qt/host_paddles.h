#pragma once

#include <QObject>

#include <array>
#include <cstdint>
#include <map>

class QKeyEvent;

namespace dai::qt {

class Emulator;
class ScreenWidget;

/// Works the two paddles from the mouse or the keys on the screen. It only watches the events, so
/// keys still reach the DAI's keyboard.
class HostPaddles final : public QObject {
public:
    enum class Source { nothing, mouse, arrowKeys, letterKeys };
    static constexpr unsigned paddleCount = 2;

    HostPaddles(ScreenWidget& screen, Emulator& emulator);

    void setSource(unsigned paddle, Source source);

private:
    static constexpr unsigned axisCount = 3;

    struct Paddle {
        Source source = Source::nothing;
        std::array<int, axisCount> axes{};
        bool moved = false;  ///< Since the machine was last told.
        bool pressed = false;
        int framesToHold = 0;  ///< So that a program sees even the shortest click.
    };
    /// What a key does: it turns an axis, or with no direction it is the button.
    struct Control {
        Source source;
        unsigned axis = 0;
        int direction = 0;
    };

    bool eventFilter(QObject* watched, QEvent* event) override;
    void point(QPointF position);
    void keyChanged(const QKeyEvent& event);
    void set(Source source, unsigned axis, int position);
    void turn(Source source, unsigned axis, int steps);
    void press(Source source, bool down);
    void nextFrame();
    void tellMachine();

    ScreenWidget& screen_;
    Emulator& emulator_;
    std::array<Paddle, paddleCount> paddles_;
    std::map<std::uint32_t, Control> held_;
    int wheel_ = 0;  ///< The part of a step that a fine wheel has turned.
};

}  // namespace dai::qt
