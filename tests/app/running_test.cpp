#include "app/running/output_panel.h"
#include "app/running/problems.h"
#include "app/running/problems_panel.h"
#include "common/files.h"
#include "editor/editor_tabs.h"
#include "emulator/qt/screen_widget.h"
#include "tests/app/support/pointer_rows.h"
#include "tests/app/support/test_window.h"

#include <QApplication>
#include <QLabel>
#include <QMenu>
#include <QTest>

using namespace dai;
using namespace dai::test;

namespace {

QRgb colourAtCentre(qt::ScreenWidget& screen) {
    return screen.grab().toImage().pixel(screen.pictureRect().center()) & 0xFFFFFF;
}

}  // namespace

class RunningTest : public QObject {
    Q_OBJECT
private slots:
    void startsWithAnExampleAndAPrompt() {
        TestWindow w;
        QVERIFY(w.editor().hasFocus());
        QVERIFY(!w.editor().origin().onDisk && !w.editor().isUnsaved() && w.editor().lines() > 3);
        QVERIFY(!QApplication::activeModalWidget());
        QVERIFY(w.shows("\n*"));
        const QRect picture = w.bench().screen.pictureRect();
        QCOMPARE(picture.width() * 3, picture.height() * 4);
    }

    void typedBasicDrawsOnTheScreen() {
        TestWindow w;
        w.press(Qt::Key_N, Qt::ControlModifier);
        w.type("10 COLORG 0 3 5 15:MODE 2:FILL 20,20 50,60 3:PRINT 6*7");
        QVERIFY(w.runToEnd());
        QVERIFY(eventually([&] { return colourAtCentre(w.bench().screen) == 0xFF0000; }));
        QCOMPARE(pointerRow(w, "SCRBOT"), "#B7A0 2,144 bytes of screen");
        QCOMPARE(pointerRow(w, "SMODE"), "#03 MODE 2A");
        QCOMPARE(pointerRow(w, "TXTBGN"), "#03EC Line 10");
        QCOMPARE(pointerRow(w, "COLMG"), "80 93 A5 BF COLORG 0 3 5 15");
        QVERIFY(eventually([&] { return w.find<QLabel>("status/mode").text() == "MODE 2A"; }));
        w.trigger("view/output");
        QVERIFY(eventually([&] { return w.find<app::OutputPanel>().toPlainText() == " 42.0\n"; }));
    }

    void typedAssemblyRunsAndReturns() {
        TestWindow w;
        w.press(Qt::Key_N, Qt::ControlModifier | Qt::ShiftModifier);
        w.type(" LXI H,COLOURS \nRST 5 \nDB 6 \nLXI B,0 \nDI \nMVI A,0F0H \nSTA 0FD06H \nRET "
               "\nCOLOURS: DB 5,0,0,5");
        QVERIFY(w.runToEnd());
        QVERIFY(eventually([&] { return colourAtCentre(w.bench().screen) == 0x00B238; }));
        QCOMPARE(pointerRow(w, "HEAP"), "#0313 Heap: free");
        QCOMPARE(pointerRow(w, "TXTBGN"), "#0413 Program");
        QCOMPARE(pointerRow(w, "COLMT"), "85 90 A0 B5 COLORT 5 0 0 5");
        w.press(Qt::Key_F6);
        w.type("PRINT 1+1\n");
        QVERIFY(w.shows(" 2.0"));
    }

    void errorsLeadToTheirPlace() {
        TestWindow w;
        auto& source = w.openCopy("bad.bas", "10 PRINT 1\n20 PRINT 1+:END\n");
        w.press(Qt::Key_F5);
        auto& list = w.find<app::ProblemsPanel>();
        QCOMPARE(list.topLevelItem(0)->text(1), "bad.bas:2:12");
        w.trigger("file/newBasic");
        QTest::mouseClick(list.viewport(), Qt::LeftButton, {},
                          list.visualItemRect(list.topLevelItem(0)).center());
        QCOMPARE(&w.editor(), &source);
        QVERIFY((source.cursorLocation() == Location{"bad.bas", 2, 12}));

        source.replaceSource("10 A=0\n20 PRINT 1:PRINT 1/A\n");
        QVERIFY(w.runToEnd());
        QCOMPARE(list.topLevelItem(0)->text(0), "DIVISION BY ZERO IN LINE 20");
        QCOMPARE(list.topLevelItem(0)->text(1), "bad.bas:2:12");
    }

    void stopAlwaysWorks() {
        TestWindow w;
        for (const auto& [name, source] : {std::pair{"a.asm", " DI\nX: JMP X\n"},
                                           {"b.asm", " DI\n HLT\n"},
                                           {"c.bas", "10 GOTO 10\n"}}) {
            w.openCopy(name, source);
            w.press(Qt::Key_F5);
            w.settle();
            QVERIFY(eventually(
                [&] { return w.frame().busy && !w.frame().state.lastFrame.readKeyRing; }));
            w.press(Qt::Key_F5, Qt::ShiftModifier);
            QVERIFY(eventually(
                [&] { return !w.frame().busy && w.frame().state.lastFrame.readKeyRing; }));
        }
    }

    void pauseHoldsTimeAndResetShowsTheStartScreen() {
        TestWindow w;
        w.press(Qt::Key_F8);
        QVERIFY(eventually([&] { return w.frame().paused(); }));
        const Ticks then = w.frame().state.now;
        QTest::qWait(60);
        w.settle();
        QCOMPARE(w.frame().state.now, then);
        w.trigger("machine/reset");
        QVERIFY(eventually([&] { return !w.frame().paused() && !w.screenText().contains("\n*"); }));
        w.openCopy("a.bas", "10 PRINT \"BACK\"\n");
        QVERIFY(w.runToEnd());
        QVERIFY(w.shows("BACK"));
    }

    void injectingChangesARunningProgram() {
        TestWindow w;
        auto& routine = w.openCopy("set.asm", "SET7: MVI A,7\n STA CELL\n RET\nCELL: DB 0\n");
        w.openCopy("main.bas", "USE \"set.asm\"\n10 N%=N%+1:CALLM {SET7}:IF PEEK({CELL})<>9 GOTO "
                               "10\n20 IF N%>1 THEN PRINT \"SAME RUN\"\n");
        w.press(Qt::Key_F5);
        QVERIFY(eventually([&] { return w.frame().peek(0x306) == 7; }));
        routine.replaceSource("SET7: MVI A,9\n STA CELL\n RET\nCELL: DB 0\n");
        w.bench().tabs.setCurrentWidget(&routine);
        w.press(Qt::Key_F5, Qt::ControlModifier);
        QVERIFY(w.shows("SAME RUN"));

        w.openCopy("loop.bas", "10 A$=\"X\":GOTO 10\n");
        w.press(Qt::Key_F5);
        QVERIFY(eventually(
            [&] { return w.find<QLabel>("status/activity").text() == "Running line 10"; }));
        w.openCopy("big.asm", " DS 2000,1\n");
        const Answer restart("Restart with It");
        w.trigger("run/inject");
        QVERIFY(eventually([&] { return w.frame().peekWord(sysvar::HEAP) >= 0x300 + 2000; }));
        QVERIFY(restart.question.contains("needs memory"));
    }

    void workTypedAtThePromptIsFetchedAndKept() {
        TestWindow w;
        w.press(Qt::Key_F6);
        w.type("10 PRINT \"Mine\"\nRUN\n");
        QVERIFY(w.shows("\nMine"));
        w.trigger("run/fetch");
        QCOMPARE(w.editor().source(), std::string("10 PRINT \"Mine\"\n"));
        w.openCopy("other.bas", "10 END\n");
        QVERIFY(w.runToEnd());
        QVERIFY(eventually([&] { return w.find<QMenu>("file/recent").actions().size() == 1; }));
        w.find<QMenu>("file/recent").actions().first()->trigger();
        QVERIFY(w.editor().origin().onDisk);
        QCOMPARE(w.editor().source(), std::string("10 PRINT \"Mine\"\n"));
    }

    void workTypedAtThePromptIsKeptAtQuitting() {
        TestWindow w;
        w.press(Qt::Key_F6);
        w.type("10 PRINT 6*7\nRUN\n");
        QVERIFY(w.shows(" 42"));
        QVERIFY(w.window().close());
        QCOMPARE(w.find<QMenu>("file/recent").actions().size(), 1);
    }

    void anErrorOfATypedProgramIsNoSourcesFault() {
        TestWindow w;
        w.openCopy("a.bas", "10 PRINT 1\n");
        QVERIFY(w.runToEnd());
        w.press(Qt::Key_F6);
        w.type("10 A=1/0\nRUN\n");
        QVERIFY(w.shows("DIVISION BY ZERO"));
        w.settle();
        QVERIFY(w.bench().problems.ofRun().empty());
    }

    void assemblyThatReadsKeysGetsThem() {
        TestWindow w;
        w.openCopy("a.asm", " include dai.inc\n jmp getc\n");
        QVERIFY(w.runToEnd());
        QVERIFY(w.bench().screen.hasFocus());
    }

    void runsOnSaveAndExports() {
        TestWindow w;
        w.trigger("run/onSave");
        w.openCopy("a.asm", " MVI A,'!'\n JMP 0DD60H\n");
        const ChooseFile saveAs(w.path("a.asm"));
        w.trigger("file/save");
        QVERIFY(w.shows("!"));
        for (const auto& [command, file] : {std::pair{"Binary", "a.bin"},
                                            {"Hex", "a.hex"},
                                            {"Tape", "a.wav"},
                                            {"Listing", "a.bas"}}) {
            const ChooseFile choice(w.path(file));
            w.trigger(QString("file/export") + command);
        }
        const auto content = [&](const char* name) {
            return std::string(asText(readFile(w.path(name).toStdString(), 1U << 24U)));
        };
        QCOMPARE(content("a.bin"), std::string("\x3E!\xC3\x60\xDD"));
        QVERIFY(content("a.hex").starts_with(":050300003E21C360DD"));
        QVERIFY(content("a.wav").starts_with("RIFF"));
        QVERIFY(content("a.bas").find("DATA") != std::string::npos);
    }
};

QTEST_MAIN(RunningTest)
#include "running_test.moc"
