#include "app/cli/report.h"

#include <cstdio>

namespace dai::cli {

ExitStatus report(std::span<const Diagnostic> diagnostics) {
    for (const Diagnostic& diagnostic : diagnostics)
        std::fputs(describe(diagnostic).c_str(), stderr);
    return hasErrors(diagnostics) ? ExitStatus::userFault : ExitStatus::success;
}

}  // namespace dai::cli
