#pragma once

#include "app/cli/report.h"

namespace dai::cli {

struct FirmwareOptions {
    std::string output;
};

ExitStatus exportOpenFirmware(const FirmwareOptions& options);

}  // namespace dai::cli
