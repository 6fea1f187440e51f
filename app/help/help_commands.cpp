#include "app/help/help_commands.h"

#include "app/help/examples.h"
#include "app/shell/chrome.h"
#include "app/workbench.h"

#include <QMenu>
#include <QMessageBox>

namespace dai::app {

void addHelpCommands(const Workbench& workbench) {
    Chrome& chrome = workbench.chrome;
    QMenu& menu = *chrome.menu(Menu::help).addMenu(Chrome::tr("&Examples"));
    for (const Example& example : examples())
        chrome.addCommand(menu, {"example/" + example.file, example.title}, [&workbench, example] {
            openExample(workbench.documents, example.file);
        });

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
