#include "app/cli/firmware_command.h"

#include "emulator/media/firmware_files.h"

namespace dai::cli {

ExitStatus exportOpenFirmware(const FirmwareOptions& options) {
    media::exportFirmware(*media::openFirmware(), options.output);
    return ExitStatus::success;
}

}  // namespace dai::cli
