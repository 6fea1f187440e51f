#pragma once

namespace dai::app {

class Breakpoints;
class CurrentPlace;
class Sources;
struct Workbench;

/// The live disassembly. It comes to the front when the machine stops where there is no source.
void addDisassemblyPanel(const Workbench& workbench, Sources& sources, Breakpoints& breakpoints,
                         CurrentPlace& place);

}  // namespace dai::app
