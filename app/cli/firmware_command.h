#pragma once

#include "app/cli/report.h"

namespace dai::cli {

struct FirmwareOptions {
    std::string output;
};

ExitStatus exportOpenFirmware(const FirmwareOptions& options);

/// What is wrong with the name, or nothing.
[[nodiscard]] std::string checkFirmwareOutput(const std::string& path);

}  // namespace dai::cli
