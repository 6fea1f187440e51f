#pragma once

#include "app/cli/machine_options.h"
#include "app/cli/open_program.h"
#include "app/cli/report.h"

namespace dai::cli {

struct RunOptions {
    std::vector<std::string> files;
    std::optional<std::string> input;  ///< Left out, the keys come from standard input.
    double seconds = 600;
    std::uint64_t seed = 0;
    std::string screenshot;
    std::string audio;
    std::string profile;
    std::string trace;
    std::int64_t traceLimit = 1'000'000;
    ProgramOptions program;
    MachineOptions machine;
};

/// `dai run`
ExitStatus runProgram(const RunOptions& options);

}  // namespace dai::cli
