// The exported firmware and our tapes, in an emulator that shares no code with ours.
#include "common/files.h"
#include "emulator/media/tape.h"
#include "tests/conformance/test_machine.h"
#include "tests/emulator/media/scratch_folder.h"
#include "tests/support/paths.h"

#include <QProcess>
#include <QStandardPaths>
#include <QTest>

using namespace dai;

class FirmwareInMameTest : public QObject {
    Q_OBJECT

    test::ScratchFolder scratch_;
    QString mame_;

    /// Returns all that MAME printed. The steps start at the prompt, and drive.lua explains them.
    QByteArray runMame(const std::string& steps, const QStringList& media = {}) {
        writeFile(scratch_("steps.txt"), asBytes("ready\ntype \\r\nready\n" + steps));
        QProcess mame;
        mame.setWorkingDirectory(scratch_("").c_str());
        mame.setProcessChannelMode(QProcess::MergedChannels);
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.insert("SDL_VIDEODRIVER", "dummy");
        environment.insert("SDL_AUDIODRIVER", "dummy");
        mame.setProcessEnvironment(environment);
        mame.start(
            mame_,
            QString(
                "dai -noreadconfig -rompath . -video none -sound none -nothrottle -skip_gameinfo "
                "-seconds_to_run 90 -autoboot_delay 0 -autoboot_script")
                    .split(' ')
                << test::sourcePath("tests/mame/drive.lua").c_str() << media);
        mame.waitForFinished(300'000);
        return mame.readAll().replace("\r\n", "\n");
    }

private slots:
    void initTestCase() {
        // Debian installs it in /usr/games, which is not on every PATH.
        mame_ = QStandardPaths::findExecutable(
            "mame", qEnvironmentVariable("PATH").split(QDir::listSeparator()) << "/usr/games");
        if (mame_.isEmpty())
            QSKIP("MAME is not installed");
        QCOMPARE(QProcess::execute(test::programPath("dai").c_str(),
                                   {"firmware", "export", scratch_("dai.zip").c_str()}),
                 0);
    }

    void runsATypedProgram() {
        const QByteArray output =
            runMame("type 10 MODE 2:DRAW 0,0 9,9 21:FOR I=1 TO 4:S=S+I*I:NEXT\\r\nready\n"
                    "type 20 WAIT TIME 5:P=PDL(0):PRINT S;SQR(2);SCRN(5,5)\\r\nready\n"
                    "type RUN\\r\nready\n");
        QVERIFY2(output.contains("*RUN\n 30.0 1.41421 5\n"), output.right(800));
    }

    void loadsATapeWithTheOriginalsTiming() {
        const QByteArray output =
            runMame("play\ntype LOAD\\r\nready\ntype RUN\\r\nready\n",
                    {"-cassette", test::sourcePath("tests/conformance/tapes/count.wav").c_str()});
        QVERIFY2(output.contains("*RUN\nTAPE 1\nTAPE 2\nTAPE 3\n"), output.right(800));
    }

    void loadsWhatOurMachineSavedAndSavesWhatWeRead() {
        conformance::TestMachine dai;
        dai.script("type 10 PRINT \"FROM TAPE\";6*7\nrecord\nkeys SAVE \"P\"\\r\nuntil SPACE\nkeys "
                   "\\x20\nready");
        media::writeTape(scratch_("ours.wav"), dai.machine().tape(0));
        const QByteArray output =
            runMame("play\ntype LOAD\\r\nready\ntype RUN\\r\nready\n", {"-cassette", "ours.wav"});
        QVERIFY2(output.contains("*RUN\nFROM TAPE 42.0\n"), output.right(800));

        runMame("type 10 PRINT \"FROM TAPE\";6*7\\r\nready\nrecord\ntype SAVE \"P\"\\r\nuntil "
                "SPACE\ntype  \nuntil *\n",
                {"-cassette", "theirs.wav"});
        QVERIFY(std::ranges::equal(media::readTapeFiles(scratch_("theirs.wav")),
                                   media::filesOn(dai.machine().tape(0)), media::sameContent));
    }
};

QTEST_GUILESS_MAIN(FirmwareInMameTest)
#include "firmware_test.moc"
