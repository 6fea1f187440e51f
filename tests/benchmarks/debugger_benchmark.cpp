// What the debugger costs: its history, a step back, and the speed with nothing and with everything
// observed, beside the same program with no debugger.
#include "emulator/debug/breakpoint.h"
#include "emulator/debug/commands.h"
#include "emulator/machine/sound.h"
#include "emulator/media/firmware_files.h"

#include <fmt/core.h>

#include <algorithm>
#include <ctime>

using namespace dai;
using namespace dai::debug;

namespace {

std::string sourceOf(const std::string& path) {
    if (path.ends_with(".asm"))
        return "work: mvi a,20\nagain: sta count\n dcr a\n jnz again\n ret\ncount: db 0\n";
    return "USE \"a.asm\"\n"
           "10 MODE 6:DIM T(9)\n"
           "20 FOR I%=0 TO 255:X=160+SIN(I%/20.0)*150:DRAW X,I% 160,128 20+I% MOD 4\n"
           "30 GOSUB 100:CALLM {work}:NEXT:GOTO 20\n"
           "100 T(I% MOD 10)=X:A$=STR$(X):RETURN\n";
}

/// Processor time, which other work on the host disturbs least.
double secondsFor(const auto& work) {
    const std::clock_t start = std::clock();
    work();
    return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

double median(std::vector<double> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

void runFor(Session& session, Ticks duration) {
    session.advance(duration, Session::Picture::skipped);
}

/// Prints a row of the table, and returns whether its target is met.
bool report(std::string_view what, const std::string& measured, std::string_view target = {},
            bool met = true) {
    fmt::print("| {} | {} | {} | {} |\n", what, measured, target,
               target.empty() ? ""
               : met          ? "yes"
                              : "**no**");
    return met;
}

/// The two take short turns, so that both meet the same conditions. Each ratio spans a checkpoint.
bool measureHistory(Session& session) {
    constexpr Ticks fiveMinutes = 300 * ticksPerSecond;
    constexpr Ticks turn = 25 * machine::ticksPerFrame;
    machine::Machine plain = session.machine();
    control::Runner runner = session.runner();
    std::vector<double> ratios;
    std::vector<double> speeds;
    for (Ticks time = 0; time < fiveMinutes; time += History::checkpointInterval) {
        double without = 0;
        double with = 0;
        for (Ticks part = 0; part < History::checkpointInterval; part += turn) {
            without += secondsFor([&] {
                for (int frame = 0; frame < turn / machine::ticksPerFrame; ++frame)
                    runner.runFrame(plain, {});
            });
            with += secondsFor([&] { runFor(session, turn); });
        }
        ratios.push_back(with / without);
        speeds.push_back(double{History::checkpointInterval} / ticksPerSecond / without);
    }
    const double percent = 100 * (median(ratios) - 1);
    const double megabytes = static_cast<double>(session.debugger().history().size()) / (1 << 20);
    report("no debugger, picture or sound", fmt::format("{:.0f} times real speed", median(speeds)));
    const bool cheap = report("cost of the debugger, with nothing observed",
                              fmt::format("{:.1f} %", percent), "2 %", percent < 2);
    return report("five minutes of history", fmt::format("{:.1f} MB", megabytes), "64 MB",
                  megabytes <= 64) &&
           cheap;
}

bool measureGoingBack(Session& session) {
    report("a search of all five minutes",
           fmt::format("{:.1f} s", secondsFor([&] { goToLastWrite(session, 0x4000, 0x4000); })));
    // The first step back after a run is the dearest, and more so the older the last checkpoint.
    const auto slowest = [&](std::string_view what, const auto& step) {
        constexpr int rounds = 25;
        double most = 0;
        for (int round = 0; round < rounds; ++round) {
            runFor(session, History::checkpointInterval * (rounds + 1) / rounds);
            most = std::max(most, 1000 * secondsFor([&] { step(session); }));
            session.resume();
        }
        return report(what, fmt::format("{:.1f} ms", most), "20 ms", most < 20);
    };
    const bool quick = slowest("the slowest step back by a statement", stepBack);
    return slowest("the slowest step back by an instruction", stepBackInstruction) && quick;
}

bool measureEverythingOn(Session& session, const SourceMapPointer& sources) {
    using Kind = Breakpoint::Kind;
    constexpr int seconds = 20;
    Traps traps{.accidents = true};
    for (const Breakpoint& each : std::initializer_list<Breakpoint>{
             {.id = 1, .target = "a.bas", .line = 5, .condition = "X<0 AND I%>3"},
             {.id = 2,
             .kind = Kind::assemblyLine,
             .target = "a.asm",
             .line = 3,
             .condition = "A>[count]"},
             {.id = 3, .kind = Kind::memory, .target = "count", .reads = true, .condition = "SP=0"},
             {.id = 4, .kind = Kind::variable, .target = "X", .condition = "X>1000"}})
        traps.list.push_back(bind(each, sources, session.machine().state()).trap.value());
    Debugger& debugger = session.debugger();
    debugger.setTraps(std::move(traps));
    debugger.profiler.emplace();
    debugger.traffic.emplace();
    debugger.interrupts.emplace();
    machine::SoundRenderer sound;
    const auto measure = [&](std::string_view what, Session::Picture picture,
                             machine::SoundRenderer* renderer) {
        const double speed = seconds / secondsFor([&] {
                                 session.advance(seconds * ticksPerSecond, picture, renderer);
                             });
        return report(what, fmt::format("{:.0f} times real speed", speed), "50",
                      speed >= 50 && !session.stop());
    };
    const bool fast = measure("four conditional traps, accidents and all meters, in warp",
                              Session::Picture::skipped, nullptr);
    return measure("the same, with every picture and all sound", Session::Picture::drawn, &sound) &&
           fast;
}

}  // namespace

int main() {
    const ProgramPointer program =
        std::make_shared<program::Program>(program::build({{"a.bas"}}, {.reader = sourceOf}));
    Session session(media::openFirmware(), {});
    session.start(*program, 0);
    runFor(session, ticksPerSecond);
    fmt::print("| what | measured | target | met |\n| --- | --- | --- | --- |\n");
    const bool history = measureHistory(session);
    const bool goingBack = measureGoingBack(session);
    const bool everything = measureEverythingOn(
        session, std::make_shared<SourceMap>(std::vector{program}, media::openFirmware()));
    return history && goingBack && everything ? 0 : 1;
}
