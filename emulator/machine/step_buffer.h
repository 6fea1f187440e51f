#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace dai::machine {

/// Samples a signal that is made of steps, without aliasing and without its DC. Each step is
/// spread over its neighbouring samples as a low-pass filter would, which delays it by 16.
class StepBuffer {
public:
    /// The signal has this level from `position` on, counted in samples not yet taken.
    void setLevel(double position, float level);
    /// Fills `samples` with the oldest ones. `leak` is the share of the DC lost in each.
    void take(std::span<float> samples, float leak);

private:
    std::vector<float> changes_;
    float level_ = 0;
    float output_ = 0;
};

}  // namespace dai::machine
