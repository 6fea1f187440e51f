#include "app/documents/file_commands.h"

#include "app/documents/documents.h"
#include "app/documents/opener.h"
#include "app/shell/chrome.h"
#include "app/workbench.h"
#include "editor/editor_tabs.h"
#include "editor/source_editor.h"

#include <QMenu>
#include <QToolBar>

namespace dai::app {

void addFileCommands(const Workbench& workbench) {
    using editor::Language;
    Chrome& chrome = workbench.chrome;
    Documents& documents = workbench.documents;
    editor::EditorTabs& tabs = workbench.tabs;
    QMenu& menu = chrome.menu(Menu::file);

    chrome.toolBar().addAction(chrome.addCommand(
        menu, {"file/newBasic", Documents::tr("&New BASIC Program"), QKeySequence::New, "new"},
        [&] { documents.openNew(Language::basic); }));
    chrome.addCommand(menu,
                      {"file/newAssembly", Documents::tr("New Assembl&y Program"),
                       Qt::CTRL | Qt::SHIFT | Qt::Key_N},
                      [&] { documents.openNew(Language::assembly); });
    chrome.toolBar().addAction(chrome.addCommand(
        menu, {"file/open", Documents::tr("&Open..."), QKeySequence::Open, "open"},
        [&] { workbench.opener.chooseAndOpen(); }));
    QMenu* recent = menu.addMenu(Documents::tr("Open &Recent"));
    recent->setObjectName("file/recent");
    workbench.opener.listRecentIn(*recent);

    menu.addSeparator()->setObjectName("file/afterOpening");
    const QList<QAction*> needATab{
        chrome.addCommand(menu, {"file/save", Documents::tr("&Save"), QKeySequence::Save, "save"},
                          [&] { documents.save(*tabs.current()); }),
        chrome.addCommand(
            menu, {"file/saveAs", Documents::tr("Save &As..."), Qt::CTRL | Qt::SHIFT | Qt::Key_S},
            [&] { documents.saveAs(*tabs.current()); }),
        chrome.addCommand(menu, {"file/saveAll", Documents::tr("Save A&ll")},
                          [&] {
                              for (editor::SourceEditor* editor : tabs.editors()) {
                                  if (editor->isUnsaved() && !documents.save(*editor))
                                      break;
                              }
                          }),
        chrome.addCommand(menu, {"file/close", Documents::tr("&Close Tab"), Qt::CTRL | Qt::Key_W},
                          [&] { documents.close(*tabs.current()); }),
    };
    chrome.toolBar().addAction(needATab.first());
    menu.addSeparator();

    const auto follow = [&chrome, needATab](const editor::SourceEditor* editor) {
        for (QAction* action : needATab)
            action->setEnabled(editor != nullptr);
        // Qt would take "[*]" in a file's name for its own placeholder.
        chrome.setWindowTitle(editor ? editor->title().replace("[*]", "[*][*]") + "[*]"
                                     : QString());
        chrome.setWindowModified(editor && editor->isUnsaved());
    };
    QObject::connect(&tabs, &editor::EditorTabs::currentEditorChanged, &chrome, follow);
    follow(tabs.current());
}

}  // namespace dai::app
