#include "app/machine/machine_commands.h"

#include "app/machine/fittings.h"
#include "app/machine/input_commands.h"
#include "app/machine/picture_commands.h"
#include "app/machine/serial_panel.h"
#include "app/machine/sound_commands.h"
#include "app/machine/speed_commands.h"
#include "app/running/launcher.h"
#include "app/shell/chrome.h"
#include "app/workbench.h"
#include "emulator/debug/session.h"
#include "emulator/qt/emulator.h"

#include <QMenu>
#include <QToolBar>

namespace dai::app {

void addMachineCommands(const Workbench& workbench) {
    QAction* reset = workbench.chrome.addCommand(
        Menu::machine,
        {"machine/reset", Chrome::tr("&Reset"), Qt::CTRL | Qt::SHIFT | Qt::Key_F5, "reset"},
        [&workbench] {
            workbench.launcher.forget();
            workbench.emulator.perform(&debug::Session::reset);
        });
    workbench.chrome.toolBar().addSeparator();
    workbench.chrome.toolBar().addAction(reset);
    for (const auto add :
         {addSpeedCommands, addPictureCommands, addSoundCommands, addInputCommands, addFittings}) {
        add(workbench);
        workbench.chrome.menu(Menu::machine).addSeparator();
    }
    addSerialPanel(workbench);
}

}  // namespace dai::app
