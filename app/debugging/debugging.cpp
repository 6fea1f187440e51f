#include "app/debugging/debugging.h"

#include "app/debugging/breakpoint_commands.h"
#include "app/debugging/breakpoints.h"
#include "app/debugging/cpu_panel.h"
#include "app/debugging/current_place.h"
#include "app/debugging/disassembly_panel.h"
#include "app/debugging/profile_panel.h"
#include "app/debugging/sources.h"
#include "app/debugging/step_commands.h"
#include "app/debugging/timeline.h"
#include "app/debugging/variables_panel.h"

namespace dai::app {

void addDebugging(const Workbench& workbench) {
    auto& sources = *new Sources(workbench);
    auto& breakpoints = *new Breakpoints(workbench, sources);
    auto& place = *new CurrentPlace(workbench, sources, breakpoints);

    addStepCommands(workbench, sources);
    addTimeline(workbench);
    addVariablesPanel(workbench, sources, breakpoints);
    addBreakpointCommands(workbench, sources, breakpoints);
    addDisassemblyPanel(workbench, sources, breakpoints, place);
    addCpuPanel(workbench, sources, place);
    addProfilePanel(workbench, sources);
}

}  // namespace dai::app
