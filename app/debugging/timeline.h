#pragma once

namespace dai::app {

struct Workbench;

/// The slider in the tool bar that takes the machine to any moment of its history.
void addTimeline(const Workbench& workbench);

}  // namespace dai::app
