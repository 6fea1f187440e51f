#include "app/shell/chrome.h"

#include "app/shell/icons.h"
#include "app/shell/profile.h"
#include "app/shell/theme.h"
#include "common/error.h"

#include <QDockWidget>
#include <QMenuBar>
#include <QMessageBox>
#include <QPushButton>
#include <QScreen>
#include <QStatusBar>
#include <QTabBar>
#include <QToolBar>

namespace dai::app {
namespace {

constexpr auto geometryKey = "window/geometry";
constexpr auto layoutKey = "window/layout";
constexpr int messageMilliseconds = 8000;
constexpr QSize largestDefaultSize(1680, 1000);
constexpr QSize roomForFrame(4, 32);

}  // namespace

Chrome::Chrome(Profile& profile) : profile_(profile), toolBar_(addToolBar(tr("Tool Bar"))) {
    // Before there are widgets, since a change of style takes their margins away.
    applyTheme(chosenTheme(profile));
    for (const auto& [which, title] : {std::pair{Menu::file, tr("&File")},
                                       {Menu::edit, tr("&Edit")},
                                       {Menu::run, tr("&Run")},
                                       {Menu::debug, tr("&Debug")},
                                       {Menu::machine, tr("&Machine")},
                                       {Menu::tape, tr("&Tape")},
                                       {Menu::view, tr("&View")},
                                       {Menu::help, tr("&Help")}})
        menus_[which] = menuBar()->addMenu(title);
    endOfPanels_ = menu(Menu::view).addSeparator();

    toolBar_->setObjectName("toolBar");
    toolBar_->setAccessibleName(toolBar_->windowTitle());
    toolBar_->setMovable(false);
    toolBar_->setIconSize({18, 18});
    toolBar_->toggleViewAction()->setVisible(false);

    setDockOptions(AllowNestedDocks | AllowTabbedDocks);
    setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
    setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::North);
    setDocumentMode(true);
    statusBar()->setSizeGripEnabled(false);
}

QAction& Chrome::action(const QString& id) const { return *findChild<QAction*>(id); }

QAction* Chrome::addCommand(QMenu& parent, const Command& command, std::function<void()> handler) {
    auto* added = new QAction(icon(command.icon), command.text, this);
    added->setObjectName(command.id);
    added->setShortcut(command.shortcut);
    if (!command.shortcut.isEmpty())
        added->setToolTip(tr("%1 (%2)").arg(added->toolTip(),
                                            command.shortcut.toString(QKeySequence::NativeText)));
    connect(added, &QAction::triggered, this,
            [this, handler = std::move(handler)] { attempt(handler); });
    parent.addAction(added);
    return added;
}

QAction* Chrome::addCommand(Menu parent, const Command& command, std::function<void()> handler) {
    return addCommand(menu(parent), command, std::move(handler));
}

QAction* Chrome::addToggle(Menu parent, const Command& command, bool initially,
                           const std::function<void(bool)>& handler) {
    QAction* toggle = addCommand(parent, command, [] {});
    toggle->setCheckable(true);
    toggle->setChecked(profile_.flag(command.id, initially));
    connect(toggle, &QAction::toggled, this, [this, toggle, handler](bool on) {
        profile_.settings().setValue(toggle->objectName(), on);
        handler(on);
    });
    handler(toggle->isChecked());
    return toggle;
}

QDockWidget& Chrome::addPanel(const QString& id, const QString& title, QWidget* widget, Place place,
                              Presence presence) {
    auto* dock = new QDockWidget(title, this);
    dock->setObjectName(id);
    dock->setWidget(widget);
    if (widget->accessibleName().isEmpty())
        widget->setAccessibleName(title);
    // A tab already bears the name, and a small display has no room to say it twice.
    if (place != Place::screen) {
        auto* noTitle = new QWidget(dock);
        const auto fitTitle = [this, dock, noTitle] {
            QWidget* bar = tabifiedDockWidgets(dock).isEmpty() || !docksLocked_ ? nullptr : noTitle;
            // Setting it shows a floating panel afresh, which would lead here again.
            if (bar != dock->titleBarWidget())
                dock->setTitleBarWidget(bar);
        };
        connect(dock, &QDockWidget::visibilityChanged, dock, fitTitle, Qt::QueuedConnection);
        connect(this, &Chrome::docksLockChanged, dock, fitTitle);
    }

    auto* show = new QAction(title, this);
    show->setObjectName("view/" + id);
    connect(show, &QAction::triggered, widget, [widget] {
        reveal(*widget);
        widget->setFocus();
    });
    menu(Menu::view).insertAction(endOfPanels_, show);
    panels_.push_back({dock, place, presence});
    return *dock;
}

void Chrome::reveal(QWidget& widget) {
    for (QWidget* each = &widget; each; each = each->parentWidget()) {
        if (qobject_cast<QDockWidget*>(each)) {
            each->show();
            each->raise();
            return;
        }
    }
}

void Chrome::lockDocks(bool locked) {
    docksLocked_ = locked;
    emit docksLockChanged();
}

void Chrome::resetLayout() {
    std::map<Place, QDockWidget*> first;
    for (const Panel& panel : panels_) {
        removeDockWidget(panel.dock);
        panel.dock->setFloating(false);
        first.try_emplace(panel.place, panel.dock);
    }
    for (const auto& [place, dock] : first)
        addDockWidget(place == Place::belowEditor ? Qt::BottomDockWidgetArea
                                                  : Qt::RightDockWidgetArea,
                      dock, Qt::Vertical);
    for (const Panel& panel : panels_) {
        if (panel.dock != first[panel.place])
            tabifyDockWidget(first[panel.place], panel.dock);
        panel.dock->setVisible(panel.presence == Presence::shown);
    }

    const std::map<Place, int> percentOfHeight{
        {Place::screen, 48}, {Place::belowScreen, 40}, {Place::belowEditor, 22}};
    QList<QDockWidget*> docks;
    QList<int> heights;
    for (const auto& [place, dock] : first) {
        dock->raise();
        docks << dock;
        heights << height() * percentOfHeight.at(place) / 100;
    }
    resizeDocks(docks, heights, Qt::Vertical);
    resizeDocks({first[Place::screen]}, {width() * 48 / 100}, Qt::Horizontal);
}

void Chrome::restoreLayout() {
    if (!restoreGeometry(profile_.settings().value(geometryKey).toByteArray()))
        resize((screen()->availableSize() - roomForFrame).boundedTo(largestDefaultSize));
    resetLayout();
    restoreState(profile_.settings().value(layoutKey).toByteArray());
}

void Chrome::saveLayout() {
    profile_.settings().setValue(geometryKey, saveGeometry());
    profile_.settings().setValue(layoutKey, saveState());
}

void Chrome::say(const QString& text) { statusBar()->showMessage(text, messageMilliseconds); }

bool Chrome::attempt(const std::function<void()>& work) {
    try {
        work();
        return true;
    } catch (const Error& error) {
        report(error.diagnostic());
        return false;
    }
}

void Chrome::report(const Diagnostic& fault) {
    QString place = QString::fromStdString(fault.location.file);
    if (fault.location.line > 0)
        place = tr("%1, line %2").arg(place).arg(fault.location.line);
    const QString cause = QString::fromStdString(fault.message);
    ask(cause.left(1).toUpper() + cause.mid(1), place, {tr("OK")});
}

bool Chrome::mayQuit() const {
    return std::ranges::all_of(quitChecks_, [](const auto& check) { return check(); });
}

int Chrome::ask(const QString& question, const QString& detail, const QStringList& answers) {
    QMessageBox box(answers.size() > 1 ? QMessageBox::Question : QMessageBox::Warning,
                    tr("DAI Workbench"), {}, QMessageBox::NoButton, this);
    box.setTextFormat(Qt::PlainText);
    box.setText(detail.isEmpty() ? question : question + "\n\n" + detail);
    QList<QAbstractButton*> buttons;
    for (const QString& answer : answers)
        buttons << box.addButton(answer, QMessageBox::ActionRole);
    box.setDefaultButton(qobject_cast<QPushButton*>(buttons.first()));
    box.setEscapeButton(buttons.last());
    box.exec();
    const auto chosen = buttons.indexOf(box.clickedButton());
    return static_cast<int>(chosen >= 0 ? chosen : buttons.size() - 1);
}

}  // namespace dai::app
