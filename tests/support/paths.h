#pragma once

#include <string>

namespace dai::test {

/// A file of the project, by its path from the root.
[[nodiscard]] std::string sourcePath(const std::string& relative);

/// A program that the build made, such as "dai".
[[nodiscard]] std::string programPath(const std::string& name);

}  // namespace dai::test
