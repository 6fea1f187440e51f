#pragma once

#include "app/cli/assembly_options.h"
#include "emulator/media/tape.h"
#include "program/program.h"

namespace dai::cli {

/// What the commands that take programs need to know besides the files.
struct ProgramOptions {
    AssemblyOptions assembly;  ///< Its origin is also that of a binary.
    std::string name;          ///< Of the file on a tape.
};

struct OpenedProgram {
    program::Program program;
    std::optional<media::Tape> tape;
    Ticks tapePosition = 0;  ///< Behind the program that came from it.
};

/// Builds the sources, and adds the binaries and a tape. A tape's own program is taken only if the
/// other files hold no BASIC. Throws Error.
[[nodiscard]] OpenedProgram openProgram(const std::vector<std::string>& paths,
                                        const ProgramOptions& options, program::Purpose purpose);

}  // namespace dai::cli
