#include "app/running/run_commands.h"

#include "app/documents/documents.h"
#include "app/documents/opener.h"
#include "app/running/launcher.h"
#include "app/running/problems.h"
#include "app/shell/chrome.h"
#include "app/shell/icons.h"
#include "app/shell/profile.h"
#include "app/workbench.h"
#include "common/error.h"
#include "common/files.h"
#include "editor/editor_tabs.h"
#include "editor/source_editor.h"
#include "emulator/control/install.h"
#include "emulator/control/program_files.h"
#include "emulator/debug/session.h"
#include "emulator/qt/emulator.h"

#include <QDateTime>
#include <QDir>
#include <QMenu>
#include <QToolBar>
#include <QToolButton>

namespace dai::app {
namespace {

void fetchFromMachine(const Workbench& workbench) {
    const auto source = control::fetchProgram(workbench.emulator.frame()->state, {});
    if (!source || source->text.empty()) {
        workbench.chrome.say(Launcher::tr("There is no BASIC program in the machine"));
        return;
    }
    editor::SourceEditor& editor =
        workbench.documents.openCopy(Launcher::tr("fetched.bas"), source->text);
    editor.markUnsaved();
    Diagnostics warnings = source->warnings;
    for (Diagnostic& warning : warnings)
        warning.location.file = editor.sourceName();
    workbench.problems.setForRun(std::move(warnings));
}

/// Keeps it in a file, and failing that in a tab.
void keepOverwrittenProgram(const Workbench& workbench, const std::string& source) {
    const QDir folder(workbench.profile.dataFolder() + "/kept");
    const QString name =
        QDateTime::currentDateTime().toString("'machine-'yyyyMMdd-HHmmss-zzz'.bas'");
    try {
        folder.mkpath(".");
        writeFile(folder.filePath(name).toStdString(), asBytes(source));
        workbench.opener.remember(folder.filePath(name));
        workbench.chrome.say(
            Launcher::tr("The program that was in the machine is kept under File > Open Recent"));
    } catch (const Error&) {
        workbench.documents.openCopy(name, source).markUnsaved();
    }
}

/// What was typed or loaded in the machine, and is in no tab.
void keepProgramAtQuit(const Workbench& workbench) {
    const ProgramPointer started = workbench.launcher.startedProgram();
    const auto source = control::fetchOtherProgram(
        workbench.emulator.frame()->state,
        started && started->load.basic ? ByteView{started->load.basic->image.code} : ByteView{});
    const auto holdsIt = [&source](const editor::SourceEditor* editor) {
        return editor->source() == source && !editor->isReadOnly();
    };
    if (source && std::ranges::none_of(workbench.tabs.editors(), holdsIt))
        keepOverwrittenProgram(workbench, *source);
}

void exportCurrent(const Workbench& workbench, const std::vector<FileKind>& kinds) {
    const editor::SourceEditor& editor = *workbench.tabs.current();
    const ProgramPointer program = workbench.launcher.build(editor);
    if (!program)
        return;
    const QString extension = '.' + kinds.front().extensions.first();
    QString suggestion = QFileInfo(editor.title()).completeBaseName() + extension;
    if (suggestion == editor.title())
        suggestion.insert(suggestion.size() - extension.size(), Launcher::tr("-plain"));
    const QString path = workbench.dialogs.fileToSave(Launcher::tr("Export"), suggestion, kinds);
    if (path.isEmpty())
        return;
    if (workbench.tabs.named(path.toStdString()))
        throw Error(path.toStdString(),
                    Launcher::tr("that file is an open source; choose another name").toStdString());
    Diagnostics remarks = control::exportProgram(program->load, path.toStdString());
    if (const auto error = std::ranges::find(remarks, Severity::error, &Diagnostic::severity);
        error != remarks.end())
        throw Error(*error);
    workbench.problems.setForRun(std::move(remarks));
    workbench.chrome.say(Launcher::tr("Exported %1").arg(QDir::toNativeSeparators(path)));
}

QAction* addExportMenu(const Workbench& workbench) {
    QMenu& menu = *workbench.chrome.menu(Menu::file).addMenu(Launcher::tr("E&xport"));
    const auto add = [&](const Command& command, const std::vector<FileKind>& kinds) {
        workbench.chrome.addCommand(menu, command,
                                    [&workbench, kinds] { exportCurrent(workbench, kinds); });
    };
    add({"file/exportTape", Launcher::tr("&Tape...")},
        {{Launcher::tr("Cassette sound"), {"wav"}}, {Launcher::tr("Cassette files"), {"dai"}}});
    add({"file/exportListing", Launcher::tr("Plain BASIC with &DATA Loader...")},
        {{Launcher::tr("BASIC"), {"bas"}}});
    add({"file/exportHex", Launcher::tr("Intel &HEX...")}, {{Launcher::tr("Intel HEX"), {"hex"}}});
    add({"file/exportBinary", Launcher::tr("&Binary...")}, {{Launcher::tr("Binary"), {"bin"}}});
    return menu.menuAction();
}

void addPauseCommand(const Workbench& workbench) {
    QAction* pause = workbench.chrome.addCommand(
        Menu::run, {"run/pause", Launcher::tr("&Pause"), Qt::Key_F8, "pause"}, [&workbench] {
            workbench.emulator.perform([](debug::Session& session) {
                if (session.stop())
                    session.resume();
                else
                    session.pauseSoon();
            });
        });
    pause->setCheckable(true);
    pause->setToolTip(Launcher::tr("Pause or continue (F8)"));
    QObject::connect(&workbench.emulator, &qt::Emulator::frameReady, pause,
                     [pause, shown = false](const qt::FramePointer& frame) mutable {
                         pause->setChecked(frame->paused());
                         if (std::exchange(shown, frame->paused()) == frame->paused())
                             return;
                         pause->setText(shown ? Launcher::tr("&Continue") : Launcher::tr("&Pause"));
                         pause->setIcon(icon(shown ? "continue" : "pause"));
                     });
}

}  // namespace

void addRunCommands(const Workbench& workbench) {
    Chrome& chrome = workbench.chrome;
    const QList<QAction*> needASource{
        chrome.addCommand(Menu::run, {"run/run", Launcher::tr("&Run"), Qt::Key_F5, "run"},
                          [&] { workbench.launcher.run(*workbench.tabs.current()); }),
        chrome.addCommand(Menu::run,
                          {"run/inject", Launcher::tr("&Inject"), Qt::CTRL | Qt::Key_F5, "inject"},
                          [&] { workbench.launcher.inject(*workbench.tabs.current()); }),
        addExportMenu(workbench),
    };
    needASource[1]->setToolTip(
        Launcher::tr("Put the machine code into the running machine (Ctrl+F5)"));
    chrome.addCommand(Menu::run,
                      {"run/stop", Launcher::tr("&Stop"), Qt::SHIFT | Qt::Key_F5, "stop"},
                      [&] { workbench.emulator.perform(&debug::Session::stopProgram); });
    addPauseCommand(workbench);
    chrome.menu(Menu::run).addSeparator();
    chrome.addCommand(Menu::run, {"run/fetch", Launcher::tr("&Fetch Program from Machine")},
                      [&] { fetchFromMachine(workbench); });
    const QAction* runOnSave = chrome.addToggle(
        Menu::run, {"run/onSave", Launcher::tr("Run on Sa&ve")}, false, [](bool) {});

    chrome.toolBar().addSeparator();
    for (const auto* id : {"run/run", "run/stop", "run/pause", "run/inject"}) {
        chrome.toolBar().addAction(&chrome.action(id));
        static_cast<QToolButton*>(chrome.toolBar().widgetForAction(&chrome.action(id)))
            ->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    }

    // The buttons beside it must not move from under the mouse when its caption changes.
    QWidget& pause = *chrome.toolBar().widgetForAction(&chrome.action("run/pause"));
    pause.setMinimumWidth(pause.sizeHint().width() +
                          pause.fontMetrics().horizontalAdvance(Launcher::tr("Continue")) -
                          pause.fontMetrics().horizontalAdvance(Launcher::tr("Pause")) + 2);

    const auto follow = [needASource, &workbench](const editor::SourceEditor* editor) {
        for (QAction* action : needASource)
            action->setEnabled(editor && !editor->isReadOnly());
        needASource[0]->setEnabled(editor && !workbench.launcher.wholeOf(*editor).isReadOnly());
    };
    QObject::connect(&workbench.tabs, &editor::EditorTabs::currentEditorChanged, &chrome, follow);
    follow(workbench.tabs.current());
    QObject::connect(&workbench.documents, &Documents::saved, &chrome,
                     [&workbench, runOnSave](const editor::SourceEditor* editor) {
                         if (runOnSave->isChecked() && editor == workbench.tabs.current())
                             workbench.launcher.run(*editor);
                     });
    QObject::connect(
        &workbench.emulator, &qt::Emulator::programRescued, &chrome,
        [&workbench](const std::string& source) { keepOverwrittenProgram(workbench, source); });
    chrome.addQuitCheck([&workbench] {
        keepProgramAtQuit(workbench);
        return true;
    });
}

}  // namespace dai::app
