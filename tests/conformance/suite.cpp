#include "tests/conformance/suite.h"

#include "common/error.h"
#include "common/strings.h"
#include "emulator/media/firmware_files.h"
#include "tests/conformance/case_file.h"
#include "tests/conformance/difference.h"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>
#include <random>

namespace dai::conformance {
namespace {

/// A case whose output has gone wrong runs on only long enough to show what came instead.
constexpr int framesAfterDivergence = 1000;

struct Outcome {
    std::string output;
    std::string notes;
    bool timedOut = false;
};

/// Removes the number of the last `clock` line, and returns it.
double takeLastClock(std::string& output) {
    constexpr std::string_view mark = "\nclock ";
    const std::size_t found = output.rfind(mark);
    if (found == std::string::npos)
        return 0;
    const std::size_t start = found + mark.size(), length = output.find('\n', start) - start;
    const auto frames = parseUnsigned(output.substr(start, length), 10);
    output.erase(start, length);
    return static_cast<double>(frames.value_or(0));
}

class Suite {
public:
    explicit Suite(const SuiteOptions& options)
        : options_(options), symbols_(options.map.empty() ? SymbolMap() : SymbolMap(options.map)),
          probe_(probeOptions(), symbols_), booted_(switchOn()) {}

    bool run() {
        const std::vector<Case> cases = chooseCases();
        if (!boot())
            return false;
        for (const Case& each : cases) {
            judge(each);
            if (timeouts_ == options_.mostTimeouts ||
                (failures_ > 0 && failures_ == options_.mostFailures)) {
                fmt::print("stopped early, after too many failures or timeouts\n");
                return summarise(), false;
            }
        }
        summarise();
        return failures_ == 0;
    }

private:
    struct Tally {
        int passed = 0;
        int run = 0;
    };

    [[nodiscard]] ProbeOptions probeOptions() const {
        ProbeOptions probe = options_.probe;
        if (!options_.breakAt.empty())
            probe.breakAt = symbols_.find(options_.breakAt);
        if (!options_.breakOnWrite.empty())
            probe.breakOnWrite = static_cast<Address>(symbols_.find(options_.breakOnWrite));
        return probe;
    }

    [[nodiscard]] machine::Machine switchOn() const {
        machine::Machine machine(media::chooseFirmware(options_.firmware), options_.machine);
        if (options_.randomRam) {
            std::mt19937 random(1980);
            const auto next = [&random] { return static_cast<Byte>(random()); };
            std::ranges::generate(machine.state().ram, next);
            std::ranges::generate(machine.state().stack, next);
        }
        return machine;
    }

    [[nodiscard]] std::vector<Case> chooseCases() const {
        const std::set<std::string> excluded = readCaseNames(options_.excluded);
        const auto matches = [this](const Case& each) {
            return options_.patterns.empty() ||
                   std::ranges::any_of(options_.patterns, [&](const auto& pattern) {
                       return (each.name + '$').find(pattern) != std::string::npos;
                   });
        };
        std::vector<Case> chosen;
        for (const std::string& path : options_.paths)
            for (Case& each : readCases(path)) {
                if (!each.script.diagnostics.empty())
                    throw Error(each.script.diagnostics.front());
                if (matches(each) && !excluded.contains(each.name))
                    chosen.push_back(std::move(each));
            }
        if (chosen.empty())
            throw Error(options_.paths.front(), "no case matches");
        return chosen;
    }

    /// Breaks are for the cases, unless the boot fails: then it is repeated under the probe.
    bool boot() {
        booted_.setTimeout(std::min(options_.timeout, 1500));
        control::ScriptRunner again = booted_;
        if (booted_.boot())
            return true;
        again.setFrameRunner(
            [this](auto& machine, auto& outputs) { return probe_.runFrame(machine, outputs); });
        static_cast<void>(again.boot());
        fmt::print(
            "The firmware does not reach the prompt. Since its last line feed it printed:\n{}{}{}",
            again.takeOutput().substr(0, 400), whereabouts(again.machine()),
            probe_.traceReport(again.machine()));
        return false;
    }

    [[nodiscard]] std::string whereabouts(const machine::Machine& machine) const {
        const machine::MachineState& state = machine.state();
        return fmt::format(
            "  {} in frame {} at {}; bank {}, SP={:04X}, interrupts {}, mask {:02X}{}\n",
            probe_.broke() ? "break" : "gave up", state.frame,
            symbols_.describe(placeOf(state.cpu.pc, state.devices.romBank())),
            state.devices.romBank(), state.cpu.sp, state.cpu.interruptsEnabled ? "on" : "off",
            state.devices.tms5501.mask(), state.cpu.halted ? ", halted" : "");
    }

    Outcome perform(const Case& each) {
        Outcome outcome;
        control::ScriptRunner runner = booted_;
        int framesLeft = framesAfterDivergence;
        probe_.restart();
        runner.setTimeout(options_.timeout);
        runner.setFrameRunner([&](machine::Machine& machine, const machine::Outputs& outputs) {
            outcome.output += runner.takeOutput();
            const bool diverged = each.expected && !options_.benchmarks &&
                                  !each.expected->starts_with(outcome.output);
            return probe_.runFrame(machine, outputs) && (!diverged || --framesLeft > 0);
        });
        if (!runner.run(each.script)) {
            outcome.timedOut = framesLeft > 0 && !probe_.broke();
            outcome.notes = whereabouts(runner.machine());
        }
        outcome.output += runner.takeOutput();
        outcome.notes += probe_.traceReport(runner.machine());
        return outcome;
    }

    void judge(const Case& each) {
        Outcome outcome = perform(each);
        timeouts_ += outcome.timedOut ? 1 : 0;
        if (!each.expected)
            return fmt::print("{}{}{}", outcome.output, outcome.notes, probe_.stackReport());
        std::string expected = *each.expected;
        const double original = options_.benchmarks ? takeLastClock(expected) : 0;
        const double frames = options_.benchmarks ? takeLastClock(outcome.output) : 0;
        const bool passed = outcome.output == expected;
        Tally& tally = tallies_[each.name.substr(0, each.name.find('/'))];
        ++tally.run;
        tally.passed += passed ? 1 : 0;

        if (!passed) {
            fmt::print("FAIL {}\n", each.name);
            if (++failures_ <= options_.mostDiffs)
                fmt::print("{}{}", difference(expected, outcome.output, options_.diffLines),
                           outcome.notes);
        }
        if (options_.benchmarks && passed) {
            if (logSpeeds_ == 0)
                fmt::print("| workload | original | ours | times as fast |\n| --- | ---: | ---: | "
                           "---: |\n");
            fmt::print("| {} | {} | {} | {:.2f} |\n", each.name.substr(each.name.find('/') + 1),
                       original, frames, original / frames);
            logSpeeds_ += std::log(original / frames);
        }
        if (options_.benchmarks)
            fmt::print("{}", probe_.takeProfile());
        if (const std::string stack = probe_.stackReport(); !stack.empty())
            fmt::print("{:40}{}", each.name, stack);
    }

    void summarise() {
        fmt::print("{}", probe_.takeProfile());
        Tally all;
        std::string failing;
        for (const auto& [group, tally] : tallies_) {
            all = {all.passed + tally.passed, all.run + tally.run};
            if (tally.passed < tally.run)
                failing += fmt::format(" {} {}/{}", group, tally.passed, tally.run);
        }
        if (options_.benchmarks && all.passed > 0)
            fmt::print("| **geometric mean** | | | **{:.2f}** |\n\n",
                       std::exp(logSpeeds_ / all.passed));
        if (all.run > 0)
            fmt::print("{} of {} pass{}{}\n", all.passed, all.run, failing.empty() ? "" : ":",
                       failing);
    }

    const SuiteOptions& options_;
    SymbolMap symbols_;
    Probe probe_;
    control::ScriptRunner booted_;
    std::map<std::string, Tally> tallies_;
    int failures_ = 0;
    int timeouts_ = 0;
    double logSpeeds_ = 0;
};

}  // namespace

bool runSuite(const SuiteOptions& options) { return Suite(options).run(); }

}  // namespace dai::conformance
