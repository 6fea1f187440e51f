#pragma once

#include "emulator/qt/scaler.h"

#include <QWidget>

#include <functional>

namespace dai::qt {

/// The DAI's picture at 4:3, with a frame round it that lights up while it has the keyboard.
class ScreenWidget final : public QWidget {
    Q_OBJECT
public:
    /// Paints over the picture, in the widget's coordinates.
    using Overlay = std::function<void(QPainter&)>;

    explicit ScreenWidget(QWidget* parent = nullptr);

    void setPicture(std::shared_ptr<const machine::Picture> picture);
    void setScanLines(bool shown);
    /// Call update() when what it paints has changed.
    void addOverlay(Overlay overlay) { overlays_.push_back(std::move(overlay)); }

    /// Where the picture is in the widget.
    [[nodiscard]] QRect pictureRect() const;
    /// From a pixel and scan line of machine::Picture to the widget's coordinates.
    [[nodiscard]] QTransform pictureToWidget() const;

    [[nodiscard]] QSize sizeHint() const override { return {480, 360}; }
    [[nodiscard]] QSize minimumSizeHint() const override { return {160, 120}; }

signals:
    /// The pixel of machine::Picture under the mouse; nothing once it has left the picture.
    void pointed(std::optional<QPoint> pixel);
    void clicked(QPoint pixel);

private:
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;
    [[nodiscard]] std::optional<QPoint> pixelAt(QPointF position) const;
    QRect rescale();

    std::shared_ptr<const machine::Picture> picture_ = std::make_shared<machine::Picture>();
    Scaler scaler_;
    bool scanLines_ = false;
    std::vector<Overlay> overlays_;
};

}  // namespace dai::qt
