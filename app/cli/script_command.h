#pragma once

#include "app/cli/machine_options.h"
#include "app/cli/report.h"

namespace dai::cli {

struct ScriptOptions {
    std::string file;  ///< "-" is standard input.
    MachineOptions machine;
};

ExitStatus runScript(const ScriptOptions& options);

}  // namespace dai::cli
