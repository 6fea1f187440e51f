#pragma once

namespace dai::app {

class Breakpoints;
class Sources;
struct Workbench;

/// BASIC's variables, live, to be read and edited.
void addVariablesPanel(const Workbench& workbench, Sources& sources, Breakpoints& breakpoints);

}  // namespace dai::app
