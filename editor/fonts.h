#pragma once

#include <QFont>

namespace dai::editor {

/// The monospaced font of editors, listings and tables of numbers.
[[nodiscard]] QFont codeFont();

}  // namespace dai::editor
