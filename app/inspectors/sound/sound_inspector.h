#pragma once

namespace dai::app {

struct Workbench;

/// The panel that shows what the three channels and the noise are playing, and mutes them.
void addSoundInspector(const Workbench& workbench);

}  // namespace dai::app
