#pragma once

#include <QIcon>

namespace dai::app {

/// resources/icons/NAME.svg, in the colours of whatever palette is in force when it is drawn. In
/// the file, `currentColor` stands for the text colour, and `green`, `red` and `orange` for the
/// palette's success, error and warning colours.
[[nodiscard]] QIcon icon(const QString& name);

}  // namespace dai::app
