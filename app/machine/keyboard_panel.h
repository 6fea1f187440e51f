#pragma once

namespace dai::app {

struct Workbench;

/// The DAI's keyboard, to look at and to click.
void addKeyboardPanel(const Workbench& workbench);

}  // namespace dai::app
