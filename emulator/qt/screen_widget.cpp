#include "emulator/qt/screen_widget.h"

#include <QMouseEvent>
#include <QPainter>

namespace dai::qt {
namespace {

constexpr int focusFrameWidth = 3;

}  // namespace

ScreenWidget::ScreenWidget(QWidget* parent) : QWidget(parent) {
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setAccessibleName(tr("The DAI's screen"));
}

void ScreenWidget::setPicture(std::shared_ptr<const machine::Picture> picture) {
    if (picture == picture_)
        return;
    picture_ = std::move(picture);
    if (!isVisible())
        return;
    const QRectF dirty = rescale();
    const qreal scale = devicePixelRatio();
    update(QRectF(dirty.topLeft() / scale, dirty.size() / scale)
               .toAlignedRect()
               .translated(pictureRect().topLeft()));
}

void ScreenWidget::setScanLines(bool shown) {
    scanLines_ = shown;
    update();
}

QRect ScreenWidget::pictureRect() const {
    const int margin = window()->isFullScreen() ? 0 : 2 * focusFrameWidth;
    const int unit = std::max(std::min((width() - margin) / 4, (height() - margin) / 3), 1);
    return {(width() - 4 * unit) / 2, (height() - 3 * unit) / 2, 4 * unit, 3 * unit};
}

QTransform ScreenWidget::pictureToWidget() const {
    const QRectF area = pictureRect();
    return QTransform::fromTranslate(area.left(), area.top())
        .scale(area.width() / machine::pictureWidth, area.height() / machine::visibleLineCount)
        .translate(0, -machine::firstVisibleLine);
}

QRect ScreenWidget::rescale() {
    scaler_.configure(pictureRect().size() * devicePixelRatio(), scanLines_);
    return scaler_.update(*picture_);
}

void ScreenWidget::paintEvent(QPaintEvent* /*event*/) {
    rescale();
    QPainter painter(this);
    const QRect area = pictureRect();
    const bool fullScreen = window()->isFullScreen();
    for (const QRect& part : QRegion(rect()) - area)
        painter.fillRect(part, fullScreen ? QColor(Qt::black) : palette().color(QPalette::Window));
    if (hasFocus() && !fullScreen) {
        const QRect frame =
            area.adjusted(-focusFrameWidth, -focusFrameWidth, focusFrameWidth, focusFrameWidth);
        for (const QRect& part : QRegion(frame) - area)
            painter.fillRect(part, palette().highlight());
    }
    painter.drawImage(area, scaler_.image());
    painter.setClipRect(area);
    for (const Overlay& overlay : overlays_) {
        painter.save();
        overlay(painter);
        painter.restore();
    }
}

std::optional<QPoint> ScreenWidget::pixelAt(QPointF position) const {
    if (!pictureRect().contains(static_cast<int>(position.x()), static_cast<int>(position.y())))
        return std::nullopt;
    const QPointF pixel = pictureToWidget().inverted().map(position);
    return QPoint(static_cast<int>(pixel.x()), static_cast<int>(pixel.y()));
}

void ScreenWidget::mouseMoveEvent(QMouseEvent* event) { emit pointed(pixelAt(event->position())); }

void ScreenWidget::mousePressEvent(QMouseEvent* event) {
    if (const auto pixel = pixelAt(event->position()); pixel && event->button() == Qt::LeftButton)
        emit clicked(*pixel);
}

void ScreenWidget::leaveEvent(QEvent* /*event*/) { emit pointed(std::nullopt); }

}  // namespace dai::qt
