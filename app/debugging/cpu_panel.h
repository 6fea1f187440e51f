#pragma once

namespace dai::app {

class CurrentPlace;
class Sources;
struct Workbench;

/// Registers and flags, the call stack and watch expressions.
void addCpuPanel(const Workbench& workbench, Sources& sources, CurrentPlace& place);

}  // namespace dai::app
