#pragma once

namespace dai::app {

struct Workbench;

/// Docks the DAI's screen, and adds the ways to move the keyboard between it and the editor.
void addScreenPanel(const Workbench& workbench);

}  // namespace dai::app
