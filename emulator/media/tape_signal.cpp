#include "emulator/media/tape_signal.h"

#include <algorithm>
#include <cmath>

namespace dai::media {
namespace {

constexpr int tapeSampleRate = 44'100;
constexpr std::int16_t tapeAmplitude = 27'000;
constexpr float deckHysteresis = 0.02F;

/// 13, 21 and 9 samples at 44.1 kHz.
constexpr Ticks shortPart = 590, longPart = 952, trailerPart = 408;
constexpr Byte syncByte = 0x55;
constexpr int leaderCells = 2024, trailerCells = 74;
/// The firmware lets the motor run for up to 0.7 s before it listens.
constexpr Ticks silenceAroundFile = ticksPerSecond / 2;
/// A level that lasts longer is a pause, which is written as silence.
constexpr Ticks longestPulse = ticksPerSecond / 20;
constexpr Ticks longestPause = 60 * ticksPerSecond;

void appendCell(machine::TapeSignal& signal, Ticks first, Ticks second) {
    for (const Ticks part : {first, second}) {
        signal.append(true, part);
        signal.append(false, part);
    }
}

void appendBit(machine::TapeSignal& signal, bool one) {
    appendCell(signal, one ? longPart : shortPart, one ? shortPart : longPart);
}

void appendByte(machine::TapeSignal& signal, Byte value) {
    for (int bit = 7; bit >= 0; --bit)
        appendBit(signal, (value >> bit & 1) != 0);
}

}  // namespace

void appendFile(machine::TapeSignal& signal, TapeFile& file) {
    signal.append(false, silenceAroundFile);
    file.start = secondsOf(signal.length);
    for (int cell = 0; cell < leaderCells; ++cell)
        appendCell(signal, shortPart, shortPart);
    appendBit(signal, true);
    appendByte(signal, syncByte);
    for (const Byte value : encodeTapeFile(file))
        appendByte(signal, value);
    file.end = secondsOf(signal.length);
    for (int cell = 0; cell < trailerCells; ++cell)
        appendCell(signal, trailerPart, shortPart);
    appendBit(signal, true);
    signal.append(false, silenceAroundFile);
}

void appendStretch(machine::TapeSignal& signal, const machine::TapeSignal& source, double from,
                   double to) {
    Ticks position = std::llround(from * ticksPerSecond);
    const Ticks end = std::llround(to * ticksPerSecond);
    for (auto edge = std::ranges::upper_bound(source.edges, position); position < end; ++edge) {
        const bool last = edge == source.edges.end() || *edge >= end;
        signal.append((edge - source.edges.begin()) % 2 != 0, (last ? end : *edge) - position);
        if (last)
            break;
        position = *edge;
    }
}

bool appendHeard(machine::TapeSignal& signal, AudioReader& audio, std::size_t channel, double from,
                 double to) {
    const double ticksPerSample = static_cast<double>(ticksPerSecond) / audio.sampleRate();
    const double frames = (to - from) * audio.sampleRate();
    const std::size_t stride = audio.channels();
    const Ticks start = signal.length;
    double frame = 0;
    float previous = 0;
    float side = signal.edges.size() % 2 == 0 ? 1 : -1;
    audio.seek(std::llround(from * audio.sampleRate()));
    for (std::span<const float> samples; frame < frames && !(samples = audio.read()).empty();) {
        for (std::size_t index = channel; index < samples.size() && frame < frames;
             index += stride, ++frame) {
            const float sample = samples[index];
            if (sample * side > deckHysteresis) {
                if (signal.edges.size() >= mostTapeEdges)
                    return false;
                const double crossing =
                    frame + (side * deckHysteresis - previous) / (sample - previous);
                signal.edges.push_back(start + std::llround(crossing * ticksPerSample));
                side = -side;
            }
            previous = sample;
        }
    }
    signal.length = start + std::llround((frame + 1) * ticksPerSample);
    return true;
}

WavWriter toWav(const machine::TapeSignal& signal) {
    WavWriter wav(tapeSampleRate, 1);
    std::vector<std::int16_t> samples;
    const auto samplesIn = [](Ticks ticks) {
        return static_cast<std::size_t>((ticks * tapeSampleRate + ticksPerSecond / 2) /
                                        ticksPerSecond);
    };
    Ticks from = 0;
    for (std::size_t edge = 0; edge <= signal.edges.size() && !wav.full(); ++edge) {
        const Ticks to = edge < signal.edges.size() ? signal.edges[edge] : signal.length;
        const auto level =
            static_cast<std::int16_t>(edge % 2 != 0 ? tapeAmplitude : -tapeAmplitude);
        if (to - from > longestPulse) {
            samples.assign(edge == 0 ? 0 : samplesIn(longPart), level);
            samples.resize(samplesIn(std::min(to - from, longestPause)));
        } else {
            samples.assign(samplesIn(to - from), level);
        }
        wav.append(samples);
        from = to;
    }
    return wav;
}

}  // namespace dai::media
