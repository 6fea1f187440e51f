#include "app/main_window.h"

#include "app/debugging/debugging.h"
#include "app/documents/disk_watcher.h"
#include "app/documents/documents.h"
#include "app/documents/file_commands.h"
#include "app/documents/open_tabs.h"
#include "app/documents/opener.h"
#include "app/documents/recovery.h"
#include "app/editing/editing.h"
#include "app/help/examples.h"
#include "app/help/help_commands.h"
#include "app/inspectors/devices/devices_inspector.h"
#include "app/inspectors/memory/memory_panel.h"
#include "app/inspectors/pointers/pointers_panel.h"
#include "app/inspectors/screen/screen_inspector.h"
#include "app/inspectors/sound/sound_inspector.h"
#include "app/machine/machine_commands.h"
#include "app/machine/machine_status.h"
#include "app/machine/screen_panel.h"
#include "app/running/launcher.h"
#include "app/running/output_panel.h"
#include "app/running/problems.h"
#include "app/running/problems_panel.h"
#include "app/running/run_commands.h"
#include "app/shell/icons.h"
#include "app/shell/links.h"
#include "app/shell/preferences.h"
#include "app/shell/view_commands.h"
#include "app/tapes/tape_commands.h"
#include "common/error.h"
#include "editor/editor_tabs.h"
#include "emulator/qt/emulator.h"
#include "emulator/qt/host_keyboard.h"
#include "emulator/qt/screen_widget.h"

#include <QCloseEvent>
#include <QMenu>

namespace dai::app {

struct MainWindow::Parts {
    Parts(Chrome& chrome, Profile& profile,
          const std::shared_ptr<const machine::Firmware>& firmware, const machine::Options& options)
        : emulator(firmware, options), tabs(*new editor::EditorTabs(&chrome)),
          screen(*new qt::ScreenWidget(&chrome)), dialogs(chrome, profile),
          documents(chrome, tabs, dialogs), opener(chrome, profile, documents, dialogs),
          launcher(workbench), workbench{profile,   chrome,
                                         dialogs,   tabs,
                                         documents, opener,
                                         problems,  emulator,
                                         screen,    *new qt::HostKeyboard(screen, emulator),
                                         launcher,  links} {}

    qt::Emulator emulator;
    editor::EditorTabs& tabs;
    qt::ScreenWidget& screen;
    FileDialogs dialogs;
    Documents documents;
    Opener opener;
    Problems problems;
    Launcher launcher;
    Links links;
    Workbench workbench;
};

MainWindow::MainWindow(Profile& profile, const std::shared_ptr<const machine::Firmware>& firmware,
                       const machine::Options& options)
    : Chrome(profile), parts_(std::make_unique<Parts>(*this, profile, firmware, options)) {
    const Workbench& bench = workbench();
    setWindowIcon(icon("dai-workbench"));
    setCentralWidget(&bench.tabs);
    bench.launcher.connectToMachine();
    connect(&bench.emulator, &qt::Emulator::failed, this,
            [this](const Diagnostic& fault) { report(fault); });

    // The order is that of the menus, the tool bar and the panels' tabs.
    addFileCommands(bench);
    addRunCommands(bench);
    addScreenPanel(bench);
    new ProblemsPanel(bench);
    new OutputPanel(bench);

    addEditing(bench);

    // The inspectors.
    new MemoryPanel(bench);
    new PointersPanel(bench);
    addScreenInspector(bench);
    addSoundInspector(bench);
    addDevicesInspector(bench);

    addDebugging(bench);

    addMachineCommands(bench);
    addMachineStatus(bench);
    addTapes(bench);

    addViewCommands(bench);
    addPreferences(*this);
    addHelpCommands(bench);

    menu(Menu::file).addSeparator();
    addCommand(Menu::file, {"file/quit", tr("&Quit"), Qt::CTRL | Qt::Key_Q}, [this] { close(); });
    new DiskWatcher(bench);
    recovery_ = new Recovery(bench);
    restoreLayout();
}

/// Features refer to the parts, and so must go first.
MainWindow::~MainWindow() {
    hide();
    parts_->tabs.blockSignals(true);
    parts_->emulator.blockSignals(true);
    QList<QPointer<QObject>> features;
    for (QObject* child : children()) {
        if (!child->inherits("QLayout"))
            features.prepend(child);
    }
    for (const auto& feature : features)
        delete feature;
}

const Workbench& MainWindow::workbench() const { return parts_->workbench; }

bool MainWindow::openAtStart(const QStringList& files) {
    reopenTabs(workbench());
    recovery_->recover();
    const bool opened = std::ranges::count_if(files, [this](const QString& file) {
                            return parts_->opener.open(file);
                        }) == files.size();
    if (parts_->tabs.count() == 0 && (files.isEmpty() || !opened))
        openExample(parts_->documents, examples().front().file);
    parts_->tabs.setFocus();
    return opened;
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(mayQuit() && parts_->documents.mayCloseAll());
    if (!event->isAccepted())
        return;
    rememberOpenTabs(workbench());
    saveLayout();
    recovery_->finish();
}

}  // namespace dai::app
