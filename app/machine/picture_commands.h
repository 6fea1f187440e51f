#pragma once

namespace dai::app {

struct Workbench;

/// Where and how the screen is shown, and ways to take its picture or its text.
void addPictureCommands(const Workbench& workbench);

}  // namespace dai::app
