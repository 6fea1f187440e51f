// Firmware as files: one 24K image, or MAME's `dai` set as a zip or a folder.
#pragma once

#include "emulator/machine/firmware.h"

#include <memory>

namespace dai::media {

using FirmwarePointer = std::shared_ptr<const machine::Firmware>;

inline constexpr std::string_view openFirmwareName = "open firmware";

/// The firmware that is built into the program.
[[nodiscard]] FirmwarePointer openFirmware();

/// An image has no font, and gets the open one. The name is that of a known dump, or else the
/// file's with its checksum. Throws Error, saying all that is missing or of the wrong size.
[[nodiscard]] FirmwarePointer loadFirmware(const std::string& path);

/// loadFirmware, or the open firmware if the path is empty.
[[nodiscard]] FirmwarePointer chooseFirmware(const std::string& path);

/// Writes a `.bin` image or a `.zip` set, by the path's extension. Throws Error.
void exportFirmware(const machine::Firmware& firmware, const std::string& path);

}  // namespace dai::media
