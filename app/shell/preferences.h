#pragma once

namespace dai::app {

class Chrome;

/// Edit > Preferences: a dialog that gathers switches from the menus, where each has its home.
/// It must be added after the features that own them.
void addPreferences(Chrome& chrome);

}  // namespace dai::app
