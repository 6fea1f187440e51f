#pragma once

namespace dai::app {

/// All of dai-workbench. Returns its exit status.
int start(int argc, char** argv);

}  // namespace dai::app
