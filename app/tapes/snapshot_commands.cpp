#include "app/tapes/snapshot_commands.h"

#include "app/documents/opener.h"
#include "app/machine/fittings.h"
#include "app/running/launcher.h"
#include "app/shell/chrome.h"
#include "app/tapes/decks.h"
#include "app/tapes/long_work.h"
#include "app/workbench.h"
#include "emulator/debug/session.h"
#include "emulator/media/snapshot.h"
#include "emulator/qt/emulator.h"

#include <QMenu>

namespace dai::app {
namespace {

FileKind snapshotKind() {
    return {Decks::tr("Snapshots"),
            {QString::fromStdString(std::string(media::snapshotExtension.substr(1)))}};
}

void saveMachine(const Workbench& workbench, const machine::Machine& machine) {
    const FileKind kind = snapshotKind();
    const QString path = workbench.dialogs.fileToSave(
        Decks::tr("Save Snapshot"), Decks::tr("machine") + '.' + kind.extensions.first(), {kind});
    if (path.isEmpty())
        return;
    doLongWork(workbench.chrome, Decks::tr("Writing the snapshot"),
               [&](const media::Progress&) { media::saveSnapshot(path.toStdString(), machine); });
    workbench.opener.remember(path);
    workbench.chrome.say(Decks::tr("Saved %1").arg(QDir::toNativeSeparators(path)));
}

void loadMachine(const Workbench& workbench, Decks& decks, const QString& path) {
    const std::array available{workbench.emulator.frame()->firmware,
                               rememberedFirmware(workbench.profile).firmware};
    std::shared_ptr<machine::Machine> loaded;
    doLongWork(workbench.chrome, Decks::tr("Reading the snapshot"), [&](const media::Progress&) {
        loaded =
            std::make_shared<machine::Machine>(media::loadSnapshot(path.toStdString(), available));
    });
    const QString name = QFileInfo(path).fileName();
    if (!decks.makeWayFor(*loaded, name))
        return;
    workbench.launcher.forget();
    workbench.emulator.perform(
        [loaded](debug::Session& session) { session.replace(std::move(*loaded)); });
    workbench.chrome.say(Decks::tr("The machine goes on from %1").arg(name));
}

}  // namespace

void addSnapshotCommands(const Workbench& workbench, Decks& decks) {
    Chrome& chrome = workbench.chrome;
    chrome.menu(Menu::machine).addSeparator();
    // The machine is taken as it is at the command, and not once a name has been chosen.
    chrome.addCommand(
        Menu::machine, {"machine/saveSnapshot", Decks::tr("Sa&ve Snapshot...")}, [&workbench] {
            workbench.emulator.ask(
                [](debug::Session& session) {
                    return std::make_shared<machine::Machine>(session.machine());
                },
                &workbench.chrome,
                [&workbench](const auto& machine) {
                    workbench.chrome.attempt([&] { saveMachine(workbench, *machine); });
                });
        });
    chrome.addCommand(Menu::machine, {"machine/loadSnapshot", Decks::tr("&Load Snapshot...")},
                      [&workbench, &decks] {
                          const QString path = workbench.dialogs.fileToOpen(
                              Decks::tr("Load Snapshot"), {snapshotKind()});
                          if (!path.isEmpty())
                              loadMachine(workbench, decks, path);
                      });
    workbench.opener.addKind(snapshotKind(), [&workbench, &decks](const QString& path) {
        loadMachine(workbench, decks, path);
    });
}

}  // namespace dai::app
