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

void runFor(Session& session, int seconds) {
    session.advance(seconds * ticksPerSecond, Session::Picture::skipped);
}

/// The two take short turns, so that both meet the same conditions.
void measureHistory(Session& session) {
    constexpr int fiveMinutes = 300;
    machine::Machine plain = session.machine();
    control::Runner runner = session.runner();
    constexpr int turn = History::checkpointInterval / ticksPerSecond;
    std::vector<double> ratios;
    std::vector<double> speeds;
    for (int second = 0; second < fiveMinutes; second += turn) {
        const double without = secondsFor([&] {
            for (int frame = 0; frame < turn * machine::framesPerSecond; ++frame)
                runner.runFrame(plain, {});
        });
        ratios.push_back(secondsFor([&] { runFor(session, turn); }) / without);
        speeds.push_back(turn / without);
    }
    const History& history = session.debugger().history();
    fmt::print("no debugger               {:8.0f} times real speed\n", median(speeds));
    fmt::print("cost, nothing observed    {:8.1f} %   (target: under 2)\n",
               100 * (median(ratios) - 1));
    fmt::print("history of {:3} seconds    {:8.1f} MB  (target: within 64)\n",
               (history.latest() - history.earliest()) / ticksPerSecond,
               static_cast<double>(history.size()) / 1e6);
}

void measureGoingBack(Session& session) {
    const Ticks latest = session.debugger().history().latest();
    const auto slowest = [&](const auto& step) {
        double most = 0;
        for (int frame = 0; frame < History::checkpointInterval / machine::ticksPerFrame; ++frame) {
            session.goTo({latest - frame * machine::ticksPerFrame, {}});
            most = std::max(most, secondsFor([&] { step(session); }));
        }
        return 1000 * most;
    };
    fmt::print("slowest statement back    {:8.1f} ms  (target: under 20)\n", slowest(stepBack));
    fmt::print("slowest instruction back  {:8.1f} ms  (target: under 20)\n",
               slowest(stepBackInstruction));
    fmt::print("search of all the history {:8.2f} s\n",
               secondsFor([&] { goToLastWrite(session, 0x4000, 0x4000); }));
    session.goTo({latest, {}});
    session.resume();
}

void measureEverythingOn(Session& session, const SourceMapPointer& sources) {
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
    const auto speed = [&](Session::Picture picture, machine::SoundRenderer* renderer) {
        return seconds /
               secondsFor([&] { session.advance(seconds * ticksPerSecond, picture, renderer); });
    };
    fmt::print("everything on, warping    {:8.0f} times real speed (target: 50)\n",
               speed(Session::Picture::skipped, nullptr));
    fmt::print("and all pictures and sound{:8.0f} times real speed{}\n",
               speed(Session::Picture::drawn, &sound), session.stop() ? ", but it stopped" : "");
}

}  // namespace

int main() {
    const ProgramPointer program =
        std::make_shared<program::Program>(program::build({{"a.bas"}}, {.reader = sourceOf}));
    Session session(media::openFirmware(), {});
    session.start(*program, 0);
    runFor(session, 1);
    measureHistory(session);
    measureGoingBack(session);
    measureEverythingOn(session,
                        std::make_shared<SourceMap>(std::vector{program}, media::openFirmware()));
}
