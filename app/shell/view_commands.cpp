#include "app/shell/view_commands.h"

#include "app/shell/chrome.h"
#include "app/shell/profile.h"
#include "app/shell/theme.h"
#include "app/workbench.h"
#include "editor/editor_tabs.h"

#include <QActionGroup>
#include <QMenu>

namespace dai::app {
namespace {

void addThemeMenu(const Workbench& workbench) {
    QMenu& menu = *workbench.chrome.menu(Menu::view).addMenu(Chrome::tr("&Theme"));
    auto* group = new QActionGroup(&menu);
    group->setObjectName(themeKey);
    const Theme chosen = chosenTheme(workbench.profile);
    const auto add = [&](Theme theme, const Command& command) {
        QAction* action = workbench.chrome.addCommand(menu, command, [&workbench, theme] {
            workbench.profile.settings().setValue(themeKey, static_cast<int>(theme));
            applyTheme(theme);
        });
        action->setCheckable(true);
        action->setChecked(theme == chosen);
        group->addAction(action);
    };
    add(Theme::system, {"view/systemTheme", Chrome::tr("As the &System")});
    add(Theme::light, {"view/lightTheme", Chrome::tr("&Light")});
    add(Theme::dark, {"view/darkTheme", Chrome::tr("&Dark")});
}

}  // namespace

void addViewCommands(const Workbench& workbench) {
    Chrome& chrome = workbench.chrome;
    editor::EditorTabs& tabs = workbench.tabs;
    const auto turn = [&tabs](int by) {
        if (tabs.count() > 0)
            tabs.setCurrentIndex((tabs.currentIndex() + tabs.count() + by) % tabs.count());
        tabs.setFocus();
    };
    chrome.addCommand(Menu::view, {"view/nextTab", Chrome::tr("&Next Tab")}, [turn] { turn(1); })
        ->setShortcuts({Qt::CTRL | Qt::Key_Tab, Qt::CTRL | Qt::Key_PageDown});
    chrome
        .addCommand(Menu::view, {"view/previousTab", Chrome::tr("Pre&vious Tab")},
                    [turn] { turn(-1); })
        ->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Tab, Qt::CTRL | Qt::Key_PageUp});
    chrome.menu(Menu::view).addSeparator();
    addThemeMenu(workbench);
    chrome.addToggle(Menu::view,
                     {"view/panelTitles", Chrome::tr("&Panel Titles, for Moving and Closing")},
                     false, [&chrome](bool shown) { chrome.lockDocks(!shown); });
    chrome.addCommand(Menu::view, {"view/resetLayout", Chrome::tr("&Reset Layout")},
                      [&chrome] { chrome.resetLayout(); });
}

}  // namespace dai::app
