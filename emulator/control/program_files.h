// Programs in every kind of file: sources, tapes and binaries.
#pragma once

#include "emulator/media/tape_file.h"
#include "program/program.h"

namespace dai::control {

struct TapeProgram {
    program::Program program;  ///< It has no sources, only a load and diagnostics.
    std::size_t file = 0;      ///< The index of the file that it is named after.
};

/// The first sound BASIC program of a tape, with its bytes untouched, and the memory files round
/// it; or else the memory files, to be called at the start of the first. With a name, that file
/// takes the place of the first. `path` is for the diagnostics.
[[nodiscard]] TapeProgram programOnTape(std::span<const media::TapeFile> files,
                                        const std::string& path, const std::string& name = {});

/// Plain bytes, to be loaded and called at `origin`; or Intel HEX. Throws Error.
[[nodiscard]] program::Program programInBinary(const std::string& path, Address origin,
                                               program::Purpose purpose = program::Purpose::load);

/// Writes a program in the form that the path's extension asks for: a tape, a plain listing
/// (`.bas`, `.txt`) or the machine code alone (`.bin`, `.hex`). Nothing is written if a diagnostic
/// is an error. An empty `name` for the file on a tape is made from the path. Throws Error.
[[nodiscard]] Diagnostics exportProgram(const program::Load& load, const std::string& path,
                                        const std::string& name = {});

[[nodiscard]] bool isListingPath(std::string_view path);
[[nodiscard]] bool isHexPath(std::string_view path);
/// Plain bytes or Intel HEX.
[[nodiscard]] bool isBinaryPath(std::string_view path);

}  // namespace dai::control
