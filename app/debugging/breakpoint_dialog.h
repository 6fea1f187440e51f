#pragma once

#include "emulator/debug/breakpoint.h"

class QString;
class QWidget;

namespace dai::app {

/// Such as `stars.bas, line 20`, `Write of count` or `Change of A%`.
[[nodiscard]] QString titleOf(const debug::Breakpoint& breakpoint, const QString& lineText);

/// Lets the user change its target, condition and hit count. Nothing if that was cancelled.
[[nodiscard]] std::optional<debug::Breakpoint>
editBreakpoint(QWidget& parent, const debug::Breakpoint& breakpoint,
               const std::function<std::string(const debug::Breakpoint&)>& findError);

}  // namespace dai::app
