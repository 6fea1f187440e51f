#pragma once

namespace dai::app {

class Breakpoints;
class Sources;
struct Workbench;

/// The commands and the margin that set breakpoints, and the panel that lists them.
void addBreakpointCommands(const Workbench& workbench, Sources& sources, Breakpoints& breakpoints);

}  // namespace dai::app
