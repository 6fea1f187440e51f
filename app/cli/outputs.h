#pragma once

#include "assembler/assembly.h"

#include <span>

namespace dai::cli {

/// Throws Error if an output is one of the inputs, a file that an assembly read, or another output.
/// An empty output is one that was not asked for.
void refuseToOverwrite(std::vector<std::string> inputs,
                       std::span<const assembler::Assembly> assemblies,
                       const std::vector<std::string>& outputs);

}  // namespace dai::cli
