#pragma once

namespace dai::app {

struct Workbench;

/// The speeds, the warp key and the frame step.
void addSpeedCommands(const Workbench& workbench);

}  // namespace dai::app
