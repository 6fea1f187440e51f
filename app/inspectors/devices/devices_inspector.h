#pragma once

namespace dai::app {

struct Workbench;

/// The panel of interrupts and their timers, ports and the key matrix.
void addDevicesInspector(const Workbench& workbench);

}  // namespace dai::app
