#pragma once

#include "app/cli/assembly_options.h"
#include "app/cli/report.h"

namespace dai::cli {

struct AsmOptions {
    std::string file;
    std::string output;
    std::string listing;
    std::string symbols;
    AssemblyOptions assembly;
};

/// What is wrong with the output's extension; empty if nothing is.
[[nodiscard]] std::string checkAsmOutput(const std::string& path);

ExitStatus runAsm(const AsmOptions& options);

}  // namespace dai::cli
