#include "app/cli/machine_options.h"

#include "emulator/media/firmware_files.h"

namespace dai::cli {

machine::Machine switchOn(const MachineOptions& options) {
    return machine::Machine(media::chooseFirmware(options.firmware),
                            {.waitStates = !options.noWaitStates, .mathChip = options.mathChip});
}

}  // namespace dai::cli
