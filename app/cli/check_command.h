#pragma once

#include "app/cli/assembly_options.h"
#include "app/cli/report.h"

namespace dai::cli {

struct CheckOptions {
    std::vector<std::string> files;
    AssemblyOptions assembly;
};

/// `dai check`
ExitStatus checkFiles(const CheckOptions& options);

}  // namespace dai::cli
