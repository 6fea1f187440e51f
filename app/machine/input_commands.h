#pragma once

namespace dai::app {

struct Workbench;

/// How the host's keys and mouse reach the keyboard and the paddles.
void addInputCommands(const Workbench& workbench);

}  // namespace dai::app
