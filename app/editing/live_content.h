#pragma once

#include <QString>

namespace dai::editor {
struct Name;
}

namespace dai::app {

struct Workbench;

/// A BASIC variable's value in the latest frame, or the memory at a symbol. Empty for other names.
[[nodiscard]] QString liveContentOf(const editor::Name& name, const Workbench& workbench);

}  // namespace dai::app
