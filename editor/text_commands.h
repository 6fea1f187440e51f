// Commands on the selected lines, or the cursor's. Each is one undo step.
#pragma once

namespace dai::editor {

class SourceEditor;

void toggleComment(SourceEditor& editor);
void duplicateLines(SourceEditor& editor);
void deleteLines(SourceEditor& editor);
void joinLines(SourceEditor& editor);
void selectLines(SourceEditor& editor);
void indentLines(SourceEditor& editor);
void unindentLines(SourceEditor& editor);
void insertLineAbove(SourceEditor& editor);
void insertLineBelow(SourceEditor& editor);

/// These select the word at the cursor first, if nothing is selected.
void selectNextOccurrence(SourceEditor& editor);
void selectAllOccurrences(SourceEditor& editor);

void foldAtCursor(SourceEditor& editor);
void unfoldAtCursor(SourceEditor& editor);
void foldAll(SourceEditor& editor);
void unfoldAll(SourceEditor& editor);

}  // namespace dai::editor
