// The exported firmware in another emulator, which shows that it needs nothing special of ours.
#include "emulator/media/firmware_files.h"
#include "tests/support/paths.h"

#include <QProcess>
#include <QStandardPaths>
#include <QTemporaryDir>
#include <QTest>

using namespace dai;

class MameTest : public QObject {
    Q_OBJECT

private slots:
    void runsATypedProgramAndATape() {
        QString mame = QStandardPaths::findExecutable("mame");
        if (mame.isEmpty())  // Debian puts it where root's path does not look.
            mame = QStandardPaths::findExecutable("mame", {"/usr/games"});
        if (mame.isEmpty())
            QSKIP("MAME is not installed");

        const QTemporaryDir folder;
        media::exportFirmware(*media::openFirmware(), folder.filePath("dai.zip").toStdString());
        const auto source = [](const char* path) {
            return QString::fromStdString(test::sourcePath(path));
        };

        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.insert("SDL_VIDEODRIVER", "dummy");
        environment.insert("SDL_AUDIODRIVER", "dummy");
        environment.insert("DAI_KEYS", "10 MODE 2:DOT 3,4 10:C=SCRN(3,4):MODE 0\n"
                                       "20 P=PDL(0):WAIT TIME 5:?C;SQR(2)\n"
                                       "RUN\n"
                                       "LOAD\n"
                                       "RUN");
        QProcess process;
        process.setProcessEnvironment(environment);
        process.setWorkingDirectory(folder.path());
        process.setProcessChannelMode(QProcess::MergedChannels);
        process.start(mame, {"dai", "-noreadconfig", "-rompath", ".", "-video", "none", "-sound",
                             "none", "-nothrottle", "-seconds_to_run", "120", "-cassette",
                             source("tests/conformance/tapes/count.wav"), "-autoboot_script",
                             source("tests/firmware/type_in_mame.lua")});
        constexpr int patience = 300'000;
        QVERIFY(process.waitForFinished(patience));

        const QByteArray output = process.readAll().replace('\r', "");
        QVERIFY2(output.contains("| 10.0 1.41421\n|*LOAD\n|0COUNT\n|*RUN\n"
                                 "|TAPE 1\n|TAPE 2\n|TAPE 3\n|*"),
                 output.right(400).constData());
    }
};

QTEST_GUILESS_MAIN(MameTest)
#include "mame_test.moc"
