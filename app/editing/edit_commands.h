#pragma once

#include <QKeySequence>
#include <QList>

#include <functional>

class QAction;
class QMenu;
class QPoint;

namespace dai::editor {
class SourceEditor;
}

namespace dai::app {

struct Workbench;

/// A command for the editor in front, which is disabled while there is none that suits it.
struct EditorCommand {
    enum class Needs { source, writable, writableBasic };
    /// Keys that other panels have a use for work only in the editors.
    enum class Keys { inEditors, anywhere };

    QString id;
    QString text;
    QList<QKeySequence> shortcuts = {};
    Needs needs = Needs::source;
    Keys keys = Keys::inEditors;
};

QAction* addEditorCommand(const Workbench& workbench, QMenu& menu, const EditorCommand& command,
                          std::function<void(editor::SourceEditor&)> handler);

/// From Undo to Select All.
void addClipboardCommands(const Workbench& workbench);
/// Comments, completion, and the submenus for lines, selections and folding.
void addTextCommands(const Workbench& workbench);

void showContextMenu(const Workbench& workbench, const QPoint& global);

}  // namespace dai::app
