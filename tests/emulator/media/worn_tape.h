// Makes recordings as old cassettes give them, from a seed.
#pragma once

#include "emulator/machine/cassette.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>
#include <sndfile.h>
#include <string>

namespace dai::test {

struct Wear {
    int sampleRate = 22'050;
    int format = SF_FORMAT_WAV | SF_FORMAT_PCM_16;
    int deadChannels = 0;  ///< They come before the live one, and hold only hiss.
    double gain = 0.7;     ///< Negative inverts, and over 1 clips.
    double speed = 1;
    double wow = 0;
    double treble = 0;  ///< Where two poles of low-pass filter begin, in hertz; 0 for none.
    double bass = 0;    ///< The same for one pole of high-pass filter.
    double fade = 1;    ///< The level at its lowest.
    // These are shares of the signal's level.
    double offset = 0;
    double hum = 0;
    double hiss = 0;
    double speech = 0;  ///< In the pauses.
    // The oxide is missing here, in seconds.
    double dropOutAt = 0;
    double dropOutFor = 0;
};

inline void writeWornTape(const std::string& path, const machine::TapeSignal& signal,
                          const Wear& wear, unsigned seed) {
    constexpr double turn = 2 * std::numbers::pi;
    constexpr Ticks longestPulse = ticksPerSecond / 50;
    std::mt19937 random(seed);
    // Near enough to normal, and unlike std::normal_distribution the same everywhere.
    const auto noise = [&random] { return (0.0 + random() + random() + random()) / 0x1p31 - 3; };
    const double period = 1.0 / wear.sampleRate, phase = noise();
    const auto pole = [=](double hertz) { return 1 - std::exp(-turn * hertz * period); };
    const double treble = wear.treble > 0 ? pole(wear.treble) : 1, bass = pole(wear.bass);

    std::vector<float> samples;
    double position = 0, smooth = 0, smoother = 0, slow = 0;
    std::size_t edge = 0;
    for (double time = 0; position < signal.length; time += period) {
        while (edge < signal.edges.size() && signal.edges[edge] <= position)
            ++edge;
        const bool pause = edge == 0 || edge == signal.edges.size() ||
                           signal.edges[edge] - signal.edges[edge - 1] > longestPulse;
        const bool lost = time > wear.dropOutAt && time < wear.dropOutAt + wear.dropOutFor;
        double value = lost ? 0 : edge % 2 != 0 ? 1 : -1;
        if (pause) {
            const double voice = turn * 140 * time + 9 * std::sin(turn * 2 * time);
            value = wear.speech * std::sin(turn * 3 * time) *
                    (std::sin(voice) + std::sin(5 * voice) + std::sin(11 * voice)) / 2;
        }
        smoother += ((smooth += (value - smooth) * treble) - smoother) * treble;
        slow += (smoother - slow) * bass;
        value =
            (smoother - slow) * (1 + (wear.fade - 1) * std::pow(std::sin(1.3 * time + phase), 2));
        value += wear.offset +
                 wear.hum * (std::sin(turn * 50 * time) + 0.3 * std::sin(turn * 150 * time));
        for (int channel = 0; channel <= wear.deadChannels; ++channel)
            samples.push_back(std::clamp(
                wear.gain * ((channel == wear.deadChannels ? value : 0) + wear.hiss * noise()),
                -1.0, 1.0));
        position += period * ticksPerSecond * wear.speed *
                    (1 + wear.wow * (0.7 * std::sin(turn * 1.1 * time + phase) +
                                     0.3 * std::sin(turn * 17 * time)));
    }

    SF_INFO info{0, wear.sampleRate, wear.deadChannels + 1, wear.format, 0, 0};
    SNDFILE* file = sf_open(path.c_str(), SFM_WRITE, &info);
    sf_write_float(file, samples.data(), std::ssize(samples));
    sf_close(file);
}

}  // namespace dai::test
