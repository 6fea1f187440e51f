#include "app/machine/fittings.h"

#include "app/documents/opener.h"
#include "app/running/launcher.h"
#include "app/shell/chrome.h"
#include "app/shell/profile.h"
#include "app/workbench.h"
#include "common/error.h"
#include "editor/plain_text.h"
#include "emulator/control/prompt.h"
#include "emulator/debug/session.h"
#include "emulator/qt/emulator.h"

#include <QFileInfo>
#include <QMenu>

namespace dai::app {
namespace {

constexpr auto firmwareKey = "machine/firmware";
constexpr auto mathChipKey = "machine/mathChip";
constexpr auto waitStatesKey = "machine/waitStates";

/// Throws Error, naming the file, also if it never shows a prompt.
media::FirmwarePointer workingFirmware(const QString& path) {
    auto firmware = media::chooseFirmware(path.toStdString());
    try {
        if (machine::Machine trial(firmware); !path.isEmpty())
            control::bootToPrompt(trial);
    } catch (const Error& error) {
        throw Error(path.toStdString(), error.diagnostic().message);
    }
    return firmware;
}

/// The check mark follows the machine, which a snapshot or the command line may also have fitted.
void addOption(const Workbench& workbench, const Command& command, bool machine::Options::*option) {
    QAction* toggle =
        workbench.chrome.addToggle(Menu::machine, command, machine::Options{}.*option, [](bool) {});
    auto follow = [toggle, option,
                   shown = std::optional<bool>()](const qt::FramePointer& frame) mutable {
        const bool fitted = frame->state.options.*option;
        if (std::exchange(shown, fitted) != fitted) {
            const QSignalBlocker notRemembered(toggle);
            toggle->setChecked(fitted);
        }
    };
    follow(workbench.emulator.frame());
    QObject::connect(&workbench.emulator, &qt::Emulator::frameReady, toggle, follow);
    QObject::connect(toggle, &QAction::toggled, toggle, [&workbench, option](bool on) {
        workbench.launcher.forget();
        workbench.emulator.perform([option, on](debug::Session& session) {
            machine::Options options = session.machine().state().options;
            options.*option = on;
            session.powerOn(session.machine().firmware(), options);
        });
        workbench.chrome.say(Chrome::tr("The machine was switched off and on for the change"));
    });
}

void addFirmwareMenu(const Workbench& workbench) {
    Chrome& chrome = workbench.chrome;
    QMenu& menu = *chrome.menu(Menu::machine).addMenu(Chrome::tr("&Firmware"));
    QAction* inUse = menu.addAction(QString());
    inUse->setEnabled(false);
    const auto sayWhich = [&workbench, inUse] {
        const auto name = QString::fromStdString(workbench.emulator.frame()->firmware->name);
        inUse->setText(editor::plainCaption(Chrome::tr("In use: %1").arg(name)));
    };
    sayWhich();
    QObject::connect(&menu, &QMenu::aboutToShow, inUse, sayWhich);
    menu.addSeparator();

    const auto useIfChosen = [&workbench](const QString& path) {
        if (!path.isEmpty())
            useFirmware(workbench, path);
    };
    chrome.addCommand(menu, {"machine/openFirmware", Chrome::tr("The &Open Firmware")},
                      [&workbench] { useFirmware(workbench, {}); });
    chrome.addCommand(
        menu, {"machine/firmwareFile", Chrome::tr("&Image or MAME Zip...")},
        [&workbench, useIfChosen] {
            useIfChosen(workbench.dialogs.fileToOpen(
                Chrome::tr("Choose Firmware"), {{Chrome::tr("Firmware"), {"zip", "bin", "rom"}}}));
        });
    chrome.addCommand(
        menu, {"machine/firmwareFolder", Chrome::tr("MAME &Folder...")}, [&workbench, useIfChosen] {
            useIfChosen(workbench.dialogs.folderToOpen(Chrome::tr("Choose Firmware")));
        });
    workbench.opener.addKind({Chrome::tr("Firmware"), {"zip", "rom"}}, useIfChosen);
}

}  // namespace

StartingFirmware rememberedFirmware(Profile& profile) {
    try {
        return {workingFirmware(profile.settings().value(firmwareKey).toString()), {}};
    } catch (const Error& error) {
        const Diagnostic& fault = error.diagnostic();
        return {media::openFirmware(), Chrome::tr("The open firmware stands in for %1: %2")
                                           .arg(QString::fromStdString(fault.location.file),
                                                QString::fromStdString(fault.message))};
    }
}

machine::Options rememberedOptions(const Profile& profile) {
    constexpr machine::Options usual;
    return {.waitStates = profile.flag(waitStatesKey, usual.waitStates),
            .mathChip = profile.flag(mathChipKey, usual.mathChip)};
}

void useFirmware(const Workbench& workbench, const QString& path) {
    const auto firmware = workingFirmware(path);
    workbench.profile.settings().setValue(
        firmwareKey, path.isEmpty() ? path : QFileInfo(path).absoluteFilePath());
    workbench.launcher.forget();
    workbench.emulator.perform([firmware](debug::Session& session) {
        session.powerOn(firmware, session.machine().state().options);
    });
    workbench.chrome.say(
        Chrome::tr("The machine now runs on: %1").arg(QString::fromStdString(firmware->name)));
}

void addFittings(const Workbench& workbench) {
    addFirmwareMenu(workbench);
    addOption(workbench, {mathChipKey, Chrome::tr("AM9511 M&ath Chip")},
              &machine::Options::mathChip);
    addOption(workbench, {waitStatesKey, Chrome::tr("RAM Wa&it States")},
              &machine::Options::waitStates);
}

}  // namespace dai::app
