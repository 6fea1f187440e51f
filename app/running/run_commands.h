#pragma once

namespace dai::app {

struct Workbench;

/// The Run menu, and File > Export.
void addRunCommands(const Workbench& workbench);

}  // namespace dai::app
