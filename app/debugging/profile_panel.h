#pragma once

namespace dai::app {

class Sources;
struct Workbench;

/// The profiler's command, its table and the heat bar in the editors.
void addProfilePanel(const Workbench& workbench, Sources& sources);

}  // namespace dai::app
