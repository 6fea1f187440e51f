#include "emulator/media/edge_finder.h"

#include <algorithm>
#include <cmath>

namespace dai::media {
namespace {

constexpr double magnitudeSeconds = 0.005;
/// A smoothed signal need only be looked at about this often in the width of its average.
constexpr std::int64_t looksPerSmoothing = 3;
/// Below the quietest step of 16 bits, but above the rounding errors of the sums.
constexpr float quietest = 1e-6F;

}  // namespace

void RunningSum::append(std::span<const float> samples, std::size_t stride) {
    if (const std::size_t needed = 2 * reach_ + 1; sums_.size() > 8 * needed) {
        const auto surplus = static_cast<std::ptrdiff_t>(sums_.size() - needed);
        sums_.erase(sums_.begin(), sums_.begin() + surplus);
        first_ += surplus;
    }
    double sum = sums_.back();
    std::size_t to = sums_.size();
    sums_.resize(to + (samples.size() + stride - 1) / stride);
    for (std::size_t from = 0; from < samples.size(); from += stride)
        sums_[to++] = sum += samples[from];
}

EdgeFinder::EdgeFinder(Band band, int sampleRate)
    : secondsPerSample_(1.0 / sampleRate),
      smoothing_(std::max<std::int64_t>(std::llround(band.smoothing * sampleRate), 1)),
      // Both widths are odd or both even, so that the averages have the same centre.
      baseline_(
          smoothing_ +
          2 * std::max<std::int64_t>(
                  std::llround((band.baseline * sampleRate - static_cast<double>(smoothing_)) / 2),
                  1)),
      stride_(std::max<std::int64_t>((smoothing_ + 2) / looksPerSmoothing, 1)),
      agility_(
          static_cast<float>(static_cast<double>(stride_) * secondsPerSample_ / magnitudeSeconds)) {
}

std::span<const Edge> EdgeFinder::find(const RunningSum& sum) {
    edges_.clear();
    const std::int64_t first = next_, count = sum.end() - first;
    const std::int64_t smoothing = smoothing_, baseline = baseline_, stride = stride_;
    const double* narrow = sum.before(first - smoothing / 2);
    const double* wide = sum.before(first - baseline / 2);
    const double narrowScale = 1 / static_cast<double>(smoothing),
                 wideScale = 1 / static_cast<double>(baseline);
    const float agility = agility_;
    float previous = previous_, magnitude = magnitude_, side = side_;

    std::int64_t at = 0;
    while (at < count) {
        // The hysteresis changes slowly, and is left alone for a few looks.
        const float hysteresis = magnitude / 4 + quietest;
        float drift = 0;
        for (const std::int64_t end = std::min(count, at + 8 * stride); at < end; at += stride) {
            const auto value =
                static_cast<float>((narrow[at + smoothing] - narrow[at]) * narrowScale -
                                   (wide[at + baseline] - wide[at]) * wideScale);
            drift += std::abs(value) - magnitude;
            if (value * side < 0) {
                if (previous * side >= 0)
                    crossing_ = static_cast<double>(first + at) -
                                static_cast<double>(stride) * value / (value - previous);
                if (std::abs(value) > hysteresis) {
                    side = -side;
                    edges_.push_back({crossing_ * secondsPerSample_, side > 0});
                }
            }
            previous = value;
        }
        magnitude += (drift + quietest) * agility;
    }
    next_ = first + at;
    previous_ = previous, magnitude_ = magnitude, side_ = side;
    return edges_;
}

}  // namespace dai::media
