#pragma once

#include "emulator/machine/picture.h"

#include <QImage>

#include <optional>

namespace dai::qt {

/// Scales the visible part of a picture to any size. Each pixel is the average of what it covers,
/// so dots stay sharp and evenly wide, and only their edges blend. Unchanged lines cost nothing.
class Scaler {
public:
    void configure(QSize size, bool scanLines);
    /// Returns the part of image() that changed.
    QRect update(const machine::Picture& picture);
    [[nodiscard]] const QImage& image() const { return image_; }

private:
    /// The source pixels that one pixel of the image covers, and their shares of 256.
    struct Cover {
        int first = 0;
        std::vector<unsigned> weights;
    };

    static std::vector<Cover> covers(int from, int to, bool gaps);
    void scaleAcross(const Byte* pixels, QRgb* out) const;
    void scaleDown(int y);

    QImage image_;
    QImage wideLines_;  ///< The scan lines at the image's width.
    bool scanLines_ = false;
    std::vector<Cover> columns_;
    std::vector<Cover> rows_;
    std::optional<machine::Picture> shown_;
};

}  // namespace dai::qt
