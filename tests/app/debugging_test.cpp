// The debugger in the real window.
#include "app/documents/documents.h"
#include "app/running/problems.h"
#include "app/shell/links.h"
#include "common/files.h"
#include "editor/editor_tabs.h"
#include "emulator/debug/session.h"
#include "emulator/qt/emulator.h"
#include "tests/app/support/test_window.h"
#include "tests/support/paths.h"

#include <QApplication>
#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDockWidget>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QRegularExpression>
#include <QSlider>
#include <QSpinBox>
#include <QStatusBar>
#include <QTest>
#include <QTimer>
#include <QTreeView>

using namespace dai;
using namespace dai::test;

namespace {

constexpr std::string_view sums = R"(USE "twice.asm"
10 DIM T%(3):N$="SUM"
20 FOR I%=1 TO 3
30 GOSUB 100:T%(I%)=S%
40 NEXT
50 CALLM {twice},S%:PRINT N$;S%
60 END
70 PRINT "NEVER"
100 S%=S%+I%:RETURN
)";

constexpr std::string_view twice = R"(twice: inx h
 inx h
 inx h
 call double
 ret
double: mov a,m
 add a
 mov m,a
 ret
)";

constexpr std::string_view stars = R"(start: mvi b,5
again: mvi a,'*'
 rst 5
 db 3
 lxi h,count
 inr m
 dcr b
 jnz again
 ret
count: db 0
)";

enum Marker {
    plainBreakpoint,
    conditionalBreakpoint,
    culprit = 4,
    current,
    neverRun = 10,
    hottest = 19
};

QList<int> linesMarked(const editor::SourceEditor& editor, Marker marker) {
    QList<int> lines;
    for (int row = 0; row < editor.lines(); ++row) {
        if ((editor.markersAtLine(row) >> marker & 1U) != 0)
            lines << row + 1;
    }
    return lines;
}

class DebugWindow : public TestWindow {
public:
    using TestWindow::TestWindow;

    /// Does something that ends in a stop, and gives the place of the arrow in the editor in front.
    QString stopAfter(const std::function<void()>& action) {
        bool stopped = false;
        const QObject watch;
        QObject::connect(&bench().emulator, &qt::Emulator::stopped, &watch,
                         [&] { stopped = true; });
        action();
        if (!eventually([&] { return stopped; }))
            return "no stop";
        settle();
        return editor().title() + ':' + QString::number(linesMarked(editor(), current).value(0));
    }
    QString stopAfter(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) {
        return stopAfter([&] { press(key, modifiers); });
    }

    QString status() { return window().statusBar()->currentMessage(); }

    /// Brings the panel to the front, and waits until it shows the latest frame.
    QTreeView& list(const QString& panel, const QString& name) {
        trigger("view/" + panel);
        (void)eventually([&] { return window().findChild<QTreeView*>(name) != nullptr; });
        settle();
        return find<QTreeView>(name);
    }

    /// Fills in the next dialog that opens, and presses OK.
    void answerDialog(const std::function<void(QDialog&)>& fill) {
        auto* timer = new QTimer(&window());
        QObject::connect(timer, &QTimer::timeout, timer, [timer, fill] {
            if (auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget())) {
                timer->stop();
                fill(*dialog);
                dialog->accept();
            }
        });
        timer->start(5);
    }
};

QStringList columnOf(const QTreeView& view, int column, const QModelIndex& parent = {}) {
    QStringList texts;
    for (int row = 0; row < view.model()->rowCount(parent); ++row)
        texts << view.model()->index(row, column, parent).data().toString();
    return texts;
}

QModelIndex rowNamed(const QTreeView& view, const QString& name, int column = 0) {
    return view.model()->index(static_cast<int>(columnOf(view, 0).indexOf(name)), column);
}

}  // namespace

class DebuggingTest : public QObject {
    Q_OBJECT
private slots:
    void aBasicRun() {
        DebugWindow w;
        w.openCopy("twice.asm", twice);
        editor::SourceEditor& source = w.openCopy("sums.bas", sums);
        QCOMPARE(w.stopAfter(Qt::Key_F10), "sums.bas:2");
        source.goTo(4, 1);
        QCOMPARE(w.stopAfter(Qt::Key_F10, Qt::ControlModifier), "sums.bas:4");
        QCOMPARE(w.stopAfter(Qt::Key_F11), "sums.bas:9");
        QCOMPARE(columnOf(w.list("cpu", "callStack"), 0), (QStringList{"line 100", "line 30"}));
        QCOMPARE(columnOf(w.find<QTreeView>("callStack"), 1),
                 (QStringList{"S%=S%+I%", "GOSUB 100"}));
        QCOMPARE(w.find<QAction>("run/pause").text(), "&Continue");
        source.setFocus();
        QCOMPARE(w.stopAfter(Qt::Key_F11, Qt::ShiftModifier), "sums.bas:4");
        QCOMPARE(source.cursorLocation().column, 14);

        QString complaint;
        w.answerDialog([&](QDialog& dialog) {
            dialog.findChild<QLineEdit*>("condition")->setText("I%");
            dialog.accept();
            complaint = dialog.findChild<QLabel*>("error")->text();
            dialog.findChild<QLineEdit*>("condition")->setText("i%=3");
        });
        source.goTo(5, 1);
        w.press(Qt::Key_F9, Qt::ShiftModifier);
        QVERIFY(complaint.contains("comparison"));
        QCOMPARE(linesMarked(source, conditionalBreakpoint), QList{5});
        QCOMPARE(w.stopAfter(Qt::Key_F8), "sums.bas:5");
        QCOMPARE(w.status(), "Breakpoint: sums.bas, line 40");

        QTreeView& variables = w.list("variables", "variableList");
        QCOMPARE(columnOf(variables, 0), (QStringList{"I%", "N$", "S%", "T%()"}));
        QCOMPARE(columnOf(variables, 1), (QStringList{"3", "\"SUM\"", "6", "0, 1, 3, 6"}));
        QCOMPARE(columnOf(variables, 0, rowNamed(variables, "T%()")).last(), "T%(3)");
        variables.setCurrentIndex(variables.model()->index(2, 0, rowNamed(variables, "T%()")));
        QCOMPARE(w.stopAfter([&] { w.trigger("variables/whoWrote"); }), "sums.bas:4");
        QVERIFY2(w.status().contains(QRegularExpression(
                     R"(^T%\(2\) \(#....\) was last written by line 30, with )")),
                 qPrintable(w.status()));
        QCOMPARE(columnOf(variables, 1).last(), "0, 1, 3, 0");
        QCOMPARE(w.stopAfter(Qt::Key_F8), "sums.bas:5");

        for (const auto& [name, text] : {std::pair{"N$", "TOTAL\n"}, {"S%", "S%+14\n"}}) {
            variables.setFocus();
            variables.setCurrentIndex(rowNamed(variables, name));
            w.type("\n");
            w.type(text);
            w.settle();
        }
        QVERIFY(eventually([&] { return columnOf(variables, 1).at(2) == "20"; }));
        QCOMPARE(columnOf(variables, 1).at(1), "\"TOTAL\"");

        w.trigger("variables/watch");
        QCOMPARE(w.stopAfter(Qt::Key_F8), "sums.bas:6");
        QCOMPARE(w.status(), "Line 50 has changed S% to 40");
        QCOMPARE(w.stopAfter(Qt::Key_F11, Qt::ControlModifier), "sums.bas:6");
        w.trigger("debug/removeAll");
        QCOMPARE(w.stopAfter(Qt::Key_F11), "twice.asm:1");
        QCOMPARE(linesMarked(source, culprit), QList{6});
        QCOMPARE(w.stopAfter(Qt::Key_F11, Qt::ShiftModifier), "sums.bas:6");
        w.press(Qt::Key_F8);
        QVERIFY(w.shows("TOTAL 40"));
        QVERIFY(linesMarked(source, current).isEmpty());
    }

    void anAssemblyRun() {
        DebugWindow w;
        editor::SourceEditor& source = w.openCopy("stars.asm", stars);
        w.answerDialog(
            [](QDialog& dialog) { dialog.findChild<QSpinBox*>("fromHit")->setValue(2); });
        source.goTo(6, 1);
        w.trigger("debug/condition");
        QCOMPARE(w.stopAfter(Qt::Key_F5), "stars.asm:6");
        QCOMPARE(columnOf(w.list("breakpoints", "breakpointList"), 2), QStringList{"2 of 2"});

        QTreeView& watches = w.list("cpu", "watches");
        watches.setFocus();
        w.type("[count]*2\n");
        QVERIFY(eventually([&] { return columnOf(watches, 1).first() == "#02  2"; }));
        source.setFocus();
        QCOMPARE(w.stopAfter(Qt::Key_F10), "stars.asm:7");
        QCOMPARE(columnOf(watches, 1).first(), "#04  4");
        QCOMPARE(w.stopAfter(Qt::Key_F10), "stars.asm:8");
        auto& bc = w.find<QLineEdit>("cpu/BC");
        QCOMPARE(bc.text().left(2), "03");
        QCOMPARE(bc.accessibleDescription(), "changed");
        QCOMPARE(w.find<QLineEdit>("cpu/HL").accessibleDescription(), "");
        QCOMPARE(w.find<QLabel>("cpu/states").text(), "9 states since the last stop");

        // With Z set by hand the jump is not taken; back, and with it clear, it is.
        w.find<QCheckBox>("cpu/Z").click();
        QCOMPARE(w.stopAfter(Qt::Key_F10), "stars.asm:9");
        QCOMPARE(w.stopAfter(Qt::Key_F11, Qt::ControlModifier), "stars.asm:8");
        w.find<QCheckBox>("cpu/Z").click();
        QCOMPARE(w.stopAfter(Qt::Key_F10), "stars.asm:2");
        QCOMPARE(w.stopAfter(Qt::Key_F10), "stars.asm:3");
        auto& a = w.find<QLineEdit>("cpu/A");
        a.setFocus();
        a.selectAll();
        w.type("'Q'\n");

        // The vector's stub has no source, and the firmware behind it has.
        source.setFocus();
        QCOMPARE(w.stopAfter(Qt::Key_F11), "stars.asm:0");
        QVERIFY(w.find<QDockWidget>("disassembly").isVisible());
        const QTreeView& code = w.list("disassembly", "disassemblyList");
        QVERIFY2(eventually([&] { return columnOf(code, 4).contains("LHLD I5USA"); }),
                 qPrintable(columnOf(code, 4).join('|')));
        for (int steps = 0; steps < 4; ++steps)
            w.stopAfter(Qt::Key_F11);
        QVERIFY(w.editor().isReadOnly() && w.editor().sourceName().starts_with("<firmware>/"));
        QCOMPARE(linesMarked(w.editor(), current).size(), 1);
        QVERIFY(eventually(
            [&] { return columnOf(w.find<QTreeView>("callStack"), 0).value(1) == "again+2"; }));
        QCOMPARE(w.stopAfter(Qt::Key_F11, Qt::ShiftModifier), "stars.asm:5");
        QVERIFY(w.screenText().contains("**Q"));

        // Lines that are added above do not put the arrow or the breakpoint out of place.
        source.insertAt("; one\n; two\n", 0, 0);
        QCOMPARE(w.stopAfter(Qt::Key_F8, Qt::ShiftModifier), "stars.asm:8");
        QVERIFY(eventually([&] { return linesMarked(source, conditionalBreakpoint) == QList{8}; }));
        w.trigger("debug/removeAll");
        emit w.bench().links.watchpointWanted({0x30F, 0x30F}, false, true);
        QCOMPARE(w.stopAfter(Qt::Key_F8), "stars.asm:9");
        QCOMPARE(linesMarked(source, culprit), QList{8});
        QCOMPARE(w.status(), "Write of #030F: count (#030F), by INR M at again+7 (#0309)");
    }

    void changesAreMarkedFromStopToStop() {
        DebugWindow w;
        w.openCopy("a.bas", "10 A=1\n20 B=B+1:WAIT TIME 15\n30 GOTO 20\n").goTo(3, 1);
        w.press(Qt::Key_F9);
        QCOMPARE(w.stopAfter(Qt::Key_F5), "a.bas:3");
        const QTreeView& variables = w.list("variables", "variableList");
        QCOMPARE(w.stopAfter(Qt::Key_F8), "a.bas:3");
        QVERIFY(!rowNamed(variables, "A", 1).data(Qt::ForegroundRole).isValid());
        QVERIFY(rowNamed(variables, "B", 1).data(Qt::ForegroundRole).isValid());
        QCOMPARE(w.stopAfter(Qt::Key_F10), "a.bas:2");
        QVERIFY(!rowNamed(variables, "B", 1).data(Qt::ForegroundRole).isValid());
    }

    void runningFromAPartRunsTheWhole() {
        DebugWindow w;
        editor::SourceEditor& code = w.openCopy("twice.asm", twice);
        w.openCopy("sums.bas", sums);
        QVERIFY(w.runToEnd());
        w.bench().tabs.setCurrentWidget(&code);
        code.insertAt(" add a\n", 6, 0);
        QVERIFY(w.runToEnd());
        QVERIFY(w.shows("SUM 24"));
        code.goTo(4, 1);
        QCOMPARE(w.stopAfter(Qt::Key_F10, Qt::ControlModifier), "twice.asm:4");
        QVERIFY(eventually(
            [&] { return columnOf(w.list("cpu", "callStack"), 0).contains("line 50"); }));
    }

    void errorsAndAccidentsStopIfAsked() {
        DebugWindow w;
        w.trigger("debug/errors");
        w.trigger("debug/accidents");
        w.openCopy("a.bas", "10 A=1\n20 A=A-1:PRINT 1/A\n");
        QCOMPARE(w.stopAfter(Qt::Key_F5), "a.bas:2");
        QCOMPARE(w.status(), "This statement is about to fail with DIVISION BY ZERO");
        w.openCopy("a.asm", " nop\n sta 0C000h\n ret\n");
        QCOMPARE(w.stopAfter(Qt::Key_F5), "a.asm:3");
        QVERIFY2(w.status().startsWith("A write to ROM at #C000, by STA"), qPrintable(w.status()));
    }

    void anErrorThatIsAvertedGoes() {
        DebugWindow w;
        w.trigger("debug/errors");
        w.openCopy("a.bas", "10 PRINT 1/A\n");
        QCOMPARE(w.stopAfter(Qt::Key_F5), "a.bas:1");
        QCOMPARE(w.bench().problems.ofRun().size(), 1U);
        w.bench().emulator.perform([](debug::Session& session) {
            session.change([](machine::Machine& machine) { ++machine.state().ram[0x7000]; });
        });
        QVERIFY(eventually([&] { return w.bench().problems.ofRun().empty(); }));
    }

    void aStepOverInputTakesTheAnswer() {
        DebugWindow w;
        const auto& source = w.openCopy("a.bas", "10 INPUT A\n20 PRINT A\n");
        QCOMPARE(w.stopAfter(Qt::Key_F10), "a.bas:1");
        w.press(Qt::Key_F10);
        QVERIFY(eventually([&] { return !source.hasFocus(); }));
        QCOMPARE(w.stopAfter([&] { w.type("7\n"); }), "a.bas:2");
        QVERIFY(source.hasFocus());
        w.press(Qt::Key_F10);
        QVERIFY(eventually([&] { return w.status().startsWith("The program has ended"); }));
    }

    void aProgramThatWasTypedInGetsASource() {
        DebugWindow w;
        w.bench().emulator.perform([](debug::Session& session) {
            session.takeKeyboard().paste("5 PRINT 42\n7 A=A+1:GOTO 7\nRUN\n");
        });
        QVERIFY(w.shows(" 42.0"));
        QCOMPARE(w.stopAfter(Qt::Key_F8).left(14), "in-machine.bas");
        QVERIFY(w.editor().text(linesMarked(w.editor(), current).value(0) - 1).contains("GOTO 7"));
    }

    void theTimelineTakesTheScreenBack() {
        DebugWindow w;
        w.openCopy("a.bas", "10 PRINT \"EARLY\":WAIT TIME 500:PRINT \"LATE\"\n20 GOTO 20\n");
        w.bench().emulator.setWarp(true);
        w.press(Qt::Key_F5);
        QVERIFY(w.shows("LATE"));
        w.stopAfter(Qt::Key_F8);
        w.bench().emulator.setWarp(false);
        const Ticks latest = w.frame().latest;

        auto& timeline = w.find<QSlider>("timeline");
        int stops = 0;
        connect(&w.bench().emulator, &qt::Emulator::stopped, this, [&] { ++stops; });
        const auto target = static_cast<int>(timeline.maximum() * 5 * ticksPerSecond /
                                             (latest - w.frame().earliest));
        timeline.setSliderDown(true);
        for (int distance = 200; distance >= 0; --distance)
            timeline.setSliderPosition(target + distance);
        timeline.setSliderDown(false);
        w.settle();
        w.settle();
        QVERIFY(stops <= 2);
        QVERIFY(std::abs(w.frame().state.now - w.frame().earliest - 5 * ticksPerSecond) <
                ticksPerSecond / 10);
        QVERIFY(w.screenText().contains("EARLY") && !w.screenText().contains("LATE"));
        QVERIFY(w.find<QLabel>("timelineLabel").text().startsWith('-'));

        const Ticks before = w.frame().state.now;
        timeline.setFocus();
        QCOMPARE(w.stopAfter(Qt::Key_Left), "a.bas:1");
        QVERIFY(std::abs(before - w.frame().state.now - machine::ticksPerFrame) < 50);
        QCOMPARE(w.stopAfter(Qt::Key_End), "a.bas:2");
        QCOMPARE(w.frame().state.now, latest);
    }

    void breakpointsAreRemembered() {
        const QTemporaryDir folder;
        const QString file = folder.filePath("stars.asm");
        writeFile(file.toStdString(), asBytes(stars));
        {
            DebugWindow w({file}, folder.filePath("profile"));
            const QPoint inMargin(w.editor().marginWidth(0) + 5, w.editor().textHeight(0) * 13 / 2);
            QTest::mouseClick(w.editor().viewport(), Qt::LeftButton, {}, inMargin);
            QCOMPARE(linesMarked(w.editor(), plainBreakpoint), QList{7});
        }
        writeFile(file.toStdString(), asBytes("; A line more.\n" + std::string(stars)));
        DebugWindow w({file}, folder.filePath("profile"));
        QCOMPARE(w.stopAfter(Qt::Key_F5), "stars.asm:8");
        w.press(Qt::Key_F9);
        QVERIFY(linesMarked(w.editor(), plainBreakpoint).isEmpty());
    }

    void storedBreakpointsStayReadable() {
        const QTemporaryDir folder;
        app::Profile(folder.path())
            .settings()
            .setValue("debug/breakpoints", QString::fromStdString(readSource(sourcePath(
                                               "tests/app/samples/breakpoints-1.json"))));
        DebugWindow w({}, folder.path());
        const QTreeView& list = w.list("breakpoints", "breakpointList");
        QCOMPARE(columnOf(list, 0), (QStringList{"dice.bas, line 50", "wipe.asm:7", "At #E003",
                                                 "Read of PORI", "Change of T%()"}));
        QCOMPARE(columnOf(list, 1).first(), "G%=2");
        QCOMPARE(columnOf(list, 2).at(1), "0 of 24");
    }

    void aProfileCanBeHadAfterTheRun() {
        DebugWindow w;
        const editor::SourceEditor& code = w.openCopy("twice.asm", twice);
        const editor::SourceEditor& source = w.openCopy("sums.bas", sums);
        QVERIFY(w.runToEnd());
        w.trigger("debug/profile");
        QTreeView& table = w.list("profile", "profileTable");
        QVERIFY(eventually([&] { return columnOf(table, 0).contains("100"); }));
        QCOMPARE(rowNamed(table, "100", 1).data(), "3");
        QCOMPARE(rowNamed(table, "70", 1).data(), "never");
        QCOMPARE(linesMarked(source, neverRun), QList{8});
        QCOMPARE(linesMarked(source, hottest).size(), 1);
        QCOMPARE(linesMarked(code, hottest), QList{4});
        table.sortByColumn(0, Qt::AscendingOrder);
        QCOMPARE(columnOf(table, 0).first(), "10");
        w.find<QComboBox>("profileRows").setCurrentIndex(1);
        QCOMPARE(columnOf(table, 0), (QStringList{"main program", "GOSUB 100", "twice", "double"}));

        const ChooseFile choice(w.path("p.tsv"));
        w.find<QPushButton>("profileSave").click();
        QVERIFY(readSource(w.path("p.tsv").toStdString()).find("\nline\t100\t3\t") !=
                std::string::npos);
        w.trigger("debug/profile");
        QVERIFY(linesMarked(source, neverRun).isEmpty());
    }
};

QTEST_MAIN(DebuggingTest)
#include "debugging_test.moc"
