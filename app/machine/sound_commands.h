#pragma once

namespace dai::app {

struct Workbench;

/// The volume, and recording to a WAV file.
void addSoundCommands(const Workbench& workbench);

}  // namespace dai::app
