#pragma once

namespace dai::app {

struct Workbench;

/// The examples, and the Help menu.
void addHelpCommands(const Workbench& workbench);

}  // namespace dai::app
