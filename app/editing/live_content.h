#pragma once

#include <QString>

#include <string_view>

namespace dai::editor {
struct Name;
}

namespace dai::app {

struct Workbench;

/// A BASIC variable's value in the latest frame, or the memory at a symbol. Empty for other names.
[[nodiscard]] QString liveContentOf(const editor::Name& name, const Workbench& workbench);
/// By its name in capitals. Empty unless the machine is paused.
[[nodiscard]] QString liveRegisterOf(std::string_view name, const Workbench& workbench);

}  // namespace dai::app
