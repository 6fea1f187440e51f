#include "tests/support/paths.h"

namespace dai::test {

std::string sourcePath(const std::string& relative) { return DAI_SOURCE_DIR "/" + relative; }

std::string programPath(const std::string& name) { return DAI_PROGRAM_DIR "/" + name; }

}  // namespace dai::test
