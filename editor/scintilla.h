// The numbers of Scintilla's that the editor takes. The debugger has margins 1 and 2, markers 0 to
// 19 and indicators from 20.
#pragma once

#include <Qsci/qsciscintillabase.h>

namespace dai::editor {

using Scintilla = QsciScintillaBase;

/// Pixels above and below the text of each line.
inline constexpr int linePadding = 1;

namespace margin {
inline constexpr int lineNumbers = 0;
inline constexpr int code = 3;
inline constexpr int folds = 4;
}  // namespace margin

namespace marker {
/// The mask of those that must stay on their lines through any edit.
inline constexpr int breakpoints = 0x3FF;
inline constexpr int runError = 20;
}  // namespace marker

namespace indicator {
inline constexpr int warning = 8;
inline constexpr int error = 9;
inline constexpr int sameName = 10;
inline constexpr int match = 11;
inline constexpr int link = 12;
inline constexpr int offeredNumber = 13;
}  // namespace indicator

namespace extra_style {
inline constexpr int runError = 40;
inline constexpr int code = 41;
}  // namespace extra_style

}  // namespace dai::editor
