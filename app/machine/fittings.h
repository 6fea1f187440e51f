// What is fitted in the machine: its firmware, the math chip and the wait states.
#pragma once

#include "emulator/media/firmware_files.h"

#include <QString>

namespace dai::machine {
struct Options;
}

namespace dai::app {

class Profile;
struct Workbench;

struct StartingFirmware {
    media::FirmwarePointer firmware;
    QString excuse;  ///< Why it is the open one, if another was chosen.
};

/// The one that was last chosen, if it is still there and works, and otherwise the open one.
[[nodiscard]] StartingFirmware rememberedFirmware(Profile& profile);
[[nodiscard]] machine::Options rememberedOptions(const Profile& profile);

/// Switches the machine on with the firmware of an image, zip or folder, or with the open one for
/// an empty path, and remembers that. Throws Error.
void useFirmware(const Workbench& workbench, const QString& path);

void addFittings(const Workbench& workbench);

}  // namespace dai::app
