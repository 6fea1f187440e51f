// What the debugger's panels have in common.
#pragma once

#include "app/inspectors/number_text.h"
#include "emulator/qt/frame_view.h"

#include <QCoreApplication>
#include <QElapsedTimer>

class QTreeView;

namespace dai::app {

/// A flat list of rows in the font of code, with no frame.
void styleAsList(QTreeView& view, const QString& id, const QString& accessibleName);

/// Faint text in the middle of the view, for as long as it has no rows.
void setPlaceholder(QTreeView& view, const QString& text);

/// What changes are marked against: while paused the stop before, and else the frame shown before.
class Baseline {
public:
    void follow(const qt::FramePointer& frame);
    /// From the latest frame, since older ones cannot be compared with it.
    void restart() { earlier_ = lastStop_ = last_; }
    /// Never null once a frame has been followed.
    [[nodiscard]] const qt::FramePointer& frame() const { return earlier_; }

private:
    qt::FramePointer last_, lastStop_, earlier_;
};

/// A panel whose insides are made when it is first seen. While the machine runs, it is refreshed
/// only as often as numbers can be read.
class DebugPanel : public qt::FrameView {
public:
    using FrameView::FrameView;

    /// A dock needs one before there is a layout to give it.
    [[nodiscard]] QSize minimumSizeHint() const override {
        return FrameView::minimumSizeHint().expandedTo({120, 60});
    }

protected:
    virtual void build() = 0;
    virtual void display(const qt::Frame& frame) = 0;
    [[nodiscard]] bool isBuilt() const { return built_; }
    void ensureBuilt();
    /// For when something other than the frame has changed.
    void redisplay();

private:
    void refresh(const qt::Frame& frame) final;

    QElapsedTimer shown_;
    bool built_ = false;
    bool wasPaused_ = false;
};

}  // namespace dai::app
