#pragma once

namespace dai::app {

struct Workbench;

/// The Debug menu, the timeline, the marks in the editors and the debugger's panels.
void addDebugging(const Workbench& workbench);

}  // namespace dai::app
