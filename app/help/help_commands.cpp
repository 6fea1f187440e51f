#include "app/help/help_commands.h"

#include "app/documents/documents.h"
#include "app/help/gallery.h"
#include "app/help/manual_window.h"
#include "app/shell/chrome.h"
#include "app/workbench.h"

#include <QMenu>
#include <QMessageBox>
#include <QToolBar>
#include <QToolButton>

namespace dai::app {
namespace {

void comeForward(QWidget& window) {
    window.setWindowState(window.windowState() & ~Qt::WindowMinimized);
    window.show();
    window.raise();
    window.activateWindow();
}

void showGallery(const Workbench& workbench) {
    Chrome& chrome = workbench.chrome;
    auto* gallery = chrome.findChild<Gallery*>();
    if (!gallery) {
        gallery = new Gallery(&chrome);
        QObject::connect(gallery, &Gallery::chosen, &chrome,
                         [&workbench](const QString& file, bool run) {
                             openExample(workbench.documents, file);
                             if (run)
                                 workbench.chrome.action("run/run").trigger();
                         });
    }
    gallery->open();
}

/// So that a reader who is told to press the key need not change windows first.
void lendKey(ManualWindow& manual, Chrome& chrome, const QString& id) {
    QAction& command = chrome.action(id);
    manual.addAction(command.text(), command.shortcut(), &chrome, [&chrome, &command] {
        comeForward(chrome);
        command.trigger();
    });
}

ManualWindow& showManual(const Workbench& workbench) {
    Chrome& chrome = workbench.chrome;
    auto* manual = chrome.findChild<ManualWindow*>();
    if (!manual) {
        manual = new ManualWindow(&chrome);
        for (const char* id :
             {"run/run", "run/stop", "file/newBasic", "file/newAssembly", "help/examples"})
            lendKey(*manual, chrome, id);
        QObject::connect(manual, &ManualWindow::listingChosen, &chrome,
                         [&workbench](const QString& name, const QString& source) {
                             workbench.documents.openCopy(name, source.toStdString());
                             comeForward(workbench.chrome);
                         });
        QObject::connect(manual, &ManualWindow::exampleChosen, &chrome,
                         [&workbench](const QString& file) {
                             openExample(workbench.documents, file);
                             comeForward(workbench.chrome);
                         });
    }
    comeForward(*manual);
    return *manual;
}

void addGalleryCommand(const Workbench& workbench) {
    Chrome& chrome = workbench.chrome;
    QAction* examples = chrome.addCommand(
        Menu::help, {"help/examples", Chrome::tr("&Examples..."), Qt::CTRL | Qt::Key_E, "examples"},
        [&workbench] { showGallery(workbench); });
    chrome.menu(Menu::file).insertAction(&chrome.action("file/afterOpening"), examples);
    QToolBar& bar = chrome.toolBar();
    bar.insertAction(&chrome.action("file/newBasic"), examples);
    static_cast<QToolButton*>(bar.widgetForAction(examples))
        ->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
}

}  // namespace

void addHelpCommands(const Workbench& workbench) {
    Chrome& chrome = workbench.chrome;
    chrome.addCommand(Menu::help, {"help/manual", Chrome::tr("&Manual"), Qt::SHIFT | Qt::Key_F1},
                      [&workbench] { showManual(workbench); });
    chrome.addCommand(Menu::help, {"help/tutorial", Chrome::tr("&Tutorial")},
                      [&workbench] { showManual(workbench).go({Manual::tutorial}); });
    addGalleryCommand(workbench);

    chrome.menu(Menu::help).addSeparator();
    chrome.addCommand(Menu::help, {"help/about", Chrome::tr("&About DAI Workbench")}, [&chrome] {
        QMessageBox::about(
            &chrome, Chrome::tr("About DAI Workbench"),
            Chrome::tr(
                "<h3>DAI Workbench %1</h3><p>Write BASIC and 8080 assembly for the DAI Personal "
                "Computer, "
                "and watch it run.</p><p>Free software under the GNU General Public License, "
                "version 3 or later. "
                "It has its own firmware and font, and holds nothing of the original ROM.</p>")
                .arg(DAI_VERSION));
    });
}

}  // namespace dai::app
