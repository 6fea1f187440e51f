// Scripts, the typist and the tape watch. Each test runs on the open firmware, and on a build of it
// whose routines and private variables have all moved, to show that the host relies on neither.
#include "common/files.h"
#include "emulator/control/script_runner.h"
#include "emulator/control/tape_watch.h"
#include "emulator/control/typist.h"
#include "emulator/media/firmware_files.h"
#include "emulator/media/tape.h"
#include "tests/emulator/media/scratch_folder.h"
#include "tests/support/paths.h"

#include <QProcess>
#include <QTest>

using namespace dai;
using namespace dai::control;
using machine::Key;

namespace {

std::string firmwarePath() {
    QFETCH_GLOBAL(QString, firmware);
    return firmware.toStdString();
}

/// A machine at the prompt, run as the window runs it.
struct Desk {
    Desk() { bootToPrompt(machine); }

    void run(int frames) {
        for (; frames > 0; --frames) {
            typist.update(machine);
            machine.runFrame({.serial = &printed});
            watch.update(machine);
            warpedFrames += watch.transferring() ? 1 : 0;
        }
    }
    bool runUntil(const auto& condition) {
        for (int frame = 0; frame < 3000 && !condition(); ++frame)
            run(1);
        return condition();
    }
    QString finish(int frames = 50) {
        runUntil([this] { return typist.idle(); });
        run(frames);
        return QString::fromStdString(std::string(asText(std::exchange(printed, {}))))
            .replace("\r\n", "\n");
    }
    QString enter(std::string_view text, int frames = 50) {
        typist.paste(text);
        return finish(frames);
    }
    void tap(std::string_view codes) {
        for (const Byte code : asBytes(codes)) {
            typist.press(code);
            typist.release(code);
        }
    }

    machine::Machine machine{media::chooseFirmware(firmwarePath())};
    Typist typist;
    TapeWatch watch;
    Bytes printed;
    int warpedFrames = 0;
};

struct Result {
    int status;
    QString output, errors;
};

Result runDai(QStringList arguments, const QByteArray& input = {}) {
    if (!firmwarePath().empty())
        arguments << "--firmware" << firmwarePath().c_str();
    QProcess dai;
    dai.start(test::programPath("dai").c_str(), arguments);
    dai.write(input);
    dai.closeWriteChannel();
    dai.waitForFinished();
    return {dai.exitCode(), dai.readAllStandardOutput(), dai.readAllStandardError()};
}

}  // namespace

class DrivingTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase_data() {
        QTest::addColumn<QString>("firmware");
        QTest::newRow("open") << "";
        QTest::newRow("moved") << MOVED_FIRMWARE;
    }
    void initTestCase() {
        QVERIFY(media::loadFirmware(MOVED_FIRMWARE)->rom != media::openFirmware()->rom);
    }

    void everyCharacterArrivesWhateverTheCapitalsLock() {
        for (const bool locked : {false, true}) {
            Desk desk;
            if (locked) {
                desk.typist.press(Key::control);
                desk.typist.release(Key::control);
            }
            std::string text = "AAaa11!";
            for (char code = ' '; code <= '~'; ++code)
                text += code;
            desk.tap(text);
            QCOMPARE(desk.finish().remove('\n'), text.c_str());
            QCOMPARE(desk.machine.peek(sysvar::SHLK), locked ? 0xFF : 0);
            QVERIFY(desk.machine.controls().keys == machine::KeyMatrix{});
        }
    }

    void overlappingKeysKeepTheirOrderAndShift() {
        Desk desk;
        for (const Byte code : asBytes("W\"2a"))
            desk.typist.press(code);
        desk.typist.releaseAll();
        QCOMPARE(desk.finish(), "W\"2a");
        QVERIFY(desk.machine.controls().keys == machine::KeyMatrix{});
    }

    void typingAheadOfABusyLineLosesNothing() {
        Desk desk;
        desk.tap("WAIT TIME 60\rPRINT 7\r");
        QCOMPARE(desk.finish(), "WAIT TIME 60\n*PRINT 7\n 7.0\n*");
    }

    void aHeldKeyStaysInTheMatrixAndRepeatsOnlyWhenAsked() {
        Desk desk;
        desk.typist.press(Byte{'Q'});
        QCOMPARE(desk.finish(100), "Q");
        desk.typist.press(Byte{'Q'});
        QCOMPARE(desk.finish(), "Q");
        QCOMPARE(desk.machine.peek(0x02AA) & 0x7F, 0x10);
        desk.typist.press(Key::shift);
        desk.typist.press(*machine::keyNamed("1"));
        QCOMPARE(desk.finish(), "!");
        desk.typist.cancel(desk.machine);
        QVERIFY(desk.machine.controls().keys == machine::KeyMatrix{});
    }

    void pastingEntersWholeProgramsAndAnswers() {
        Desk desk;
        std::string text = "1\tINPUT S\r\n";
        for (int line = 2; line <= 60; ++line)
            text += std::to_string(line) + " S=S+" + std::to_string(line) + '\n';
        QCOMPARE(desk.typist.paste(
                     text + "99 PRINT \"SUMé\";S\rPOKE #131,1\nRUN\n1\nPOKE #131,0:GOTO 99\n"),
                 1);
        desk.run(5);
        QVERIFY(desk.typist.pasting());
        desk.finish();
        QVERIFY(machine::screenText(desk.machine.state().ram).find("SUM 1830.0") !=
                std::string::npos);
    }

    void breakDropsWhatIsWaiting() {
        Desk desk;
        desk.typist.paste("10 GOTO 10\nRUN\nPRINT 1\n");
        desk.run(200);
        QVERIFY(!desk.typist.idle() && !desk.typist.pasting());
        desk.typist.press(Key::breakKey);
        desk.typist.release(Key::breakKey);
        QVERIFY(desk.finish().endsWith("BREAK IN LINE 10\n*"));
    }

    void savingAndLoadingAskForATapeAndWarp() {
        Desk desk;
        for (const char* name : {"ONE", "TWO"}) {
            desk.typist.paste(std::string("10 PRINT \"") + name + "\"\nSAVE \"" + name + "\"\n ");
            QVERIFY(desk.runUntil([&] { return desk.watch.wantsTapeToWrite(); }));
            prepareToRecord(desk.machine, desk.watch.deck());
            desk.finish(200);
            desk.machine.cueTape(0, 0, machine::DeckMode::play);
        }
        QVERIFY(desk.warpedFrames > 250);
        const machine::TapeSignal tape = desk.machine.ejectTape(0);
        QCOMPARE(media::filesOn(tape).size(), 2U);

        desk.typist.paste("POKE #13D,#20\nLOAD \"ONE\"\n");
        QVERIFY(desk.runUntil([&] { return desk.watch.wantsTapeToRead(); }));
        QCOMPARE(desk.watch.deck(), 1U);
        desk.machine.insertTape(1, tape);
        desk.warpedFrames = 0;
        QVERIFY(desk.enter("RUN\n").endsWith("RUN\nONE\n*"));
        QVERIFY(desk.warpedFrames > 100 && desk.watch.use() == TapeUse::none);

        desk.typist.paste("LOAD \"THREE\"\n");
        QVERIFY(desk.runUntil([&] { return desk.watch.wantsTapeToRead(); }));
        QCOMPARE(desk.machine.state().devices.decks[1].position, tape.length);
    }

    void aMotorRunForOtherEndsDoesNotWarp() {
        Desk desk;
        desk.machine.insertTape(0, {{}, 600 * ticksPerSecond});
        desk.enter("10 POKE #40,#20:POKE #FD06,#20\n20 FOR I=1 TO 20:PRINT I:NEXT\n"
                   "30 FOR I%=1 TO 300:A%=PEEK(#FD00)+PDL(1):NEXT\n40 WAIT MEM #FD00,#10\nRUN\n",
                   300);
        QVERIFY(desk.machine.state().devices.decks[0].position > 5 * ticksPerSecond);
        QCOMPARE(desk.warpedFrames, 0);
    }

    void scriptsRunFromFilesAndPipes() {
        const test::ScratchFolder scratch;
        media::writeTapeFiles(scratch("my code.dai"),
                              std::array{media::memoryFile("C", 0x3000, Bytes{7})});
        writeFile(scratch("a.script"),
                  asBytes("\xEF\xBB\xBFplay my code.dai\r\ntype UT\r\ntype R\r\ndump 3000 3000"));
        QVERIFY(runDai({"script", scratch("a.script").c_str()}).output.endsWith("3000: 07\n"));

        const Result piped = runDai({"script", "-", "--math-chip"},
                                    "clock\nwait 7\nclock\ntype ?PEEK(#D4);\"\\\\\"\n");
        QCOMPARE(piped.output, "*\nclock 0\nclock 7\n?PEEK(#D4);\"\\\\\"\n 123\\\\\n*\n");
        QCOMPARE(piped.status, 0);
    }

    void scriptsThatCannotGoOnSayWhere() {
        const Result timeout =
            runDai({"script", "-"}, "type ?#1\nuntil 1\\r\nuntil 1\\r\nuntil 1\\r\nsound\n");
        QCOMPARE(timeout.output, "*?#1\n 1\n*\n[timeout]\n");
        QVERIFY(timeout.status == 1 && timeout.errors.startsWith("<stdin>:4:1: error:"));
        const Result absent = runDai({"script", "-"}, "wait 1\nplay absent.wav\n");
        QVERIFY(absent.status == 1 && absent.errors.startsWith("<stdin>:2:1: error: absent.wav"));
    }

    void faultsInScriptsHaveAPlace() {
        const Script script =
            parseScript("jump 3\n# fine\nwait\nwait -1\npress A+ALT\npoke C000 00\npoke 3000 100\n"
                        "dump 20 10\ntype A\\n\nkeys é\nready now\nuntil\ndump [29F 400\n",
                        "s");
        QStringList places;
        for (const Diagnostic& fault : script.diagnostics)
            places << QString("%1:%2").arg(fault.location.line).arg(fault.location.column);
        QCOMPARE(places.join(' '), "1:1 3:5 4:6 5:9 6:6 7:11 8:9 9:7 10:6 11:7 12:6 13:6");
    }
};

QTEST_GUILESS_MAIN(DrivingTest)
#include "driving_test.moc"
