#pragma once

#include "emulator/machine/machine.h"

namespace dai::cli {

/// The options of every command that starts a machine.
struct MachineOptions {
    std::string firmware;  ///< Empty for the open firmware.
    bool mathChip = false;
    bool noWaitStates = false;
};

/// A machine that has just been switched on. Throws Error if the firmware cannot be read.
[[nodiscard]] machine::Machine switchOn(const MachineOptions& options);

}  // namespace dai::cli
