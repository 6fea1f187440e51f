// Stopping, stepping and going back, in both languages.
#include "emulator/debug/call_stack.h"
#include "emulator/debug/code_expression.h"
#include "tests/emulator/debug/debuggee.h"

#include <QTest>

using namespace dai;
using namespace dai::debug;
using dai::test::Debuggee;
using Kind = Breakpoint::Kind;

namespace {

const std::string mixedBasic = R"(USE "a.asm"
10 A%=1:B$="X"
20 FOR I=1 TO 3
30 GOSUB 100:A%=A%*2
40 NEXT
50 CALLM {start}:PRINT A%
60 END
100 S=S+I:GOSUB 200
110 RETURN
200 B$=B$+"Y":RETURN
)";

const std::string mixedCode = R"(start: push b
 mvi b,3
again: call add1
 dcr b
 jnz again
 mvi a,'!'
 rst 5
 db 3
 pop b
 ret
add1: lxi h,count
 inr m
 ret
count: db 0
)";

}  // namespace

class DebuggerTest : public QObject {
    Q_OBJECT
private slots:
    /// Only the public interface is used, so the places of the firmware's routines do not matter.
    void stepsThroughBasic_data() {
        QTest::addColumn<QString>("firmware");
        QTest::newRow("open") << "";
        QTest::newRow("moved") << MOVED_FIRMWARE;
    }
    void stepsThroughBasic() {
        QFETCH(QString, firmware);
        Debuggee d(mixedBasic, mixedCode, media::chooseFirmware(firmware.toStdString()));
        QCOMPARE(d.sources->firmwareCode() != nullptr, firmware.isEmpty());
        QCOMPARE(d.begin(), "bas 2:4");
        QCOMPARE(d.step(Step::into), "bas 2:9");
        QCOMPARE(d.value("A%"), "1");
        QCOMPARE(d.step(Step::over), "bas 3:4");
        QCOMPARE(d.step(Step::over), "bas 4:4");
        QCOMPARE(d.step(Step::over), "bas 4:14");
        QCOMPARE(d.back(), "bas 9:5");
        QCOMPARE(d.back(), "bas 10:15");
        const auto gosubs = openGosubs(d.state(), d.sources->firmware());
        QCOMPARE(gosubs.size(), 2U);
        QCOMPARE(d.program->basic->statementAt(gosubs[0])->span, (basic::Span{8, 11, 9}));
        QCOMPARE(d.program->basic->statementAt(gosubs[1])->span, (basic::Span{4, 4, 9}));
        QCOMPARE(d.step(Step::out), "bas 9:5");
        QCOMPARE(d.step(Step::out), "bas 4:14");
        QCOMPARE(d.step(Step::out), "running");
        QCOMPARE(d.session.takeNews().printed, "! 8\r");
        QCOMPARE(d.back(), "bas 7:4");
    }

    void crossesBetweenTheLanguages() {
        Debuggee d(mixedBasic, mixedCode);
        d.set({{.target = "a.bas", .line = 6}});
        QCOMPARE(d.go(), "bas 6:4");
        QCOMPARE(d.step(Step::into), "asm 1");
        QCOMPARE(d.back(), "bas 6:4");
        for (const int line : {1, 2, 3, 11, 12})
            QCOMPARE(d.step(Step::into), QString("asm %1").arg(line));
        QCOMPARE(openCalls(d.session.debugger().history(), d.session.machine()).front(),
                 (Call{{0x303}}));
        QCOMPARE(d.step(Step::out), "asm 4");
        for (const int line : {5, 3, 4, 5, 3, 4, 5, 6, 7, 9})
            QCOMPARE(d.step(Step::over), QString("asm %1").arg(line));
        QCOMPARE(d.back(), "asm 7");
        QCOMPARE(d.step(Step::into), "firmware");

        for (int steps = 0; steps < 100 && nextInstruction(d.state()).bank != 2; ++steps)
            d.step(Step::into);
        const auto location = d.sources->locate(nextInstruction(d.state()), d.state());
        QVERIFY(location && location->file.starts_with("<firmware>/screen/"));
        QVERIFY(std::ranges::count(openCalls(d.session.debugger().history(), d.session.machine()),
                                   Call{{0x30C}}) == 1);
        d.step(Step::out);
        QCOMPARE(d.step(Step::out), "asm 9");
        QCOMPARE(d.step(Step::into), "asm 10");
        QCOMPARE(d.step(Step::into), "bas 6:18");
    }

    void stepsPassOverInterruptsUnlessAsked() {
        Debuggee d({}, "wait: hlt\n jmp wait\n");
        QCOMPARE(d.begin(), "asm 1");
        for (int round = 0; round < 5; ++round) {
            QCOMPARE(d.step(Step::into), "asm 2");
            QCOMPARE(d.step(Step::into), "asm 1");
        }
        QCOMPARE(d.back(), "asm 2");
        QCOMPARE(d.back(), "asm 1");
        QCOMPARE(d.step(Step::into, Handlers::enter), "firmware");
        QVERIFY(d.state().cpu.pc < 0x40);
        QVERIFY(openCalls(d.session.debugger().history(), d.session.machine()).front().interrupt);
        QCOMPARE(d.step(Step::out), "asm 2");
    }

    void anInterruptThatHasReturnedIsNoOpenCall() {
        Debuggee d({}, "ei\n hlt\nback: lxi h,back\n push h\n nop\n pop h\n ret\n");
        d.set({{.kind = Kind::assemblyLine, .target = "a.asm", .line = 5}});
        QCOMPARE(d.go(), "asm 5");
        QVERIFY(std::ranges::none_of(openCalls(d.session.debugger().history(), d.session.machine()),
                                     &Call::interrupt));
    }

    void breaksInTheRightBankOfTheFirmware() {
        Debuggee d("10 PRINT SIN(1)\n");
        const CodeIndex& code = *d.sources->firmwareCode();
        const auto* line = code.statementAt({0xE003, 2});
        const Location place = code.locate(*line);
        d.set({{.kind = Kind::assemblyLine, .target = place.file, .line = place.line}});
        for (int hit = 0; hit < 10; ++hit) {
            QCOMPARE(d.go(), "firmware");
            QCOMPARE(nextInstruction(d.state()), (CodeAddress{0xE003, 2}));
        }
    }

    void conditionsAndHitCountsHoldBothWays() {
        Debuggee d(mixedBasic, mixedCode);
        d.set({{.target = "a.bas", .line = 8, .condition = "I>1 AND B$<>\"\""},
               {.kind = Kind::assemblyLine, .target = "a.asm", .line = 12, .fromHit = 2},
               {.kind = Kind::address, .target = "again+3", .condition = "[count]=3 AND B=1"}});
        QCOMPARE(d.go(), "bas 8:5");
        QCOMPARE(d.value("I"), "2.0");
        QCOMPARE(d.go(), "bas 8:5");
        QCOMPARE(d.go(), "asm 12");
        QCOMPARE(d.state().cpu.b, 2);
        QCOMPARE(d.go(), "asm 12");
        QCOMPARE(d.go(), "asm 4");
        for (const auto* place : {"asm 12", "asm 12", "bas 8:5"}) {
            runBack(d.session);
            QCOMPARE(d.where(), place);
        }
        QCOMPARE(d.session.debugger().traps().list[1].hits, 0);
        QCOMPARE(d.go(), "asm 12");
        QCOMPARE(d.state().cpu.b, 2);
        QCOMPARE(d.session.debugger().traps().list[1].hits, 2);
        d.set({});
        runBack(d.session);
        QCOMPARE(d.session.stop()->cause, StopCause::startOfHistory);
    }

    void runsBackToHitsThatWereNeverCounted() {
        Debuggee d(mixedBasic, mixedCode);
        d.set({{.kind = Kind::address, .target = "again+3", .condition = "[count]=3 AND B=1"}});
        QCOMPARE(d.go(), "asm 4");
        d.set({});
        d.set({{.kind = Kind::assemblyLine, .target = "a.asm", .line = 12, .fromHit = 2}});
        runBack(d.session);
        QCOMPARE(d.where(), "asm 12");
    }

    void watchesMemoryPortsAndVariables() {
        Debuggee d(mixedBasic, mixedCode);
        d.set({{.kind = Kind::variable, .target = "b$", .condition = "LEN(B$)=3"},
               {.kind = Kind::memory, .target = "count"}});
        QCOMPARE(d.go(), "bas 10:15");
        QCOMPARE(d.value("B$"), "\"XYY\"");
        QCOMPARE(d.program->basic->statementAt(*d.session.stop()->statement)->span.column, 5);
        QCOMPARE(d.go(), "asm 13");
        QCOMPARE(d.sources->nameOf(*d.session.stop()->culprit), "add1+3");

        Debuggee port("10 DIM A(3):A=PEEK(#FD30)\n20 A(2)=1\n30 A(2)=1:A(1)=2:END\n");
        port.set({{.kind = Kind::variable, .target = "A()"},
                  {.kind = Kind::memory,
                   .target = "PORI",
                   .reads = true,
                   .condition = "[RUNF] AND WORD[CURRNT]>0"}});
        QCOMPARE(port.go(), "bas 1:13");
        QCOMPARE(port.session.stop()->accessed, 0xFD30);
        QCOMPARE(port.go(), "bas 3:4");
        QCOMPARE(port.go(), "bas 3:18");
    }

    void stopsAtAccidents_data() {
        QTest::addColumn<QString>("code");
        QTest::addColumn<int>("cause");
        QTest::newRow("stack") << "x: call x" << static_cast<int>(StopCause::stackOverflow);
        QTest::newRow("rom") << " sta 0C000h\n ret" << static_cast<int>(StopCause::romWrite);
        QTest::newRow("halt") << " di\n hlt" << static_cast<int>(StopCause::deadHalt);
        QTest::newRow("none") << " di\n ei\n hlt\n ret" << -1;
    }
    void stopsAtAccidents() {
        QFETCH(QString, code);
        Debuggee d({}, code.toStdString());
        d.set({}, true);
        d.go();
        QTEST(d.session.stop() ? int(d.session.stop()->cause) : -1, "cause");
    }

    void anErrorCanBeMendedAndPassed() {
        Debuggee d("10 FOR I=1 TO 2:GOSUB 30:NEXT:PRINT \"OK\"\n20 END\n30 X=1/(I-2):RETURN\n");
        d.session.pauseAtErrors(true);
        QCOMPARE(d.go(), "bas 3:4");
        QCOMPARE(d.session.stop()->cause, StopCause::runTimeError);
        QCOMPARE(d.session.takeNews().endings.at(0).message, "DIVISION BY ZERO");
        QCOMPARE(openGosubs(d.state(), d.sources->firmware()).size(), 1U);
        d.back();
        QCOMPARE(d.back(), "bas 1:26");
        QCOMPARE(d.go(), "bas 3:4");
        QCOMPARE(d.session.stop()->cause, StopCause::runTimeError);
        const Address i = d.addressOf("I");
        d.session.change([i](machine::Machine& machine) { machine.poke(i, 3); });
        QCOMPARE(d.go(), "running");
        const News news = d.session.takeNews();
        QCOMPARE(news.printed, "OK\r");
        QCOMPARE(news.endings.size(), 1U);
        QCOMPARE(news.endings[0].how, control::Ending::finished);
    }

    void findsWhoWrote() {
        Debuggee d(mixedBasic, mixedCode);
        d.go();
        const Address count = d.sources->valueOf("COUNT").value();
        const Address s = d.addressOf("S");
        d.session.change([&](machine::Machine& machine) { machine.poke(count, 9); });
        d.go(3);
        QVERIFY(goToLastWrite(d.session, count, count));
        QCOMPARE(d.session.stop()->cause, StopCause::hostWrite);
        for (const int before : {2, 1}) {
            QVERIFY(goToLastWrite(d.session, count, count));
            QCOMPARE(d.where(), "asm 12");
            QCOMPARE(d.state().ram[count], before);
        }
        for (const auto* sum : {"6.0", "3.0"}) {
            QVERIFY(goToLastWrite(d.session, s, s + 3));
            QCOMPARE(d.where(), "bas 8:5");
            QCOMPARE(d.value("S"), sum);
        }
        QVERIFY(!goToLastWrite(d.session, 0x8000, 0x8000));

        Debuggee spoiling("10 A$=\"ONE\":B$=\"TWO\"\n20 POKE #2EF,65\n30 B$=B$\n");
        for (const auto& [name, place] : {std::pair{"A$", "bas 2:4"}, {"B$", "bas 3:4"}}) {
            spoiling.go(1);
            QVERIFY(goToLastWriteOfString(spoiling.session, spoiling.addressOf(name)));
            QCOMPARE(spoiling.where(), place);
        }
    }

    void aPauseEndsBetweenStatements() {
        Debuggee d("10 A=SIN(A)+1:GOTO 10\n");
        d.go(1);
        d.session.pauseSoon();
        QCOMPARE(d.session.stop().value(), (Stop{StopCause::step, Level::basic}));

        Debuggee waiting("10 INPUT A\n");
        waiting.go(1);
        waiting.session.pauseSoon();
        QCOMPARE(waiting.where(), "bas 1:4");
    }

    void aStepShowsWhatItDrew() {
        Debuggee d("10 WAIT TIME 3\n20 POKE #BFE1,65\n30 END\n");
        d.set({{.target = "a.bas", .line = 2}});
        d.session.advance(ticksPerSecond);
        const machine::Picture before = d.session.picture();
        QCOMPARE(d.step(Step::over), "bas 3:4");
        QVERIFY(d.session.picture() != before);
        QVERIFY(d.session.picture() == machine::drawPicture(d.state().ram,
                                                            d.sources->firmware().font,
                                                            d.state().colourRegisters));
        d.session.followBeam(true);
        QVERIFY(d.session.picture() == d.session.raster().picture());
    }

    void tapesArePartOfTheHistory() {
        Debuggee d("10 DIM A(3):A(1)=7:WAIT TIME 5:SAVEA A \"X\"\n");
        d.go(1);
        d.session.keyboard().paste(" ");
        d.go(20);
        const machine::TapeSignal recorded = d.session.machine().tape(0);
        QVERIFY(recorded.length > 0);
        const machine::MachineState end = d.state();
        d.session.goTo({end.now - 19 * ticksPerSecond, {}});
        d.session.resume();
        d.session.advance(end.now - d.state().now, Session::Picture::skipped);
        QVERIFY(d.state() == end);
        QVERIFY(d.session.machine().tape(0) == recorded);
    }

    void theHistoryKeepsTenMinutes() {
        Debuggee d({}, "wait: hlt\n jmp wait\n");
        d.go(100);
        d.session.change([](machine::Machine& machine) { machine.poke(0x5000, 1); });
        d.go(1);
        const machine::MachineState then = d.state();
        d.go(590);
        const History& history = d.session.debugger().history();
        QVERIFY(history.latest() - history.earliest() >= History::longest);
        QVERIFY(history.earliest() > 80 * ticksPerSecond && history.size() < History::largestSize);
        d.session.goTo({then.now, {}});
        QVERIFY(d.state() == then);
    }

    void aDroppedFutureIsNeverSeenAgain() {
        Debuggee d("10 A=A+1:GOTO 10\n");
        d.go(4);
        d.back();
        d.session.goTo({d.state().now - 2 * ticksPerSecond, {}});
        d.session.change([](machine::Machine& machine) { machine.poke(0x5000, 1); });
        d.go(2);
        d.session.pauseSoon();
        const machine::MachineState then = d.state();
        d.step(Step::into);
        d.back();
        QVERIFY(d.state() == then);
    }
};

QTEST_GUILESS_MAIN(DebuggerTest)
#include "debugger_test.moc"
