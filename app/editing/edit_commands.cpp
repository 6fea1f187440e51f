#include "app/editing/edit_commands.h"

#include "app/shell/chrome.h"
#include "app/workbench.h"
#include "editor/aids.h"
#include "editor/editor_tabs.h"
#include "editor/scintilla.h"
#include "editor/source_editor.h"
#include "editor/text_commands.h"

#include <QApplication>
#include <QMenu>

namespace dai::app {
namespace {

using editor::Scintilla;
using editor::SourceEditor;
using Needs = EditorCommand::Needs;
using EditorHandler = std::function<void(SourceEditor&)>;

QList<QKeySequence> keysOf(const char* portable) { return QKeySequence::listFromString(portable); }

EditorHandler sending(unsigned message) {
    return [message](SourceEditor& editor) { editor.send(message); };
}

/// From the menu, these serve whatever field has the focus.
EditorHandler onFocused(const char* slot) {
    return [slot](SourceEditor& editor) {
        QWidget* focused = QApplication::focusWidget();
        const bool hasText =
            focused && (focused->inherits("QLineEdit") || focused->inherits("QTextEdit") ||
                        focused->inherits("QPlainTextEdit"));
        QMetaObject::invokeMethod(hasText ? focused : &editor, slot);
    };
}

void addLineCommands(const Workbench& workbench) {
    QMenu& menu = *workbench.chrome.menu(Menu::edit).addMenu(Chrome::tr("&Lines"));
    const auto add = [&](const char* id, const QString& text, const char* keys,
                         EditorHandler handler) {
        addEditorCommand(workbench, menu, {id, text, keysOf(keys), Needs::writable},
                         std::move(handler));
    };
    add("edit/moveUp", Chrome::tr("Move &Up"), "Alt+Up; Ctrl+Shift+Up",
        sending(Scintilla::SCI_MOVESELECTEDLINESUP));
    add("edit/moveDown", Chrome::tr("Move Do&wn"), "Alt+Down; Ctrl+Shift+Down",
        sending(Scintilla::SCI_MOVESELECTEDLINESDOWN));
    add("edit/duplicate", Chrome::tr("Du&plicate"),
        "Ctrl+Shift+D; Ctrl+Alt+Down; Ctrl+Alt+Shift+Down", editor::duplicateLines);
    add("edit/deleteLines", Chrome::tr("&Delete"), "Ctrl+Shift+K", editor::deleteLines);
    add("edit/joinLines", Chrome::tr("&Join"), "Ctrl+J", editor::joinLines);
    add("edit/insertBelow", Chrome::tr("Insert &Below"), "Ctrl+Return", editor::insertLineBelow);
    add("edit/insertAbove", Chrome::tr("Insert &Above"), "Ctrl+Shift+Return",
        editor::insertLineAbove);
    add("edit/indent", Chrome::tr("&Indent"), "Ctrl+]", editor::indentLines);
    add("edit/unindent", Chrome::tr("U&nindent"), "Ctrl+[", editor::unindentLines);
}

void addSelectionCommands(const Workbench& workbench) {
    QMenu& menu = *workbench.chrome.menu(Menu::edit).addMenu(Chrome::tr("&Selection"));
    const auto add = [&](const char* id, const QString& text, const char* keys, Needs needs,
                         EditorHandler handler) {
        addEditorCommand(workbench, menu, {id, text, keysOf(keys), needs}, std::move(handler));
    };
    add("edit/selectLine", Chrome::tr("Select &Line"), "Alt+L", Needs::source, editor::selectLines);
    add("edit/selectNext", Chrome::tr("Add &Next Occurrence"), "Ctrl+D", Needs::source,
        editor::selectNextOccurrence);
    add("edit/selectEach", Chrome::tr("Select &All Occurrences"), "Ctrl+Shift+L", Needs::source,
        editor::selectAllOccurrences);
    add("edit/upperCase", Chrome::tr("&Upper Case"), "Ctrl+Shift+U; Alt+Shift+U", Needs::writable,
        sending(Scintilla::SCI_UPPERCASE));
    add("edit/lowerCase", Chrome::tr("L&ower Case"), "Ctrl+U; Alt+U", Needs::writable,
        sending(Scintilla::SCI_LOWERCASE));
}

void addFoldCommands(const Workbench& workbench) {
    QMenu& menu = *workbench.chrome.menu(Menu::edit).addMenu(Chrome::tr("Foldin&g"));
    const auto add = [&](const char* id, const QString& text, const char* keys,
                         EditorHandler handler) {
        addEditorCommand(workbench, menu, {id, text, keysOf(keys)}, std::move(handler));
    };
    add("edit/fold", Chrome::tr("&Fold"), "Ctrl+{; Ctrl+<", editor::foldAtCursor);
    add("edit/unfold", Chrome::tr("&Unfold"), "Ctrl+}; Ctrl+>", editor::unfoldAtCursor);
    add("edit/foldAll", Chrome::tr("Fold &All"), "Ctrl+Alt+[", editor::foldAll);
    add("edit/unfoldAll", Chrome::tr("Unfold A&ll"), "Ctrl+Alt+]", editor::unfoldAll);
}

}  // namespace

QAction* addEditorCommand(const Workbench& workbench, QMenu& menu, const EditorCommand& command,
                          EditorHandler handler) {
    editor::EditorTabs& tabs = workbench.tabs;
    QAction* action = workbench.chrome.addCommand(menu, {command.id, command.text},
                                                  [&tabs, handler = std::move(handler)] {
                                                      if (SourceEditor* editor = tabs.current())
                                                          handler(*editor);
                                                  });
    action->setShortcuts(command.shortcuts);
    if (command.keys == EditorCommand::Keys::inEditors) {
        action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
        tabs.addAction(action);
    }
    const auto follow = [action, needs = command.needs](const SourceEditor* editor) {
        action->setEnabled(editor && (needs == Needs::source || !editor->isReadOnly()) &&
                           (needs != Needs::writableBasic || editor->syntax().isBasic()));
    };
    QObject::connect(&tabs, &editor::EditorTabs::currentEditorChanged, action, follow);
    follow(tabs.current());
    return action;
}

void addClipboardCommands(const Workbench& workbench) {
    QMenu& menu = workbench.chrome.menu(Menu::edit);
    const auto add = [&](const char* id, const QString& text, const char* keys, Needs needs,
                         const char* slot) {
        addEditorCommand(workbench, menu, {id, text, keysOf(keys), needs}, onFocused(slot));
    };
    add("edit/undo", Chrome::tr("&Undo"), "Ctrl+Z", Needs::writable, "undo");
    add("edit/redo", Chrome::tr("&Redo"), "Ctrl+Shift+Z; Ctrl+Y", Needs::writable, "redo");
    menu.addSeparator();
    add("edit/cut", Chrome::tr("Cu&t"), "Ctrl+X; Shift+Del", Needs::writable, "cut");
    add("edit/copy", Chrome::tr("&Copy"), "Ctrl+C; Ctrl+Ins", Needs::source, "copy");
    add("edit/paste", Chrome::tr("&Paste"), "Ctrl+V; Shift+Ins", Needs::writable, "paste");
    add("edit/selectAll", Chrome::tr("Select &All"), "Ctrl+A", Needs::source, "selectAll");
    menu.addSeparator();
}

void addTextCommands(const Workbench& workbench) {
    QMenu& menu = workbench.chrome.menu(Menu::edit);
    addEditorCommand(
        workbench, menu,
        {"edit/complete", Chrome::tr("Complete &Word"), keysOf("Ctrl+Space"), Needs::writable},
        [](SourceEditor& editor) { editor::Aids::of(editor).completer.complete(); });
    addEditorCommand(
        workbench, menu, {"edit/callTip", Chrome::tr("S&how Call Tip"), keysOf("Ctrl+Shift+Space")},
        [](SourceEditor& editor) { editor::Aids::of(editor).completer.showCallTip(); });
    addEditorCommand(
        workbench, menu,
        {"edit/comment", Chrome::tr("Toggle Co&mment"), keysOf("Ctrl+/"), Needs::writable},
        editor::toggleComment);
    addLineCommands(workbench);
    addSelectionCommands(workbench);
    addFoldCommands(workbench);
}

void showContextMenu(const Workbench& workbench, const QPoint& global) {
    auto* menu = new QMenu(&workbench.tabs);
    menu->setObjectName("editorMenu");
    menu->setAttribute(Qt::WA_DeleteOnClose);
    for (const auto* id :
         {"go/definition", "go/references", "edit/rename", "help/word", "", "edit/cut", "edit/copy",
          "edit/paste", "edit/selectAll", "", "edit/comment", "edit/renumber", "",
          "debug/breakpoint", "debug/runToCursor"}) {
        if (*id == '\0')
            menu->addSeparator();
        else if (QAction& action = workbench.chrome.action(id); action.isEnabled())
            menu->addAction(&action);
    }
    menu->popup(global);
}

}  // namespace dai::app
