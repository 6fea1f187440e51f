#pragma once

#include "app/cli/open_program.h"
#include "app/cli/report.h"

namespace dai::cli {

struct ConvertOptions {
    std::string input;
    std::string output;
    ProgramOptions program;
};

/// `dai convert`
ExitStatus convertFile(const ConvertOptions& options);

}  // namespace dai::cli
