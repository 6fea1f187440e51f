#pragma once

#include "emulator/qt/frame.h"

#include <QWidget>

namespace dai::qt {

class Emulator;

/// A widget that shows the latest frame. While it is out of sight, behind another tab included,
/// it does no work and its meters are off.
class FrameView : public QWidget {
    Q_OBJECT
public:
    explicit FrameView(Emulator& emulator, std::vector<Meter> meters = {});

protected:
    /// Called for each frame while in sight, and on coming into sight.
    virtual void refresh(const Frame& frame) = 0;

    [[nodiscard]] Emulator& emulator() const { return emulator_; }
    /// The frame last given to refresh(), or the first one. Never null.
    [[nodiscard]] const FramePointer& frame() const { return frame_; }
    void setMeters(std::vector<Meter> meters);
    bool event(QEvent* event) override;

private:
    void follow();

    Emulator& emulator_;
    std::vector<Meter> meters_;
    FramePointer frame_;
    bool inSight_ = false;
};

}  // namespace dai::qt
