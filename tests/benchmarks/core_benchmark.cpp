// For scripts/benchmark: core-benchmark TASK FILE AMOUNT does one task, and prints the seconds that
// its timed part took.
#include "basic/source.h"
#include "emulator/debug/session.h"
#include "emulator/machine/sound.h"
#include "emulator/media/firmware_files.h"
#include "emulator/media/tape.h"
#include "emulator/media/tape_signal.h"
#include "tests/benchmarks/large_sources.h"

#include <algorithm>
#include <chrono>
#include <cmath>

using namespace dai;

namespace {

double secondsFor(const std::function<void()>& work, int rounds = 1) {
    std::chrono::duration<double> best = std::chrono::hours(1);
    for (int round = 0; round < rounds; ++round) {
        const auto start = std::chrono::steady_clock::now();
        work();
        best = std::min<decltype(best)>(best, std::chrono::steady_clock::now() - start);
    }
    return best.count();
}

void require(bool success) {
    if (!success)
        throw std::runtime_error("the task went wrong, so its time means nothing");
}

/// As the window runs it. MAME has no wait states, so this does as much work as MAME.
double emulate(const std::string& path, int seconds, bool drawn) {
    using Picture = debug::Session::Picture;
    debug::Session session(media::openFirmware(), {.waitStates = false});
    session.start(program::build({{path}}), 0);
    machine::SoundRenderer sound;
    const double time = secondsFor([&] {
        for (int frame = 0; frame < seconds * machine::framesPerSecond; ++frame) {
            session.advance(machine::ticksPerFrame, drawn ? Picture::drawn : Picture::skipped,
                            drawn ? &sound : nullptr);
            static_cast<void>(sound.take());
        }
    });
    require(session.runner().busy());
    return time;
}

constexpr int secondsForAFile = 90;

/// Stereo at 44.1 kHz, with hiss, hum, and an offset that no DAI would read through.
void recordWornTape(const std::string& path, int seconds) {
    constexpr int rate = 44'100;
    constexpr std::size_t frames = std::size_t{secondsForAFile} * rate;
    std::minstd_rand random(8080);
    Bytes content(6'800);
    std::ranges::generate(content, [&] { return static_cast<Byte>(random() >> 8U); });
    const machine::TapeSignal signal = media::makeTape({media::memoryFile("F", 0, content)}).signal;

    std::vector<std::int16_t> samples(2 * frames);
    std::size_t hint = 0;
    for (std::size_t index = 0; index < samples.size(); ++index) {
        const auto time = static_cast<Ticks>(index / 2) * ticksPerSecond / rate;
        const double hum = 5'000 * std::sin(2 * 3.14159265 * 50 * media::secondsOf(time));
        samples[index] = static_cast<std::int16_t>((signal.levelAt(time, hint) ? 12'000 : -4'000) +
                                                   hum + static_cast<double>(random() % 3'000));
    }
    media::WavWriter wav(rate, 2);
    for (int file = 0; file < seconds / secondsForAFile; ++file)
        wav.append(samples);
    wav.save(path);
}

double perform(std::string_view task, const std::string& path, int amount) {
    if (task == "drawn" || task == "warp")
        return emulate(path, amount, task == "drawn");
    if (task == "assemble") {
        const std::string source = test::makeAssembly(amount, 10).intel;
        return secondsFor([&] { require(!assembler::assemble(source, "a.asm").symbols.empty()); },
                          5);
    }
    if (task == "encode") {
        const std::string source = test::makeBasic(amount);
        return secondsFor([&] { require(!hasErrors(basic::compile(source, "a.bas").diagnostics)); },
                          20);
    }
    if (task == "record")
        return secondsFor([&] { recordWornTape(path, amount); });
    require(task == "load");
    return secondsFor([&] {
        const media::Tape tape = media::loadTape(path);
        require(tape.restored && std::ranges::count_if(tape.files, &media::TapeFile::intact) ==
                                     amount / secondsForAFile);
    });
}

}  // namespace

int main(int argc, char** argv) {
    if (argc != 4) {
        fmt::print(stderr,
                   "Usage: core-benchmark drawn|warp|assemble|encode|record|load FILE AMOUNT\n");
        return 2;
    }
    fmt::print("{}\n", perform(argv[1], argv[2], std::stoi(argv[3])));
}
