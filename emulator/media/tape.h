// Tapes as files on the host: WAV, FLAC and `.dai` (docs/tapes.md).
#pragma once

#include "emulator/machine/cassette.h"
#include "emulator/media/tape_file.h"

#include <functional>

namespace dai::media {

/// Is told the share done, from 0 to 1, now and then. It may throw to abandon the work.
using Progress = std::function<void(double)>;

/// By its extension: `.wav`, `.flac` or `.dai`.
[[nodiscard]] bool isTapePath(std::string_view path);

/// The files on a tape, damaged ones too; none if it holds no DAI signal. Throws Error.
[[nodiscard]] std::vector<TapeFile> readTapeFiles(const std::string& path,
                                                  const Progress& progress = {});

/// A tape for a deck. The files' times are places in the signal.
struct Tape {
    machine::TapeSignal signal;
    std::vector<TapeFile> files;
    bool restored = false;  ///< The signal of some files was made afresh.
};

/// A recording that a DAI can read is played as it is, so that custom loaders work. A file that
/// only the host can read, being worn or too fast, is restored. Throws Error.
[[nodiscard]] Tape loadTape(const std::string& path, const Progress& progress = {});

[[nodiscard]] Tape makeTape(std::vector<TapeFile> files);

/// The files in a signal, such as one that the machine has recorded.
[[nodiscard]] std::vector<TapeFile> filesOn(const machine::TapeSignal& signal);

/// Saves a recording. In a `.wav`, its sound files get the timing that every DAI reads best, and
/// all else stays as it is; a `.dai` holds the files alone. Throws Error.
void writeTape(const std::string& path, const machine::TapeSignal& signal);

/// Writes `.wav` or `.dai`, by the path's extension. Throws Error.
void writeTapeFiles(const std::string& path, std::span<const TapeFile> files);

}  // namespace dai::media
