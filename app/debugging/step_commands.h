#pragma once

namespace dai::app {

class Sources;
struct Workbench;

/// Stepping forwards and back, and "Who wrote this?".
void addStepCommands(const Workbench& workbench, Sources& sources);

}  // namespace dai::app
