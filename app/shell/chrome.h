#pragma once

#include <QAction>
#include <QMainWindow>

#include <functional>
#include <map>

namespace dai {
struct Diagnostic;
}

namespace dai::app {

class Profile;

enum class Menu { file, edit, run, debug, machine, tape, view, help };

/// Where a panel stands in the default layout. Panels of one place are tabs, in the order added.
enum class Place { screen, belowScreen, belowEditor };
enum class Presence { shown, hidden };

struct Command {
    QString id;  ///< The action's object name; for a toggle also its key in the settings.
    QString text;
    QKeySequence shortcut = {};
    QString icon = {};
};

/// The window's menus, tool bar, docks and status bar. Features add themselves to it.
class Chrome : public QMainWindow {
    Q_OBJECT
public:
    explicit Chrome(Profile& profile);

    [[nodiscard]] QMenu& menu(Menu which) { return *menus_.at(which); }
    [[nodiscard]] QToolBar& toolBar() { return *toolBar_; }
    /// By Command::id. It must exist.
    [[nodiscard]] QAction& action(const QString& id) const;

    /// An Error thrown by `handler` is shown to the user.
    QAction* addCommand(QMenu& parent, const Command& command, std::function<void()> handler);
    QAction* addCommand(Menu parent, const Command& command, std::function<void()> handler);
    /// A check mark that is remembered. `handler` is also called at once, with its state.
    QAction* addToggle(Menu parent, const Command& command, bool initially,
                       const std::function<void(bool)>& handler);

    /// Docks the widget, and lists it in the View menu. The dock's object name is `id`.
    QDockWidget& addPanel(const QString& id, const QString& title, QWidget* widget, Place place,
                          Presence presence = Presence::shown);
    /// Brings the panel that holds the widget into view.
    static void reveal(QWidget& widget);

    /// Unlocked, tabbed panels too have title bars, by which they are moved and closed.
    void lockDocks(bool locked);
    void resetLayout();
    void restoreLayout();
    void saveLayout();

    /// Plain text in the status bar, for a few seconds.
    void say(const QString& text);
    /// Runs `work`, and shows any Error that it throws in a message box. False if there was one.
    bool attempt(const std::function<void()>& work);
    void report(const Diagnostic& fault);
    /// Asks in plain text. The first answer is the default, and the last is what Escape gives.
    /// Returns the index of the one chosen.
    int ask(const QString& question, const QString& detail, const QStringList& answers);

    /// For a feature that holds work which quitting would lose. It returns false to stay.
    void addQuitCheck(std::function<bool()> check) { quitChecks_.push_back(std::move(check)); }
    [[nodiscard]] bool mayQuit() const;

signals:
    void docksLockChanged();

private:
    struct Panel {
        QDockWidget* dock;
        Place place;
        Presence presence;
    };

    Profile& profile_;
    std::map<Menu, QMenu*> menus_;
    QToolBar* toolBar_;
    QAction* endOfPanels_;
    std::vector<Panel> panels_;
    std::vector<std::function<bool()>> quitChecks_;
    bool docksLocked_ = true;
};

}  // namespace dai::app
