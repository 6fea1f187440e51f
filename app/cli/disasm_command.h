#pragma once

#include "app/cli/report.h"

namespace dai::cli {

/// The addresses have passed checkNumber.
struct DisasmOptions {
    std::string file;
    std::string origin;
    std::vector<std::string> entries;
};

ExitStatus runDisasm(const DisasmOptions& options);

}  // namespace dai::cli
