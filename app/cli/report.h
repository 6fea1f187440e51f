#pragma once

#include "common/diagnostic.h"

namespace dai::cli {

enum class ExitStatus { success = 0, userFault = 1, wrongCall = 2 };

/// Prints the diagnostics on standard error. The status is userFault if one is an error.
ExitStatus report(std::span<const Diagnostic> diagnostics);

}  // namespace dai::cli
