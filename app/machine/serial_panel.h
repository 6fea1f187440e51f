#pragma once

namespace dai::app {

struct Workbench;

/// A terminal on the RS-232 port, which also sends files and captures to one.
void addSerialPanel(const Workbench& workbench);

}  // namespace dai::app
