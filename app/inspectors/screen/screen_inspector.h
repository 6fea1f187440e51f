#pragma once

namespace dai::app {

struct Workbench;

/// The panel that explains the picture: its mode, its display list and any one of its pixels.
void addScreenInspector(const Workbench& workbench);

}  // namespace dai::app
