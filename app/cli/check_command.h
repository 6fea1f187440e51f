#pragma once

#include "app/cli/report.h"

namespace dai::cli {

struct CheckOptions {
    std::vector<std::string> files;
};

/// `dai check`
ExitStatus checkFiles(const CheckOptions& options);

}  // namespace dai::cli
