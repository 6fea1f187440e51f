#pragma once

namespace dai::app {

struct Workbench;

/// The Edit menu, and all that helps with writing a source.
void addEditing(const Workbench& workbench);

}  // namespace dai::app
