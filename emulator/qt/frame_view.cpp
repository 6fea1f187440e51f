#include "emulator/qt/frame_view.h"

#include "emulator/qt/emulator.h"

#include <QEvent>

namespace dai::qt {

FrameView::FrameView(Emulator& emulator, std::vector<Meter> meters)
    : emulator_(emulator), meters_(std::move(meters)), frame_(emulator.frame()) {
    connect(&emulator, &Emulator::frameReady, this, &FrameView::follow);
}

void FrameView::setMeters(std::vector<Meter> meters) {
    for (const Meter meter : std::exchange(meters_, std::move(meters)))
        emulator_.want(meter, this, false);
    follow();
}

bool FrameView::event(QEvent* event) {
    // A dock behind another's tab is not hidden but moved out of the window, so a paint is the
    // only sign of its return.
    const auto type = event->type();
    if (type == QEvent::Show || type == QEvent::Hide || (type == QEvent::Paint && !inSight_))
        QMetaObject::invokeMethod(this, &FrameView::follow, Qt::QueuedConnection);
    return QWidget::event(event);
}

void FrameView::follow() {
    inSight_ = isVisible() && !window()->isMinimized() &&
               window()->rect().intersects({mapTo(window(), QPoint()), size()});
    for (const Meter meter : meters_)
        emulator_.want(meter, this, inSight_);
    if (inSight_) {
        frame_ = emulator_.frame();
        refresh(*frame_);
    }
}

}  // namespace dai::qt
