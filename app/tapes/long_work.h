#pragma once

#include "emulator/media/tape.h"

class QString;
class QWidget;

namespace dai::app {

/// Does the work on another thread. If that takes more than a moment, a dialog shows its progress
/// meanwhile. False if the user cancelled it; what it throws is thrown here.
bool doLongWork(QWidget& parent, const QString& caption,
                const std::function<void(const media::Progress&)>& work);

/// A tape from a file; nothing if the user would not wait. Throws Error.
[[nodiscard]] std::optional<media::Tape> readTape(QWidget& parent, const QString& path);

}  // namespace dai::app
