#pragma once

namespace dai::app {

class Checker;
class Navigator;
class Prompt;
struct Workbench;

/// Rename and Renumber.
void addRewritingCommands(const Workbench& workbench, Checker& checker, Navigator& navigator,
                          Prompt& prompt);

}  // namespace dai::app
