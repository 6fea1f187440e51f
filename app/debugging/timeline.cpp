#include "app/debugging/timeline.h"

#include "app/shell/chrome.h"
#include "app/workbench.h"
#include "emulator/debug/session.h"
#include "emulator/qt/emulator.h"

#include <QCoreApplication>
#include <QLabel>
#include <QMouseEvent>
#include <QSlider>
#include <QStyle>
#include <QToolBar>

namespace dai::app {
namespace {

/// It spans the history however long that is, so that nothing is repainted while the machine is
/// live.
class Timeline final : public QSlider {
    Q_DECLARE_TR_FUNCTIONS(Timeline)
public:
    Timeline(qt::Emulator& emulator, QLabel& label)
        : QSlider(Qt::Horizontal), emulator_(emulator), label_(label) {
        setObjectName("timeline");
        setAccessibleName(tr("Timeline"));
        setToolTip(tr("Drag to go back in time. The arrow keys move by a frame, Page Up and Page "
                      "Down by a second."));
        setRange(0, positions);
        setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
        setMinimumWidth(60);
        setFocusPolicy(Qt::StrongFocus);
        label.setObjectName("timelineLabel");
        label.setAlignment(Qt::AlignCenter);
        label.setMinimumWidth(label.fontMetrics().horizontalAdvance("-888.88 s") + 4);
        follow(emulator.frame());
        connect(&emulator, &qt::Emulator::frameReady, this, &Timeline::follow);
        connect(this, &QSlider::actionTriggered, this, &Timeline::act);
    }

private:
    static constexpr int positions = 1'000'000;

    void follow(const qt::FramePointer& frame) {
        const Ticks behind = frame->latest - frame->state.now;
        const double seconds = static_cast<double>(behind) / ticksPerSecond;
        label_.setText(behind == 0      ? tr("now")
                       : seconds < 0.01 ? tr("-%1 µs").arg(qRound(seconds * 1e6))
                                        : tr("-%L1 s").arg(seconds, 0, 'f', 2));
        const Ticks length = std::max<Ticks>(frame->latest - frame->earliest, 1);
        if (!isSliderDown() && !seeking_)
            setValue(static_cast<int>(positions - behind * positions / length));
    }

    void act(int action) {
        const qt::Frame& frame = *emulator_.frame();
        const Ticks from = wanted_.value_or(seeking_.value_or(frame.state.now));
        switch (action) {
        case SliderSingleStepAdd: return seek(from + machine::ticksPerFrame);
        case SliderSingleStepSub: return seek(from - machine::ticksPerFrame);
        case SliderPageStepAdd: return seek(from + ticksPerSecond);
        case SliderPageStepSub: return seek(from - ticksPerSecond);
        default: break;
        }
        seek(sliderPosition() == positions
                 ? never
                 : frame.earliest + (frame.latest - frame.earliest) * sliderPosition() / positions);
    }

    /// One request is under way at a time, and of those that come meanwhile only the last counts.
    void seek(Ticks time) {
        wanted_ = time;
        if (seeking_)
            return;
        seeking_ = std::exchange(wanted_, std::nullopt);
        emulator_.ask(
            [time](debug::Session& session) {
                session.goTo({time, {}});
                return true;
            },
            this,
            [this](bool) {
                seeking_.reset();
                if (wanted_)
                    seek(*wanted_);
            });
    }

    /// A click takes the handle there, and does not page.
    void mousePressEvent(QMouseEvent* event) override {
        if (event->button() == Qt::LeftButton) {
            const int handle = style()->pixelMetric(QStyle::PM_SliderLength, nullptr, this);
            setSliderDown(true);
            setSliderPosition(QStyle::sliderValueFromPosition(
                0, positions, event->pos().x() - handle / 2, width() - handle));
        }
        QSlider::mousePressEvent(event);
    }
    void mouseReleaseEvent(QMouseEvent* event) override {
        QSlider::mouseReleaseEvent(event);
        setSliderDown(false);
    }
    /// The wheel passes over the tool bar too easily to be allowed to stop the machine.
    void wheelEvent(QWheelEvent* event) override { event->ignore(); }

    qt::Emulator& emulator_;
    QLabel& label_;
    std::optional<Ticks> seeking_;
    std::optional<Ticks> wanted_;
};

}  // namespace

void addTimeline(const Workbench& workbench) {
    auto* label = new QLabel;
    workbench.chrome.toolBar().addWidget(new Timeline(workbench.emulator, *label));
    workbench.chrome.toolBar().addWidget(label);
}

}  // namespace dai::app
