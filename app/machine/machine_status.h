#pragma once

namespace dai::app {

struct Workbench;

/// Keeps the status bar telling what the machine is doing.
void addMachineStatus(const Workbench& workbench);

}  // namespace dai::app
