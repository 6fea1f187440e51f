#include "app/tapes/tape_commands.h"

#include "app/documents/opener.h"
#include "app/machine/fittings.h"
#include "app/shell/chrome.h"
#include "app/tapes/program_opener.h"
#include "app/tapes/snapshot_commands.h"
#include "app/tapes/tape_offer.h"
#include "app/tapes/tapes_panel.h"
#include "app/workbench.h"
#include "common/error.h"
#include "common/files.h"
#include "editor/plain_text.h"
#include "emulator/qt/emulator.h"

#include <QInputDialog>
#include <QMenu>

namespace dai::app {
namespace {

void addDeckCommands(const Workbench& workbench, Decks& decks, unsigned deck, QMenu& menu) {
    const auto add = [&](const char* verb, const QString& text, const QString& icon,
                         const QString& tip, std::function<void()> handler) {
        QAction* action = workbench.chrome.addCommand(
            menu, {deckCommand(verb, deck), text, {}, icon}, std::move(handler));
        action->setToolTip(tip.arg(deck + 1));
        return action;
    };
    add("insert", Decks::tr("&Insert..."), "open", Decks::tr("Insert a tape in deck %1"),
        [&decks, deck] { decks.chooseAndInsert(deck); });
    add("new", Decks::tr("&New"), "new", Decks::tr("Put a blank tape in deck %1"),
        [&decks, deck] { decks.insertBlank(deck); });
    const auto recording = [&workbench, deck] {
        return workbench.emulator.frame()->state.devices.decks[deck].mode ==
               machine::DeckMode::record;
    };
    const QList<QAction*> needATape{
        add("save", Decks::tr("&Save As..."), "save",
            Decks::tr("Save the tape in deck %1 to a file"), [&decks, deck] { decks.save(deck); }),
        add("rewind", Decks::tr("&Rewind"), "rewind", Decks::tr("Rewind deck %1, ready to play"),
            [&decks, deck] { decks.windTo(deck, 0); }),
        add("eject", Decks::tr("&Eject"), "eject", Decks::tr("Eject the tape from deck %1"),
            [&decks, deck] { decks.eject(deck); }),
        add("record", Decks::tr("Re&cord at the End"), "record",
            Decks::tr("Record behind what is on the tape in deck %1. SAVE does this by itself."),
            [&decks, deck, recording] { decks.setRecording(deck, !recording()); })};
    QAction* record = needATape.last();
    record->setCheckable(true);
    QObject::connect(&workbench.emulator, &qt::Emulator::frameReady, record,
                     [record, recording] { record->setChecked(recording()); });
    const auto enable = [&decks, deck, needATape] {
        for (QAction* action : needATape)
            action->setEnabled(decks.cassette(deck).signal != nullptr);
    };
    QObject::connect(&decks, &Decks::changed, record, enable);
    enable();
}

void addKeptRecordings(Chrome& chrome, Decks& decks) {
    constexpr int mostListed = 20;
    QMenu& menu = *chrome.menu(Menu::tape).addMenu(Decks::tr("&Kept Recordings"));
    menu.setObjectName("tape/kept");
    const auto fill = [&chrome, &decks, &menu] {
        menu.clear();
        for (const QFileInfo& file : decks.keptRecordings().mid(0, mostListed))
            menu.addAction(editor::plainCaption(file.fileName()), &decks, [&chrome, &decks, file] {
                chrome.attempt([&] { decks.insertFile(0, file.filePath()); });
            });
        if (menu.isEmpty())
            menu.addAction(Decks::tr("None"))->setEnabled(false);
    };
    QObject::connect(&menu, &QMenu::aboutToShow, &decks, fill);
    fill();
}

/// It has the size of one, and begins as one must (docs/reference/hardware.md, section 2).
bool looksLikeFirmware(const QString& path) {
    constexpr Byte jump = 0xC3;
    if (QFileInfo(path).size() != sizeof(machine::Rom))
        return false;
    const Bytes bytes = readFile(path.toStdString(), sizeof(machine::Rom));
    return bytes.size() > 2 && bytes[0] == jump && wordAt(bytes, 1) >= fixedRomStart;
}

void loadBinaryAtAddress(const Workbench& workbench, ProgramOpener& programs) {
    const QString title = Decks::tr("Load Binary");
    const QString path = workbench.dialogs.fileToOpen(title, {{Decks::tr("Binary"), {"bin"}}});
    if (path.isEmpty())
        return;
    bool given = false, valid = false;
    const QString text = QInputDialog::getText(
        &workbench.chrome, title, Decks::tr("Its address, in hexadecimal:"), QLineEdit::Normal,
        QString::asprintf("#%04X", assembler::defaultOrigin), &given);
    if (!given)
        return;
    const Address origin = QString(text).remove('#').remove('$').toUShort(&valid, 16);
    if (!valid)
        throw Error(path.toStdString(),
                    Decks::tr("\"%1\" is no address from #0000 to #FFFF").arg(text).toStdString());
    programs.openBinary(path, origin);
}

}  // namespace

void addTapes(const Workbench& workbench) {
    Chrome& chrome = workbench.chrome;
    Decks& decks = *new Decks(workbench);
    ProgramOpener& programs = *new ProgramOpener(workbench, decks);

    QMenu& menu = chrome.menu(Menu::tape);
    addDeckCommands(workbench, decks, 0, menu);
    menu.addSeparator();
    addDeckCommands(workbench, decks, 1, *menu.addMenu(Decks::tr("Deck &2")));
    addKeptRecordings(chrome, decks);
    addTapesPanel(workbench, decks, programs);
    addTapeOffer(workbench, decks);

    addSnapshotCommands(workbench, decks);
    chrome.addCommand(Menu::machine,
                      {"machine/loadBinary", Decks::tr("Load &Binary at an Address...")},
                      [&workbench, &programs] { loadBinaryAtAddress(workbench, programs); });
    workbench.opener.addKind(Decks::tapeKind(),
                             [&programs](const QString& path) { programs.openTape(path); });
    workbench.opener.addKind({Decks::tr("Machine code"), {"bin", "hex"}},
                             [&workbench, &programs](const QString& path) {
                                 if (looksLikeFirmware(path))
                                     useFirmware(workbench, path);
                                 else
                                     programs.openBinary(path, assembler::defaultOrigin);
                             });
}

}  // namespace dai::app
