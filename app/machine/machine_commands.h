#pragma once

namespace dai::app {

struct Workbench;

/// Fills the Machine menu, and adds the panels of the keyboard and of RS-232.
void addMachineCommands(const Workbench& workbench);

}  // namespace dai::app
