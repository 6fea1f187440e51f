// Users' programs in the real machine: starting, injecting, stopping and exporting them.
#include "basic/keywords.h"
#include "basic/ram.h"
#include "emulator/control/install.h"
#include "emulator/control/key_feeder.h"
#include "emulator/control/prompt.h"
#include "emulator/control/runner.h"
#include "program/export.h"
#include "tests/emulator/control/bench.h"
#include "tests/program/buffers.h"

#include <QTest>
#include <fmt/core.h>

using namespace dai;
using namespace dai::control;
using namespace dai::test;

namespace {

constexpr std::string_view printsStar = "star: mvi a,'*'\n jmp 0DD60h\n";

}  // namespace

class RunnerTest : public QObject {
    Q_OBJECT
private slots:
    void runsBasic_data() {
        QTest::addColumn<QString>("source");
        QTest::addColumn<QString>("printed");
        QTest::addColumn<QString>("ending");
        QTest::newRow("empty") << ""
                               << ""
                               << "";
        QTest::newRow("open line") << "10 PRINT \"A\";"
                                   << "A"
                                   << "";
        QTest::newRow("END") << "10 PRINT \"A\";:END"
                             << "A"
                             << "";
        QTest::newRow("blank line") << "10 PRINT \"A\":PRINT\n20 END"
                                    << "A\n\n"
                                    << "";
        QTest::newRow("screen only") << "10 POKE #131,1:PRINT \"A\":POKE #131,0:PRINT \"OVERFLOW\""
                                     << "A\nOVERFLOW\n"
                                     << "";
        QTest::newRow("controls") << "10 PRINT \"{#0C}A{#0C}{#1B}\""
                                  << "A\n{#1B}\n"
                                  << "";
        QTest::newRow("STOP") << "10 PRINT 1:STOP:PRINT 2"
                              << " 1.0\n"
                              << "a.bas:1:12: note: STOPPED IN LINE 10";
        QTest::newRow("error") << "10 MODE 6:PRINT \"A\";1/0"
                               << "A"
                               << "a.bas:1:11: error: DIVISION BY ZERO IN LINE 10";
        QTest::newRow("error after RETURN") << "20 RETURN\n10 CLEAR 999:GOSUB 20:DOT 1,1 20"
                                            << ""
                                            << "a.bas:2:23: error: OFF SCREEN IN LINE 10";
        QTest::newRow("bad DATA") << "10 READ A\n20 DATA X"
                                  << ""
                                  << "a.bas:2:4: error: SYNTAX ERROR IN LINE 20";
        QTest::newRow("recursion") << "10 GOSUB 10"
                                   << ""
                                   << "a.bas:1:4: error: STACK OVERFLOW IN LINE 10";
        QTest::newRow("error line") << "10 *** X"
                                    << ""
                                    << "a.bas:1:4: error: ERROR LINE RUN IN LINE 10";
    }
    void runsBasic() {
        QFETCH(QString, source);
        Bench bench;
        bench.start(buildBasic(source.toStdString()));
        QTEST(bench.finish(), "printed");
        QTEST(bench.ending(), "ending");
    }

    void runsEveryKeywordsExample() {
        for (const basic::Keyword& keyword : basic::keywords()) {
            const std::string example(keyword.example);
            if (keyword.kind == basic::KeywordKind::directive || !example.starts_with("10 "))
                continue;
            Bench bench;
            bench.start(buildBasic(example));
            QVERIFY2(bench.program.succeeded(), example.c_str());
            if (keyword.name == "INPUT" && bench.finish(20).endsWith("[busy]"))
                bench.type("ADA");
            else
                bench.finish();
            QVERIFY2(bench.end && bench.end->how != Ending::failed, example.c_str());
        }
    }

    void comesBackFromAnyCode_data() {
        QTest::addColumn<QString>("code");
        QTest::newRow("registers") << "lxi b,0\n lxi d,0\n lxi h,0";
        QTest::newRow("bank") << "mvi a,0B0h\n sta 40h\n sta 0FD06h";
        QTest::newRow("interrupts") << "di\n xra a\n sta 5Fh\n sta 0FFF8h";
        QTest::newRow("timers") << "mvi a,1\n sta 0FFF4h";
        QTest::newRow("stack") << "pop h\n lxi sp,5000h\n push h";
        QTest::newRow("vectors") << "di\n lxi h,0\n shld 6Ch\n shld 6Eh\n shld 70h";
    }
    void comesBackFromAnyCode() {
        QFETCH(QString, code);
        Bench bench;
        bench.start(buildAssembly(fmt::format("{}start: call star\n {}\n ret\n end start",
                                              printsStar, code.toStdString())));
        QCOMPARE(bench.finish(), "*");
        QCOMPARE(bench.ending(), "");
        QVERIFY(pressKeys(bench.machine, std::array{*machine::keyNamed("Q")}, usualPressFrames,
                          [&] { return bench.run(1), true; }));
        QVERIFY(bench.screenShows("*Q"));
    }

    void keepsHooksUntilStop() {
        Bench bench;
        bench.start(buildAssembly(
            " lxi h,tick\n shld 70h\n ret\ntick: lhld 5000h\n inx h\n shld 5000h\n jmp 0D9A9h"));
        bench.finish();
        bench.run(10);
        QVERIFY(bench.machine.peekWord(0x5000) > 10);
        bench.runner.stop(bench.machine);
        bench.finish();
        QCOMPARE(bench.machine.peekWord(sysvar::I7USA), entry::CLKINT);
    }

    void stopsAnything_data() {
        QTest::addColumn<QString>("code");
        QTest::addColumn<bool>("keepsScreen");
        QTest::newRow("loop") << "jmp $" << true;
        QTest::newRow("no interrupts") << "di\n jmp $" << true;
        QTest::newRow("halt") << "di\n hlt" << true;
        QTest::newRow("printing") << "mvi a,8\n call 0DD60h\n call star\n jmp go" << true;
        QTest::newRow("monitor") << "rst 1\n db 9" << false;
        QTest::newRow("tape search") << "lxi b,0\n lxi h,5000h\n call 2CEh" << true;
        QTest::newRow("vectors")
            << "di\n lxi h,0\n shld 38h\n shld 30h\n shld 6Ch\n lxi sp,0\n jmp $" << true;
        QTest::newRow("all of RAM") << "di\n lxi h,0F800h\n lxi sp,0C000h\n lxi d,0A5A5h\n"
                                       " mvi m,0D5h\n inx h\n mvi m,0E9h\n dcx h\n pchl"
                                    << false;
    }
    void stopsAnything() {
        QFETCH(QString, code);
        QFETCH(bool, keepsScreen);
        Bench bench;
        bench.start(buildBasic("10 PRINT \"KEPT\":SOUND 0 0 15 0 999:CALLM {go}\n20 PRINT 42",
                               fmt::format("{}go: {}", printsStar, code.toStdString())));
        QCOMPARE(headlines(bench.program.diagnostics).c_str(), "");
        bench.run(30);
        bench.runner.stop(bench.machine);
        QVERIFY(!bench.finish(80).endsWith("[busy]"));
        QVERIFY(!keepsScreen || bench.screenShows("KEPT"));
        QCOMPARE(bench.machine.state().devices.volumes[0], 0);
        QCOMPARE(bench.type("RUN 20"), " 42.0\n");
    }

    void stopsBasicSoThatItCanGoOn() {
        Bench bench;
        bench.start(buildBasic("10 A=A+1:IF A>0 GOTO 10\n20 PRINT \"ON\""));
        bench.run(10);
        bench.runner.stop(bench.machine);
        QCOMPARE(bench.finish(20), "");
        QVERIFY(bench.ending().contains("note: BREAK IN LINE 10"));
        bench.type("A=-9");
        QCOMPARE(bench.type("CONT"), "ON\n");
    }

    void keepsCodeAndTapes() {
        Bench bench;
        bench.machine.insertTape(0, {{100}, 5000});
        bench.machine.cueTape(0, 1234, machine::DeckMode::play);
        bench.type("10 A$=\"TYPED\":PRINT A$:CALLM #300");
        QVERIFY(!bench.runner.inject(bench.machine,
                                     buildAssembly(std::string(printsStar) + " ds 500")));
        QCOMPARE(bench.type("RUN"), "TYPED\n*");
        QCOMPARE(fetchProgram(bench.machine.state(), "a")->text.c_str(),
                 "10 A$=\"TYPED\":PRINT A$:CALLM #300\n");

        bench.start(buildBasic("10 DIM A(60):CALLM #300"));
        QCOMPARE(bench.finish(), "*");
        QCOMPARE(basic::readPointers(bench.machine.state().ram).heap, 0x305 + 500);
        QCOMPARE(bench.machine.state().devices.decks[0].position, 1234);
    }

    void injectsIntoARunningProgram() {
        const std::string basic = "10 CALLM {star}:WAIT TIME 2:GOTO 10";
        Bench bench;
        bench.start(buildBasic(basic, std::string(printsStar)));
        bench.run(10);
        const auto inject = [&](const std::string& code) {
            return QString::fromStdString(
                bench.runner.inject(bench.machine, buildBasic(basic, code)).value_or(""));
        };
        QVERIFY(inject(" nop\nstar: ret").contains("{star} has changed"));
        QVERIFY(inject("star: ds 9\n ret").contains("needs memory"));
        QCOMPARE(inject("star: jmp more\n org 9000h\nmore: mvi a,'+'\n jmp 0DD60h"), "");
        QVERIFY(bench.finish(10).contains("*++"));
    }

    void asksForNoKeysUnlessTheProgramDoes() {
        Bench bench;
        bench.start(buildBasic("10 WAIT TIME 5"));
        int requests = 0;
        KeyFeeder keys([&requests](bool) { return ++requests, "A"; });
        for (bench.run(1); bench.runner.busy(); bench.run(1))
            QVERIFY(!bench.runner.watch().running() || keys.afterFrame(bench.machine));
        QCOMPARE(requests, 0);
    }

    void seedsTheNoise() {
        const auto noise = [](std::uint64_t seed) {
            Bench bench;
            bench.runner.start(bench.machine, buildBasic("10 PRINT RND(0)"), seed);
            return bench.finish();
        };
        QCOMPARE(noise(1), noise(1));
        QVERIFY(noise(1) != noise(2));
    }

    void exportsRunByThemselves_data() {
        QTest::addColumn<QString>("basic");
        QTest::addColumn<QString>("assembly");
        QTest::addColumn<QString>("printed");
        const QString star = QString::fromLatin1(printsStar);
        const QString table = "table: rept 700\n db low($*7)\n endm\nlast: db 34\n";
        QTest::newRow("BASIC") << "CLEAR 900\nIMP INT\n1 dim a(200):print \"{#22}A\";7/2"
                               << ""
                               << "\"A 3\n";
        QTest::newRow("assembly") << "" << table + star + "go: lxi b,0\n jmp star\n end go"
                                  << "*";
        QTest::newRow("both") << "10 READ A$:PRINT A$;:CALLM {star}\n20 DATA MINE" << star
                              << "MINE*";
        QTest::newRow("no free numbers")
            << "1 GOSUB 65535:PRINT PEEK({last}):END\n65535 CALLM {star}:RETURN"
            << table + " org 9000h\n" + star << "* 34\n";
        QTest::newRow("far up") << "10 A$=\"A\"+\"B\":CALLM {star}"
                                << " ds 8400h\n" + star << "*";
    }
    void exportsRunByThemselves() {
        QFETCH(QString, basic);
        QFETCH(QString, assembly);
        const program::Load load =
            (basic.isEmpty() ? buildAssembly(assembly.toStdString())
                             : buildBasic(basic.toStdString(), assembly.toStdString()))
                .load;

        const auto listing = program::plainListing(load, "a");
        QCOMPARE(headlines(listing.diagnostics).c_str(), "");
        Bench typed;
        for (const QString& line : QString::fromStdString(listing.content).split('\n'))
            typed.type(line.toStdString());

        const auto image = program::selfContainedImage(load, "a");
        QCOMPARE(headlines(image.diagnostics).c_str(), "");
        Bench loaded;
        installBasic(loaded.machine, {image.content}, userRamStart);

        for (Bench* bench : {&typed, &loaded, &typed, &loaded}) {
            QTEST(bench->type("RUN"), "printed");
            QCOMPARE(bench->ending(), "");
            for (const program::Block& block : load.blocks) {
                QVERIFY(std::ranges::equal(
                    ByteView(bench->machine.state().ram).subspan(block.address, block.bytes.size()),
                    block.bytes));
                QVERIFY(!overlapsBasic(bench->machine.state(), block));
            }
        }
    }
};

QTEST_APPLESS_MAIN(RunnerTest)
#include "runner_test.moc"
