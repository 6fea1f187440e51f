// The tabs that were open, kept from one run to the next.
#pragma once

namespace dai::app {

struct Workbench;

void rememberOpenTabs(const Workbench& workbench);

/// Files that can no longer be read are passed over.
void reopenTabs(const Workbench& workbench);

}  // namespace dai::app
