#pragma once

namespace dai::app {

struct Workbench;

/// The Help menu: the manual, and the gallery of examples.
void addHelpCommands(const Workbench& workbench);

}  // namespace dai::app
