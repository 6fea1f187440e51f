#pragma once

#include "app/cli/report.h"

namespace dai::cli {

struct TapeOptions {
    std::string file;
};

ExitStatus listTape(const TapeOptions& options);

}  // namespace dai::cli
