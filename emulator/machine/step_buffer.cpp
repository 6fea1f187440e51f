#include "emulator/machine/step_buffer.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace dai::machine {
namespace {

constexpr std::size_t taps = 32, phases = 64;
/// Of the sample rate. The filter has closed by half the rate.
constexpr double cutoff = 0.41;
constexpr float inaudible = 1e-9F;

using Kernels = std::array<std::array<float, taps>, phases + 1>;

/// For each place between two samples, how a unit step there changes the following samples: a
/// sinc in a Blackman window, summed over each sample.
Kernels makeKernels() {
    using std::numbers::pi;
    constexpr std::size_t points = (taps - 1) * phases;
    Kernels kernels{};
    double total = 0;
    for (std::size_t point = 0; point < points; ++point) {
        const double along = (static_cast<double>(point) + 0.5) / points;
        const double angle = 2 * pi * cutoff * (along - 0.5) * (taps - 1);
        const double window =
            0.42 - 0.5 * std::cos(2 * pi * along) + 0.08 * std::cos(4 * pi * along);
        const double value = window * std::sin(angle) / angle;
        total += value;
        for (std::size_t phase = 0; phase <= phases; ++phase)
            kernels[phase][(point + phase) / phases] += static_cast<float>(value);
    }
    for (auto& kernel : kernels)
        for (float& tap : kernel)
            tap /= static_cast<float>(total);
    return kernels;
}

}  // namespace

void StepBuffer::setLevel(double position, float level) {
    if (level == level_)
        return;
    static const Kernels kernels = makeKernels();
    const auto fine = static_cast<std::size_t>(position * phases);
    const std::size_t first = fine / phases, phase = fine % phases;
    const float step = level - level_;
    const float late = step * static_cast<float>(position * phases - static_cast<double>(fine));
    if (changes_.size() < first + taps)
        changes_.resize(2 * (first + taps));
    for (std::size_t tap = 0; tap < taps; ++tap)
        changes_[first + tap] +=
            (step - late) * kernels[phase][tap] + late * kernels[phase + 1][tap];
    level_ = level;
}

void StepBuffer::take(std::span<float> samples, float leak) {
    changes_.resize(std::max(changes_.size(), samples.size()));
    float output = output_;
    for (std::size_t index = 0; index < samples.size(); ++index) {
        output = output * (1 - leak) + changes_[index];
        if (std::abs(output) < inaudible)  // Denormal numbers are slow.
            output = 0;
        samples[index] = output;
    }
    output_ = output;
    changes_.erase(changes_.begin(), changes_.begin() + std::ssize(samples));
}

}  // namespace dai::machine
