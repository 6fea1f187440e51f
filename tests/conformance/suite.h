#pragma once

#include "emulator/control/script_runner.h"
#include "tests/conformance/probe.h"

namespace dai::conformance {

struct SuiteOptions {
    std::string firmware;
    std::string map;
    std::vector<std::string> paths;
    std::vector<std::string> patterns;  ///< A case runs if its name contains any.
    std::string excluded;
    machine::Options machine;
    bool randomRam = false;
    bool benchmarks = false;
    int timeout = control::ScriptRunner::usualTimeout;
    int mostTimeouts = 20;
    int mostFailures = 0;  ///< 0 for no limit.
    int mostDiffs = 10;
    int diffLines = 6;
    ProbeOptions probe;
    std::string breakAt;
    std::string breakOnWrite;
};

/// Runs the cases and prints a report. True if all went as expected. Throws Error.
[[nodiscard]] bool runSuite(const SuiteOptions& options);

}  // namespace dai::conformance
