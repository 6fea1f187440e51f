// What must hold of every command and widget, whichever feature adds it.
#include "app/documents/opener.h"
#include "app/workbench.h"
#include "common/files.h"
#include "editor/editor_tabs.h"
#include "emulator/control/program_files.h"
#include "emulator/media/firmware_files.h"
#include "emulator/qt/screen_widget.h"
#include "tests/app/support/test_window.h"

#include <QAbstractButton>
#include <QAccessible>
#include <QApplication>
#include <QDockWidget>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QMenuBar>
#include <QMessageBox>
#include <QRandomGenerator>
#include <QSignalSpy>
#include <QTabBar>
#include <QTest>
#include <QTimer>

using namespace dai;
using test::TestWindow;

namespace {

void collectCommands(const QList<QAction*>& actions, QList<QAction*>& commands) {
    for (QAction* action : actions) {
        if (action->menu())
            collectCommands(action->menu()->actions(), commands);
        else if (!action->isSeparator())
            commands << action;
    }
}

QList<QAction*> commandsOf(const QMainWindow& window) {
    QList<QAction*> commands;
    collectCommands(window.menuBar()->actions(), commands);
    return commands;
}

/// A user who does things at random, and gives any answer to any question.
class Monkey : public QObject {
public:
    explicit Monkey(quint32 seed) : random_(seed) {
        makeFiles();
        auto* answering = new QTimer(this);
        connect(answering, &QTimer::timeout, this, &Monkey::answer);
        answering->start(2);
        start();
    }

    [[nodiscard]] TestWindow& window() { return *window_; }

    void act() {
        static const QStringList favourites{"run/run",    "run/run",       "run/pause",
                                            "run/stop",   "machine/reset", "debug/back",
                                            "file/close", "debug/into",    "machine/firmwareFile"};
        switch (random_.bounded(8)) {
        case 0: window_->bench().opener.open(pick(files_)); break;
        case 1: pressKeys(); break;
        case 2: click(); break;
        case 3:
        case 4: window_->trigger(pick(favourites)); break;
        default: pick(commandsOf(window_->window()))->trigger();
        }
        QTest::qWait(random_.bounded(12));
        if (!window_->window().isVisible())
            start();
    }

private:
    template <typename List>
    typename List::value_type pick(const List& list) {
        return list[random_.bounded(static_cast<int>(list.size()))];
    }

    void start() {
        window_.reset();
        window_.emplace(QStringList(), folder_.filePath("profile"));
    }

    void makeFiles() {
        const auto add = [this](const QString& name) {
            files_ << folder_.filePath(name);
            return files_.last().toStdString();
        };
        for (const QFileInfo& example : QDir(":/examples").entryInfoList({"*.bas", "*.asm"})) {
            QFile file(example.filePath());
            if (file.open(QIODevice::ReadOnly))
                writeFile(add(example.fileName()), asBytes(file.readAll().toStdString()));
        }
        const auto built = program::build(
            {{folder_.filePath("automaton.bas").toStdString(), program::Language::basic}}, {});
        for (const char* name : {"tape.dai", "code.hex", "code.bin"})
            (void)control::exportProgram(built.load, add(name));
        media::exportFirmware(*media::openFirmware(), add("firmware.zip"));
        writeFile(add("broken.wav"), asBytes(std::string("RIFF")));
        add("absent.bas");
    }

    void pressKeys() {
        static const QList<Qt::Key> keys{
            Qt::Key_1,      Qt::Key_A,   Qt::Key_Colon, Qt::Key_Space,    Qt::Key_Return,
            Qt::Key_Escape, Qt::Key_Up,  Qt::Key_Down,  Qt::Key_Right,    Qt::Key_Backspace,
            Qt::Key_Delete, Qt::Key_End, Qt::Key_Tab,   Qt::Key_PageDown, Qt::Key_QuoteDbl};
        for (int count = random_.bounded(6); count >= 0 && QApplication::focusWidget(); --count)
            QTest::keyClick(QApplication::focusWidget(), pick(keys));
    }

    void click() {
        app::MainWindow& main = window_->window();
        const QPoint at(random_.bounded(main.width()), random_.bounded(main.height()));
        const QPointer<QWidget> widget = main.childAt(at);
        if (!widget)
            return;
        const QPoint inside = widget->mapFrom(&main, at);
        QTest::mouseMove(widget, inside);
        QTest::mouseClick(widget, Qt::LeftButton, {}, inside);
        if (widget && random_.bounded(3) == 0)
            QTest::mouseDClick(widget, Qt::LeftButton, {}, inside);
    }

    /// Each answer is queued, as it may lead to a question that this has to answer too.
    void answer() {
        if (auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget()))
            menu->close();
        auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
        if (!dialog)
            return;
        if (const auto* box = qobject_cast<QMessageBox*>(dialog)) {
            QMetaObject::invokeMethod(pick(box->buttons()), "click", Qt::QueuedConnection);
            return;
        }
        const bool accepts = !dialog->property("tried").toBool() && random_.bounded(4) > 0;
        dialog->setProperty("tried", true);
        if (auto* chooser = qobject_cast<QFileDialog*>(dialog); chooser && accepts) {
            const bool saving = chooser->acceptMode() == QFileDialog::AcceptSave;
            if (saving)
                files_ << folder_.filePath(
                    QString("saved%1.%2").arg(files_.size()).arg(chooser->defaultSuffix()));
            const bool firmware = chooser->nameFilters().join(' ').contains("zip");
            chooser->findChild<QLineEdit*>("fileNameEdit")
                ->setText(saving     ? files_.last()
                          : firmware ? folder_.filePath("firmware.zip")
                                     : pick(files_));
        }
        QMetaObject::invokeMethod(dialog, accepts ? "accept" : "reject", Qt::QueuedConnection);
    }

    QRandomGenerator random_;
    QTemporaryDir folder_;
    QStringList files_;
    std::optional<TestWindow> window_;
};

}  // namespace

class WholeWindowTest : public QObject {
    Q_OBJECT

private slots:
    void noTwoCommandsShareAKey() {
        TestWindow w;
        QMap<QKeySequence, QString> owners;
        for (const QAction* command : commandsOf(w.window())) {
            for (const QKeySequence& key : command->shortcuts()) {
                QVERIFY2(owners.value(key, command->text()) == command->text(),
                         qPrintable(command->text() + " and " + owners.value(key)));
                owners[key] = command->text();
            }
        }
        QVERIFY(owners.contains(Qt::Key_F5));
    }

    void noMenuIsEmptyOrUsesALetterTwice() {
        TestWindow w;
        QStringList faults;
        for (const QAction* title : w.window().menuBar()->actions()) {
            QVERIFY2(!title->menu()->isEmpty(), qPrintable(title->text()));
            QMap<QKeySequence, QString> owners;
            for (const QAction* item : title->menu()->actions()) {
                const QKeySequence letter = QKeySequence::mnemonic(item->text());
                if (!letter.isEmpty() && owners.contains(letter))
                    faults << item->text() + " and " + owners[letter];
                owners[letter] = item->text();
            }
        }
        QVERIFY2(faults.isEmpty(), qPrintable(faults.join("; ")));
    }

    void whatTakesTheFocusHasAName() {
        TestWindow w;
        for (QDockWidget* dock : w.window().findChildren<QDockWidget*>()) {
            app::Chrome::reveal(*dock);
            QApplication::processEvents();
        }
        QStringList nameless;
        for (QWidget* widget : w.window().findChildren<QWidget*>()) {
            if ((widget->focusPolicy() & Qt::TabFocus) == 0 || widget->focusProxy() ||
                widget->window() != &w.window() || widget->objectName().startsWith("qt_"))
                continue;
            // A tab bar goes by its current tab, and Qt keeps empty ones in reserve.
            if (const auto* bar = qobject_cast<QTabBar*>(widget); bar && bar->count() == 0)
                continue;
            if (QAccessible::queryAccessibleInterface(widget)->text(QAccessible::Name).isEmpty())
                nameless << QString("%1 in %2")
                                .arg(widget->metaObject()->className(),
                                     widget->parentWidget()->accessibleName());
        }
        QVERIFY2(nameless.isEmpty(), qPrintable(nameless.join("; ")));
    }

    void everyPanelFitsASmallDisplay() {
        TestWindow w;
        for (QDockWidget* dock : w.window().findChildren<QDockWidget*>()) {
            app::Chrome::reveal(*dock);
            QApplication::processEvents();
            const QSize least = w.window().minimumSizeHint();
            QVERIFY2(least.width() <= 1366 && least.height() <= 700,
                     qPrintable(dock->objectName()));
        }
    }

    void theThemeLeavesRoomBetweenTheStatusLabels() {
        QApplication::setStyle("Windows");
        TestWindow w;
        QVERIFY(w.find<QLabel>("status/mode").contentsMargins().left() > 0);
    }

    void aFloatingPanelComesToRest() {
        TestWindow w;
        auto& dock = w.find<QDockWidget>("pointers");
        app::Chrome::reveal(dock);
        dock.setFloating(true);
        const QSignalSpy changes(&dock, &QDockWidget::visibilityChanged);
        for (int round = 0; round < 20; ++round)
            QApplication::processEvents();
        QVERIFY2(changes.size() < 8, qPrintable(QString::number(changes.size())));
        QVERIFY(dock.isVisible() && !dock.titleBarWidget());
    }

    /// DAI_MONKEYS asks for more seeds.
    void survivesAMonkey_data() {
        QTest::addColumn<int>("seed");
        for (int seed = 1; seed <= std::max(2, qEnvironmentVariableIntValue("DAI_MONKEYS")); ++seed)
            QTest::addRow("%d", seed) << seed;
    }

    void survivesAMonkey() {
        QFETCH(int, seed);
        Monkey monkey(static_cast<quint32>(seed));
        for (int count = 0; count < 300; ++count)
            monkey.act();

        TestWindow& w = monkey.window();
        w.openCopy("last.bas", "10 PRINT 6*7;\"STILL HERE\"\n");
        w.trigger("debug/removeAll");
        w.trigger("run/run");
        QVERIFY2(w.shows(" 42.0STILL HERE"), qPrintable(w.screenText()));
    }
};

QTEST_MAIN(WholeWindowTest)
#include "whole_window_test.moc"
