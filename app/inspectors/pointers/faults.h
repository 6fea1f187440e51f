#pragma once

#include <QLabel>

namespace dai::qt {
struct Frame;
}

namespace dai::app {

/// Says in words what is impossible about the pointers. It is hidden while nothing is.
class FaultBanner final : public QLabel {
    Q_OBJECT
public:
    explicit FaultBanner(QWidget* parent);

    /// A sentence for each, the gravest first.
    [[nodiscard]] static QStringList faultsOf(const qt::Frame& frame);

    /// Call for each frame. While the machine runs, a fault must last to be shown, since the
    /// firmware cannot move all its pointers at once.
    void check(const qt::Frame& frame);

private:
    void paintEvent(QPaintEvent* event) override;

    QStringList lastFound_;
    int framesToNextCheck_ = 0;
};

}  // namespace dai::app
