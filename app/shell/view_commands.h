#pragma once

namespace dai::app {

struct Workbench;

/// The View menu's commands for tabs, layout and theme.
void addViewCommands(const Workbench& workbench);

}  // namespace dai::app
