#pragma once

#include "app/inspectors/sound/voice.h"

#include <QCoreApplication>
#include <QWidget>

#include <deque>

namespace dai::qt {
struct Frame;
}

namespace dai::app {

/// The last seconds of sound, scrolling away from a keyboard that stands for the present. Its
/// accessible description lists each source's notes.
class PianoRoll final : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(PianoRoll)
public:
    using Heard = std::array<bool, machine::soundSourceCount>;

    PianoRoll();

    void take(const qt::Frame& frame, const Voices& voices);
    /// The others are drawn faintly.
    void setHeard(Heard heard);
    [[nodiscard]] QSize minimumSizeHint() const override { return {120, 60}; }

private:
    /// A time for which a source kept its pitch and volume.
    struct Stroke {
        Ticks from = 0;
        Ticks until = 0;
        double pitch = 0;
        int volume = 0;
    };
    using Strokes = std::deque<Stroke>;

    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void paintGrid(QPainter& painter) const;
    void paintStrokes(QPainter& painter, unsigned source) const;
    void paintKeyboard(QPainter& painter) const;
    /// Fits the keyboard to the notes in view, and says what they are.
    void survey();
    [[nodiscard]] bool inView(const Stroke& stroke) const;
    [[nodiscard]] QRect notesArea() const;
    [[nodiscard]] int xOf(Ticks time) const;
    [[nodiscard]] QRect rowOf(double pitch) const;
    [[nodiscard]] QRect placeOf(const Stroke& stroke, unsigned source) const;
    [[nodiscard]] QString strokeAt(QPoint point) const;

    std::array<Strokes, machine::soundSourceCount> strokes_;
    Heard heard_{true, true, true, true};
    Ticks now_ = 0;
    int lowest_ = 48;
    int highest_ = 84;
    bool blank_ = true;
};

}  // namespace dai::app
