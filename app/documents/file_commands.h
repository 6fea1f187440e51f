#pragma once

namespace dai::app {

struct Workbench;

/// The File menu's commands for sources: new, open, recent, save and close.
void addFileCommands(const Workbench& workbench);

}  // namespace dai::app
