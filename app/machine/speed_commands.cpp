#include "app/machine/speed_commands.h"

#include "app/shell/chrome.h"
#include "app/workbench.h"
#include "emulator/debug/session.h"
#include "emulator/qt/emulator.h"

#include <QActionGroup>
#include <QApplication>
#include <QKeyEvent>
#include <QMenu>
#include <QShortcut>
#include <QToolBar>
#include <QToolButton>

#include <limits>

namespace dai::app {
namespace {

constexpr Qt::Key warpKey = Qt::Key_F7;

/// Warps from the key's press until its release, or until that can no longer be seen.
class WarpKey final : public QObject {
public:
    WarpKey(Chrome& chrome, QAction& warp) : QObject(&chrome), warp_(warp) {
        auto* shortcut = new QShortcut(warpKey, &chrome);
        shortcut->setContext(Qt::ApplicationShortcut);
        shortcut->setAutoRepeat(false);
        connect(shortcut, &QShortcut::activated, this, [this] {
            warp_.setChecked(true);
            qApp->installEventFilter(this);
        });
    }

private:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        const auto* key =
            event->type() == QEvent::KeyRelease ? static_cast<QKeyEvent*>(event) : nullptr;
        if (event->type() == QEvent::WindowDeactivate ||
            (key && key->key() == warpKey && !key->isAutoRepeat())) {
            qApp->removeEventFilter(this);
            warp_.setChecked(false);
        }
        return false;
    }

    QAction& warp_;
};

void addSpeedMenu(const Workbench& workbench) {
    Chrome& chrome = workbench.chrome;
    QMenu& menu = *chrome.menu(Menu::machine).addMenu(Chrome::tr("S&peed"));
    auto* button = new QToolButton;
    button->setObjectName("speed");
    button->setMenu(&menu);
    button->setPopupMode(QToolButton::InstantPopup);
    button->setAccessibleName(Chrome::tr("Speed"));
    button->setToolTip(Chrome::tr("The machine's speed. Hold F7 to go as fast as can be."));
    chrome.toolBar().addWidget(button);

    auto* group = new QActionGroup(&menu);
    const auto add = [&](const Command& command, const QString& caption, double speed) {
        QAction* action = chrome.addCommand(menu, command, [&workbench, button, caption, speed] {
            workbench.emulator.setSpeed(speed);
            button->setText(caption);
        });
        action->setCheckable(true);
        group->addAction(action);
    };
    for (const int percent : {2, 10, 25, 50, 100, 200, 400, 1000}) {
        const QString caption = Chrome::tr("%L1×").arg(percent / 100.0);
        add({QString("machine/speed%1").arg(percent),
             percent == 100 ? Chrome::tr("%1, as a &Real DAI").arg(caption) : caption},
            caption, percent / 100.0);
    }
    add({"machine/speedUnlimited", Chrome::tr("&Unlimited")}, Chrome::tr("Max"),
        std::numeric_limits<double>::infinity());
    chrome.action("machine/speed100").trigger();
}

void stepFrame(debug::Session& session) {
    const machine::MachineState& state = session.machine().state();
    session.resume();
    session.advance(state.frameEnd() - state.now);
    if (!session.stop())
        session.pause();
}

}  // namespace

void addSpeedCommands(const Workbench& workbench) {
    Chrome& chrome = workbench.chrome;
    addSpeedMenu(workbench);
    QAction* warp =
        chrome.addCommand(Menu::machine, {"machine/warp", Chrome::tr("&Warp\tHold F7")}, [] {});
    warp->setCheckable(true);
    QObject::connect(warp, &QAction::toggled, &workbench.emulator, &qt::Emulator::setWarp);
    new WarpKey(chrome, *warp);
    chrome.addCommand(Menu::machine,
                      {"machine/stepFrame", Chrome::tr("Step One Fra&me"), Qt::SHIFT | warpKey},
                      [&workbench] { workbench.emulator.perform(stepFrame); });
}

}  // namespace dai::app
