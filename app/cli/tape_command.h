#pragma once

#include "app/cli/report.h"
#include "emulator/media/tape_file.h"

namespace dai::cli {

struct TapeOptions {
    std::string file;
};

ExitStatus listTape(const TapeOptions& options);

/// The files on a tape; a terminal is shown how far reading has got. Throws Error.
[[nodiscard]] std::vector<media::TapeFile> readWithProgress(const std::string& path);

}  // namespace dai::cli
