#pragma once

namespace dai::app {

struct Workbench;

/// Reset and the volume.
void addMachineCommands(const Workbench& workbench);

}  // namespace dai::app
