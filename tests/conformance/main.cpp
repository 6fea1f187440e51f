// dai-cases: runs the recorded cases and benchmarks on a firmware, and traces and profiles it.
#include "common/error.h"
#include "tests/conformance/suite.h"
#include "tests/support/paths.h"

#include <CLI/CLI.hpp>
#include <fmt/core.h>

namespace {

void declareOptions(CLI::App& app, dai::conformance::SuiteOptions& options) {
    app.add_option("PATTERN", options.patterns,
                   "Run the cases whose names contain one; $ is a name's end");
    app.add_option("--firmware", options.firmware, "An image or set (default: the open firmware)");
    app.add_option("--map", options.map, "Its labels, from dai-firmware --map");
    app.add_option("-f,--file", options.paths, "A case file, a folder of them, or a plain script")
        ->allow_extra_args(false);
    app.add_flag("-b,--benchmarks", options.benchmarks, "Compare frames with the original's");
    app.add_option("--exclude", options.excluded, "A list of cases to leave out");

    app.add_flag("!--no-wait-states", options.machine.waitStates, "Run without wait states");
    app.add_flag("--math-chip", options.machine.mathChip, "Fit the AM9511");
    app.add_flag("--random-ram", options.randomRam, "Fill the RAM with noise before power-on");

    app.add_option("--timeout", options.timeout, "Frames that a command may take");
    app.add_option("--max-timeouts", options.mostTimeouts, "Stop after so many timeouts");
    app.add_option("-x,--max-failures", options.mostFailures, "Stop after so many failures");
    app.add_option("-d,--diffs", options.mostDiffs, "Show how so many cases differ");
    app.add_option("-l,--lines", options.diffLines, "Show so many differing lines of each");

    app.add_option("-t,--trace", options.probe.trace, "Show a failing case's last instructions");
    app.add_flag("--interrupts", options.probe.traceInterrupts, "Trace interrupt handlers too");
    app.add_option("--break", options.breakAt, "Stop at a label or address (2E000 is in bank 2)");
    app.add_option("--break-write", options.breakOnWrite,
                   "Stop after a write to a label or address");
    app.add_option("--break-output", options.probe.breakOnOutput, "Stop once this text is printed");
    app.add_option("--skip", options.probe.skip, "Let so many breaks pass");
    app.add_option("-p,--profile", options.probe.profile, "Show so many of the costliest routines");
    app.add_flag("--stack", options.probe.stack, "Show how deep each case took the stack");
}

}  // namespace

int main(int argc, char** argv) {
    dai::conformance::SuiteOptions options;
    CLI::App app("Runs conformance cases or benchmarks on a DAI firmware.", "dai-cases");
    app.option_defaults()->always_capture_default();
    declareOptions(app, options);
    CLI11_PARSE(app, argc, argv);
    if (options.paths.empty())
        options.paths = {dai::test::sourcePath(
            options.benchmarks ? "tests/conformance/benchmarks.txt" : "tests/conformance")};
    try {
        return dai::conformance::runSuite(options) ? 0 : 1;
    } catch (const dai::Error& error) {
        fmt::print(stderr, "{}\n", error.what());
        return 2;
    }
}
