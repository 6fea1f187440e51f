#include "emulator/qt/scaler.h"

#include <algorithm>
#include <bitset>
#include <cmath>

namespace dai::qt {
namespace {

constexpr unsigned wholeWeight = 256;

/// Adds up weighted colours, red and blue in one multiplication.
struct Mix {
    static constexpr QRgb redAndBlue = 0xFF00FF, green = 0x00FF00, opaque = 0xFF000000;

    void add(QRgb colour, unsigned weight) {
        outer += (colour & redAndBlue) * weight;
        middle += (colour & green) * weight;
    }
    [[nodiscard]] QRgb result() const {
        return opaque | (outer / wholeWeight & redAndBlue) | (middle / wholeWeight & green);
    }

    QRgb outer = 0;
    QRgb middle = 0;
};

/// The light that a source pixel gives from its start up to the fraction `part` of it.
double lightUpTo(double part, bool gaps) {
    constexpr double gapStart = 0.6;
    constexpr double gapDimming = 0.55;
    part = std::clamp(part, 0.0, 1.0);
    return gaps && part > gapStart ? part - (part - gapStart) * gapDimming : part;
}

}  // namespace

std::vector<Scaler::Cover> Scaler::covers(int from, int to, bool gaps) {
    std::vector<Cover> all;
    for (int index = 0; index < to; ++index) {
        const double start = 1.0 * index * from / to;
        const double end = 1.0 * (index + 1) * from / to;
        Cover cover{index * from / to, {}};
        // Rounding the running total keeps the sum exact, and with it the palette's colours.
        double light = 0;
        unsigned given = 0;
        for (int source = cover.first; source * to < (index + 1) * from; ++source) {
            light += lightUpTo(end - source, gaps) - lightUpTo(start - source, gaps);
            const auto total =
                static_cast<unsigned>(std::lround(wholeWeight * light / (end - start)));
            cover.weights.push_back(total - std::exchange(given, total));
        }
        all.push_back(std::move(cover));
    }
    return all;
}

void Scaler::configure(QSize size, bool scanLines) {
    if (size == image_.size() && scanLines == scanLines_)
        return;
    scanLines_ = scanLines;
    image_ = QImage(size, QImage::Format_RGB32);
    wideLines_ = QImage(size.width(), machine::visibleLineCount, QImage::Format_RGB32);
    columns_ = covers(machine::pictureWidth, size.width(), false);
    rows_ = covers(machine::visibleLineCount, size.height(), scanLines);
    shown_.reset();
}

QRect Scaler::update(const machine::Picture& picture) {
    if (image_.isNull())
        return {};
    std::bitset<machine::visibleLineCount> changed;
    for (int line = 0; line < machine::visibleLineCount; ++line) {
        const int y = machine::firstVisibleLine + line;
        if (shown_ && std::equal(picture.row(y), picture.row(y + 1), shown_->row(y)))
            continue;
        changed.set(static_cast<std::size_t>(line));
        scaleAcross(picture.row(y), reinterpret_cast<QRgb*>(wideLines_.scanLine(line)));
    }
    shown_ = picture;

    QRect dirty;
    for (int y = 0; const Cover& row : rows_) {
        bool stale = false;
        for (std::size_t i = 0; i < row.weights.size(); ++i)
            stale = stale || changed[static_cast<std::size_t>(row.first) + i];
        if (stale) {
            scaleDown(y);
            dirty |= QRect(0, y, image_.width(), 1);
        }
        ++y;
    }
    return dirty;
}

void Scaler::scaleAcross(const Byte* pixels, QRgb* out) const {
    for (const Cover& column : columns_) {
        Mix mix;
        const Byte* pixel = pixels + column.first;
        for (const unsigned weight : column.weights)
            mix.add(machine::palette[*pixel++].rgb, weight);
        *out++ = mix.result();
    }
}

void Scaler::scaleDown(int y) {
    const Cover& row = rows_[static_cast<std::size_t>(y)];
    const int width = image_.width();
    const auto* top = reinterpret_cast<const QRgb*>(wideLines_.constScanLine(row.first));
    auto* out = reinterpret_cast<QRgb*>(image_.scanLine(y));
    if (row.weights.front() == wholeWeight) {
        std::copy_n(top, width, out);
        return;
    }
    for (int x = 0; x < width; ++x) {
        Mix mix;
        for (int offset = x; const unsigned weight : row.weights)
            mix.add(top[std::exchange(offset, offset + width)], weight);
        out[x] = mix.result();
    }
}

}  // namespace dai::qt
