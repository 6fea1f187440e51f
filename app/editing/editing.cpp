#include "app/editing/editing.h"

#include "app/shell/chrome.h"
#include "app/workbench.h"
#include "editor/editor_tabs.h"
#include "editor/source_editor.h"

namespace dai::app {

void addEditing(const Workbench& workbench) {
    const auto add = [&workbench](const Command& command, void (QsciScintilla::*edit)()) {
        workbench.chrome.addCommand(Menu::edit, command, [&workbench, edit] {
            if (auto* editor = workbench.tabs.current())
                (editor->*edit)();
        });
    };
    add({"edit/undo", Chrome::tr("&Undo"), QKeySequence::Undo}, &QsciScintilla::undo);
    add({"edit/redo", Chrome::tr("&Redo"), QKeySequence::Redo}, &QsciScintilla::redo);
}

}  // namespace dai::app
