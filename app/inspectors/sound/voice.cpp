#include "app/inspectors/sound/voice.h"

#include "editor/colours.h"

#include <QCoreApplication>

#include <cmath>

namespace dai::app {
namespace {

/// Offsets in a control block.
enum BlockField : Address {
    stepsAtLevel = 0,
    currentTime = 1,
    firstLevel = 3,
    tremoloCount = 7,
    periodState = 9,
    periodAskedFor = 12
};
constexpr Byte channelOff = 0xFF, heldForEver = 0xFF, firstRepeatMark = 0x80, gliding = 2;
constexpr int envelopeBytes = 64;
constexpr Ticks longestCount = 0x10000;
constexpr double highestAudibleHertz = 20'000;

Envelope envelopeOf(Address block, const machine::Ram& ram) {
    Envelope envelope;
    envelope.address = wordAt(ram, block + firstLevel);
    for (const int number : {0, 1}) {
        if (envelope.address == sysvar::ENVST + number * envelopeBytes + 1)
            envelope.number = number;
    }
    const std::size_t current = wordAt(ram, block + currentTime);
    const std::size_t end = std::min<std::size_t>(envelope.address + envelopeBytes, ram.size() - 1);
    for (std::size_t at = envelope.address; at < end && ram[at] < firstRepeatMark; at += 2) {
        const int value = std::min<int>(ram[at], Envelope::highestLevel), time = ram[at + 1];
        if (at + 1 == current)
            envelope.position =
                envelope.length() + (time == heldForEver ? 0 : std::min<int>(ram[block], time));
        if (time == heldForEver) {
            envelope.held = value;
            break;
        }
        envelope.levels.push_back({value, time + 1});
    }
    return envelope;
}

}  // namespace

int Envelope::length() const {
    int steps = 0;
    for (const Level& each : levels)
        steps += each.steps;
    return steps;
}

int Envelope::level() const {
    int end = 0;
    for (const Level& each : levels) {
        if (position < (end += each.steps))
            return each.value;
    }
    return held.value_or(0);
}

bool Voice::sounding() const {
    return volume > 0 && (noise || (period && frequencyOf(*period) <= highestAudibleHertz));
}

Voices voicesOf(const machine::MachineState& state) {
    chips::I8253 chip = state.devices.i8253;
    // A new count takes effect only when the one before has run out.
    chip.advanceTo(state.now + longestCount + 1);
    Voices voices;
    for (unsigned source = 0; source < voices.size(); ++source) {
        Voice& voice = voices[source];
        voice.noise = source == machine::noiseSource;
        voice.volume = state.devices.volumes[source];
        if (const auto wave = voice.noise ? std::nullopt : chip.counters[source].wave()) {
            voice.period = wave->period;
            voice.pulses = chip.counters[source].mode() == chips::Counter::Mode::rate;
        }
        const Address block = controlBlockOf(source).first;
        if (state.ram[block + stepsAtLevel] == channelOff)
            continue;
        voice.envelope = envelopeOf(block, state.ram);
        if (voice.noise)
            continue;
        voice.tremolo = state.ram[block + tremoloCount] != 0;
        if (const Word goal = wordAt(state.ram, block + periodAskedFor);
            state.ram[block + periodState] == gliding)
            voice.glidingTo = goal == 0 ? longestCount : goal;
    }
    return voices;
}

MemoryRange controlBlockOf(unsigned source) {
    constexpr std::array<Address, machine::soundSourceCount + 1> starts{
        sysvar::SCB0, sysvar::SCB1, sysvar::SCB2, sysvar::NCB, sysvar::ENVST};
    return {starts[source], static_cast<Address>(starts[source + 1] - 1)};
}

double frequencyOf(Ticks period) { return ticksPerSecond / static_cast<double>(period); }

double pitchOf(Ticks period) { return 69 + 12 * std::log2(frequencyOf(period) / 440); }

QString noteName(double pitch) {
    constexpr std::array names{"C", "C♯", "D", "D♯", "E", "F", "F♯", "G", "G♯", "A", "A♯", "B"};
    const auto note = static_cast<std::size_t>(std::lround(pitch));
    return QString::fromUtf8(names[note % names.size()]) +
           QString::number(static_cast<int>(note / names.size()) - 1);
}

QString sourceName(unsigned source) {
    return source == machine::noiseSource
               ? QCoreApplication::translate("Sound", "Noise")
               : QCoreApplication::translate("Sound", "Channel %1").arg(source);
}

QColor sourceColour(unsigned source, const QPalette& palette) {
    using Set = std::array<QRgb, machine::soundSourceCount>;
    constexpr Set onLight{0x1668D9, 0xD9620B, 0x0E9468, 0x9A4FC4};
    constexpr Set onDark{0x62AEFF, 0xFFA552, 0x4FD9A4, 0xD59CF5};
    return (editor::isDark(palette) ? onDark : onLight)[source];
}

}  // namespace dai::app
