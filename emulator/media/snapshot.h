// A whole machine in a file: its state, its tapes, and the open firmware or another's checksum.
#pragma once

#include "emulator/machine/machine.h"
#include "emulator/media/firmware_files.h"

namespace dai::media {

inline constexpr std::string_view snapshotExtension = ".daisnap";

[[nodiscard]] Bytes encodeSnapshot(const machine::Machine& machine);

/// A snapshot that ran on another firmware than the open one needs it among `available`. Throws
/// Error, naming `path`, if that is missing, or the bytes are cut short, altered or too new.
[[nodiscard]] machine::Machine decodeSnapshot(ByteView bytes, const std::string& path,
                                              std::span<const FirmwarePointer> available = {});

/// Replaces the file in one step. Throws Error.
void saveSnapshot(const std::string& path, const machine::Machine& machine);
[[nodiscard]] machine::Machine loadSnapshot(const std::string& path,
                                            std::span<const FirmwarePointer> available = {});

}  // namespace dai::media
