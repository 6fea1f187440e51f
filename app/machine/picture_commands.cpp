#include "app/machine/picture_commands.h"

#include "app/shell/chrome.h"
#include "app/shell/file_dialogs.h"
#include "app/workbench.h"
#include "emulator/media/screenshot.h"
#include "emulator/qt/emulator.h"
#include "emulator/qt/host_keyboard.h"
#include "emulator/qt/screen_widget.h"

#include <QApplication>
#include <QBoxLayout>
#include <QClipboard>
#include <QCloseEvent>
#include <QDir>
#include <QDockWidget>
#include <QMenu>

namespace dai::app {
namespace {

constexpr QSize ownWindowSize(806, 606);

/// Borrows the screen from its dock for as long as the action is checked.
class FullScreen final : public QWidget {
public:
    FullScreen(const Workbench& workbench, QDockWidget& dock, QAction& action)
        : QWidget(&workbench.chrome, Qt::Window), workbench_(workbench), dock_(dock),
          action_(action) {
        setObjectName("fullScreen");
        setAccessibleName(Chrome::tr("Full screen"));
        (new QVBoxLayout(this))->setContentsMargins({});
        connect(&action, &QAction::toggled, this, [this](bool on) { on ? enter() : leave(); });
        // Whatever takes the keys to the main window must also bring it into view.
        connect(qApp, &QApplication::focusChanged, this, [this](QWidget*, const QWidget* now) {
            if (isVisible() && now && now->window() == parentWidget() && hadKeys_)
                action_.setChecked(false);
            hadKeys_ = now ? now->window() == this : hadKeys_;
        });
    }

private:
    void enter() {
        // Shortcuts work only in a window that has their actions.
        addActions(workbench_.chrome.findChildren<QAction*>(Qt::FindDirectChildrenOnly));
        layout()->addWidget(&workbench_.screen);
        move(dock_.mapToGlobal(QPoint()));
        showFullScreen();
        giveKeys();
    }

    void leave() {
        hide();
        dock_.setWidget(&workbench_.screen);
        Chrome::reveal(workbench_.screen);
        giveKeys();
    }

    void giveKeys() {
        workbench_.screen.show();
        workbench_.screen.activateWindow();
        workbench_.screen.setFocus();
    }

    void closeEvent(QCloseEvent* /*event*/) override { action_.setChecked(false); }

    const Workbench& workbench_;
    QDockWidget& dock_;
    QAction& action_;
    bool hadKeys_ = false;
};

void addPlaces(const Workbench& workbench, QMenu& menu) {
    Chrome& chrome = workbench.chrome;
    auto& dock = *static_cast<QDockWidget*>(workbench.screen.parentWidget());
    QAction* own = chrome.addCommand(
        menu, {"machine/ownWindow", Chrome::tr("In a &Window of Its Own")}, [&workbench, &dock] {
            workbench.chrome.action("machine/fullScreen").setChecked(false);
            dock.setFloating(!dock.isFloating());
            if (dock.isFloating())
                dock.resize(ownWindowSize);
            dock.show();
            dock.activateWindow();
            dock.widget()->setFocus();
        });
    own->setCheckable(true);
    QObject::connect(&dock, &QDockWidget::topLevelChanged, own, &QAction::setChecked);

    QAction* full = chrome.addCommand(
        menu, {"machine/fullScreen", Chrome::tr("&Full Screen"), Qt::ALT | Qt::Key_Return}, [] {});
    full->setCheckable(true);
    new FullScreen(workbench, dock, *full);
}

void saveScreenshot(const Workbench& workbench) {
    const auto picture = workbench.emulator.frame()->picture;
    const QString path =
        workbench.dialogs.fileToSave(Chrome::tr("Save Screenshot"), Chrome::tr("screen.png"),
                                     {{Chrome::tr("PNG image"), {"png"}}});
    if (path.isEmpty())
        return;
    media::writeScreenshot(path.toStdString(), *picture);
    workbench.chrome.say(Chrome::tr("Saved %1").arg(QDir::toNativeSeparators(path)));
}

void copyScreenshot(const Workbench& workbench) {
    const Bytes png = media::encodeScreenshot(*workbench.emulator.frame()->picture);
    QApplication::clipboard()->setImage(QImage::fromData(QByteArrayView(png), "PNG"));
    workbench.chrome.say(Chrome::tr("Copied the picture"));
}

void copyScreenText(const Workbench& workbench) {
    const std::string text = machine::screenText(workbench.emulator.frame()->state.ram);
    if (!text.empty())
        QApplication::clipboard()->setText(QString::fromStdString(text));
    workbench.chrome.say(text.empty() ? Chrome::tr("There is no text on the screen")
                                      : Chrome::tr("Copied the screen's text"));
}

}  // namespace

void addPictureCommands(const Workbench& workbench) {
    Chrome& chrome = workbench.chrome;
    QMenu& menu = *chrome.menu(Menu::machine).addMenu(Chrome::tr("&Screen"));
    chrome.addCommand(menu, {"machine/paste", Chrome::tr("&Paste into the DAI")},
                      [&workbench] { workbench.keyboard.pasteClipboard(); });
    chrome.addCommand(menu, {"machine/copyText", Chrome::tr("Copy &Text")},
                      [&workbench] { copyScreenText(workbench); });
    chrome.addCommand(menu, {"machine/copyScreenshot", Chrome::tr("&Copy Screenshot")},
                      [&workbench] { copyScreenshot(workbench); });
    chrome.addCommand(menu, {"machine/saveScreenshot", Chrome::tr("&Save Screenshot...")},
                      [&workbench] { saveScreenshot(workbench); });
    menu.addSeparator();
    addPlaces(workbench, menu);
    QAction* scanLines =
        chrome.addToggle(Menu::machine, {"machine/scanLines", Chrome::tr("Scan &Lines")}, false,
                         [&workbench](bool shown) { workbench.screen.setScanLines(shown); });
    chrome.menu(Menu::machine).removeAction(scanLines);
    menu.addAction(scanLines);

    workbench.screen.setContextMenuPolicy(Qt::ActionsContextMenu);
    workbench.screen.addActions(menu.actions());
}

}  // namespace dai::app
