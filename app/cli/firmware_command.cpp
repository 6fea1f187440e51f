#include "app/cli/firmware_command.h"

#include "common/files.h"
#include "emulator/media/firmware_files.h"

namespace dai::cli {

std::string checkFirmwareOutput(const std::string& path) {
    const bool known = extensionOf(path) == ".bin" || extensionOf(path) == ".zip";
    return known ? "" : "the extension picks the format, and must be .bin or .zip";
}

ExitStatus exportOpenFirmware(const FirmwareOptions& options) {
    media::exportFirmware(*media::openFirmware(), options.output);
    return ExitStatus::success;
}

}  // namespace dai::cli
