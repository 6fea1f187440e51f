// The debugger's marks in the editors. editor/scintilla.h leaves it these numbers.
#pragma once

#include <vector>

namespace dai::editor {
class SourceEditor;
}

namespace dai::app {

inline constexpr int breakpointMargin = 1;

/// Scintilla's marker numbers; a higher one is drawn over a lower.
enum class Mark {
    breakpoint,
    conditional,
    disabled,
    unbound,
    culprit,
    current,
    culpritLine,
    currentLine,
    neverRun = 10
};

/// Sets the margins up, and keeps them in the editor's colours and size.
void prepareMargins(editor::SourceEditor& editor);

/// Lines count from 1.
void addMark(editor::SourceEditor& editor, Mark mark, int line);
void clearMarks(editor::SourceEditor& editor, Mark first, Mark last);
/// Picks out one statement of a line. A length of 0 clears it.
void markStatement(editor::SourceEditor& editor, int line, int column, int length);

struct LineHeat {
    int line = 0;
    double share = 0;  ///< Of the hottest line's time.
    bool ran = false;
};
/// With no lines, the heat bar's margin goes.
void showHeat(editor::SourceEditor& editor, const std::vector<LineHeat>& lines);

}  // namespace dai::app
