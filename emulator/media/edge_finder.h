// From samples to zero crossings (docs/reference/devices.md, section 8, rules 1 and 2).
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace dai::media {

struct Edge {
    double seconds = 0;
    bool rising = false;
};

/// The running sum of one channel, from which a moving average of any width is one subtraction.
class RunningSum {
public:
    /// `reach` is how many samples on either side of one an average may take in.
    explicit RunningSum(std::size_t reach)
        : reach_(reach), sums_(reach + 1), first_(-signedReach()) {}

    /// Takes every `stride`th sample, and forgets those that no average needs any more.
    void append(std::span<const float> samples, std::size_t stride);

    /// Averages can be centred on the samples from the last end() up to this one.
    [[nodiscard]] std::int64_t end() const {
        return first_ + std::ssize(sums_) - 1 - signedReach();
    }
    /// Points to the sum of all that came before the sample.
    [[nodiscard]] const double* before(std::int64_t sample) const {
        return sums_.data() + (sample - first_);
    }

private:
    [[nodiscard]] std::int64_t signedReach() const { return static_cast<std::int64_t>(reach_); }

    std::size_t reach_;
    std::vector<double> sums_;
    std::int64_t first_;
};

/// A short moving average, which takes away hiss, less a long one, which is offset and hum.
struct Band {
    double smoothing;  ///< In seconds; 0 for none.
    double baseline;
};

class EdgeFinder {
public:
    EdgeFinder(Band band, int sampleRate);

    /// The edges in what was last appended to `sum`.
    [[nodiscard]] std::span<const Edge> find(const RunningSum& sum);

private:
    double secondsPerSample_;
    std::int64_t smoothing_;
    std::int64_t baseline_;
    std::int64_t stride_;
    float agility_;
    std::int64_t next_ = 0;
    float previous_ = 0;
    float magnitude_ = 0;
    float side_ = -1;  ///< The sign of the last level that passed the hysteresis.
    double crossing_ = 0;
    std::vector<Edge> edges_;
};

}  // namespace dai::media
