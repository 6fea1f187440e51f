// `dai run`, `dai check` and `dai convert`, as processes; and the examples of docs/basic.md.
#include "basic/keywords.h"
#include "emulator/media/audio_file.h"
#include "emulator/media/tape.h"
#include "tests/support/paths.h"

#include <QFile>
#include <QProcess>
#include <QRegularExpression>
#include <QTemporaryDir>
#include <QTest>

using namespace dai;

namespace {

struct Finished {
    int status = -1;
    QString out;
    QString err;
};

QByteArray contentsOf(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

QString projectFile(const char* relative) {
    return QString::fromStdString(test::sourcePath(relative));
}

const QByteArray hello = "say: lxi h,text\n jmp 0DAD4h\ntext: db 'HELLO',13,0\n";

}  // namespace

class ProgramCommandsTest : public QObject {
    Q_OBJECT

    void write(const QString& name, const QByteArray& contents) {
        QFile file(folder_.filePath(name));
        QVERIFY(file.open(QIODevice::WriteOnly));
        file.write(contents);
    }

    QByteArray read(const QString& name) { return contentsOf(folder_.filePath(name)); }

    /// With no input, standard input stays open and idle.
    Finished dai(const QStringList& arguments, const std::optional<QByteArray>& input = {}) {
        QProcess process;
        process.setWorkingDirectory(folder_.path());
        process.start(QString::fromStdString(test::programPath("dai")), arguments);
        if (input) {
            process.write(*input);
            process.closeWriteChannel();
        }
        if (!process.waitForFinished(60'000) || process.exitStatus() != QProcess::NormalExit)
            return {};
        return {process.exitCode(), process.readAllStandardOutput(),
                process.readAllStandardError()};
    }

    QTemporaryDir folder_;

private slots:
    void runsTheManualsExamples() {
        const QString manual = contentsOf(projectFile("docs/basic.md"));
        const QRegularExpression block("```(\\w+)\n(.*?)```",
                                       QRegularExpression::DotMatchesEverythingOption);
        int examples = 0;
        for (const QRegularExpressionMatch& match : block.globalMatch(manual)) {
            const QString text = match.captured(2);
            if (match.captured(1) == "asm") {
                write(text.mid(2, text.indexOf(':') - 2), text.toUtf8());
            } else if (match.captured(1) == "basic") {
                write("example.bas", text.toUtf8());
            } else {
                const Finished run = dai({"run", "example.bas"});
                QCOMPARE(run.err, "");
                QCOMPARE(run.out, text);
                ++examples;
            }
        }
        QCOMPARE(examples, manual.count("```basic"));
        for (const basic::Keyword& keyword : basic::keywords()) {
            const std::string help(keyword.help);
            const bool hasRow = keyword.kind != basic::KeywordKind::clause &&
                                keyword.kind != basic::KeywordKind::directive;
            QVERIFY2(!hasRow || manual.contains(help.c_str()), help.c_str());
        }
    }

    void runsBothLanguages() {
        write("Grüß dich.ASM", hello);
        write("main.bas", "10 CALLM {say}:DIM A(50):CALLM {SAY}");
        QCOMPARE(dai({"run", "Grüß dich.ASM"}).out, "HELLO\n");
        QCOMPARE(dai({"run", "main.bas", "Grüß dich.ASM"}).out, "HELLO\nHELLO\n");
        QCOMPARE(dai({"check", "main.bas", "Grüß dich.ASM"}).status, 0);
        QCOMPARE(dai({"check", "main.bas"}).status, 1);
        write("main.bas", "use \"grüß DICH.asm\"\r\n10 callm {say}\r\n\x1A\x1A");
        QCOMPARE(dai({"run", "main.bas"}).out, "HELLO\n");
    }

    void reportsFaults() {
        write("a.bas", "10 PRINT \"A\"\n20 A=0:A=1/A");
        const Finished failed = dai({"run", "a.bas"});
        QCOMPARE(failed.status, 1);
        QCOMPARE(failed.out, "A\n");
        QCOMPARE(failed.err, "a.bas:2:8: error: DIVISION BY ZERO IN LINE 20\n");

        write("b.bas", "10 PRINT \"A\":GOTO 5\n20 )");
        const Finished refused = dai({"run", "b.bas"});
        QCOMPARE(refused.status, 1);
        QCOMPARE(refused.out, "");
        QCOMPARE(dai({"check", "a.bas", "b.bas"}).err, refused.err);

        write("rom.asm", " org PLACE\n ret");
        QCOMPARE(dai({"run", "rom.asm", "-D", "PLACE=0C000H"}).status, 1);
        QCOMPARE(dai({"check", "rom.asm", "-D", "PLACE=0C000H"}).status, 0);

        write("c.bas", "10 LOAD");
        QVERIFY(dai({"run", "c.bas"}).err.contains("not on a tape"));
        QCOMPARE(dai({"run", "missing.bas"}).status, 1);
        QCOMPARE(dai({"run", "a.bas", "--seconds", "nan"}).status, 2);
        QCOMPARE(dai({"convert", "a.bas", "a.doc"}).status, 2);
        QCOMPARE(dai({"firmware", "export", "a.doc"}).status, 2);
        QCOMPARE(dai({"convert", "a.bas", "./a.bas"}).status, 2);
    }

    void overwritesNoInput() {
        write("k.bin", "1");
        write("k.asm", "go: ret\n incbin k.bin");
        write("k.bas", "USE \"k.asm\"\n10 CALLM {go}");
        for (const QString call :
             {"run k.bas --trace k.bas", "run k.bas --profile ./k.asm", "run k.bas --audio k.bin",
              "convert k.asm k.bin", "asm k.asm -o k.bin"})
            QVERIFY2(dai(call.split(' ')).err.contains("not overwritten"), qPrintable(call));
        QCOMPARE(read("k.bin"), "1");
        QVERIFY(
            dai({"asm", "k.asm", "-o", "x.bin", "--symbols", "x.bin"}).err.contains("two outputs"));
    }

    void tellsOfClashes() {
        write("p.asm", "go: ret");
        write("q.asm", "go: ret");
        write("p.bas", "USE \"p.asm\"\nUSE \"q.asm\"\n10 CALLM {go}");
        QVERIFY(dai({"check", "p.bas"}).err.contains("warning: q.asm defines"));
        QCOMPARE(dai({"asm", "p.asm", "-o", "p.com"}).status, 0);
        QCOMPARE(dai({"run", "p.com"}).status, 0);
        QVERIFY(dai({"run", "q.asm", "p.com"}).err.contains("#0300 overlaps"));
        QVERIFY(dai({"disasm", "p.com", "--entry", "256"}).err.contains("#0100 is outside"));
        QVERIFY(dai({"asm", "p.asm", "-o", "p.dai", "--origin", "0xBF00"}).err.contains("screen"));
    }

    void takesKeys() {
        write("ask.bas", "10 K=GETC:IF K=0 GOTO 10\n20 INPUT A$:PRINT:INPUT B:PRINT CHR$(K);A$;B");
        const QString dialogue = "?two words\n?5xtwo words 5.0\n";
        QCOMPARE(dai({"run", "ask.bas"}, "xtwo words\r\n5\r\n").out, dialogue);
        QCOMPARE(dai({"run", "ask.bas", "--input", "\\x78two words\\n5"}).out, dialogue);

        const Finished starved = dai({"run", "ask.bas"}, "xy\n");
        QCOMPARE(starved.status, 1);
        QVERIFY2(starved.err.startsWith("ask.bas:2:19: error: the program waits at INPUT"),
                 qPrintable(starved.err));

        const Finished idle = dai({"run", "ask.bas", "--seconds", "2"});
        QCOMPARE(idle.status, 0);
        QVERIFY(idle.err.contains("note: stopped after 2 seconds"));
    }

    void savesPictureAndSound() {
        write("show.bas", "10 MODE 2:ENVELOPE 0 15:SOUND 1 0 15 0 FREQ(500):COLORG INT(RND(0)*16) "
                          "1 2 3\n20 GOTO 20");
        const auto picture = [this](const QString& seed) {
            dai({"run", "show.bas", "--seconds", "1", "--seed", seed, "--screenshot", "s.png",
                 "--audio", "s.wav"});
            return read("s.png");
        };
        QVERIFY(picture("1").startsWith("\x89PNG"));
        QCOMPARE(picture("1"), picture("1"));
        QVERIFY(picture("1") != picture("2") || picture("1") != picture("3"));

        media::AudioReader sound(folder_.filePath("s.wav").toStdString());
        QVERIFY(std::abs(sound.frames() - sound.sampleRate()) < 100);
        sound.seek(sound.frames() / 2);
        QVERIFY(std::ranges::max(sound.read()) > 0.05F);
    }

    void convertsAndStillRuns_data() {
        QTest::addColumn<QStringList>("chain");
        QTest::newRow("BASIC") << QStringList{"plain.bas", "a.wav", "b.dai", "c.bas", "d.dai"};
        QTest::newRow("assembly") << QStringList{"hello.asm", "a.dai", "b.wav", "c.bin",
                                                 "d.hex",     "e.dai", "f.bas", "g.wav"};
        QTest::newRow("both, on tape") << QStringList{"both.bas", "a.wav", "b.bas"};
        QTest::newRow("both, as a listing") << QStringList{"both.bas", "a.txt"};
    }
    void convertsAndStillRuns() {
        QFETCH(QStringList, chain);
        write("plain.bas", "10 print \"HELLO\"");
        write("hello.asm", hello + " ds 600\n db 1");
        write("both.bas", "USE \"hello.asm\"\n10 CALLM {say}");
        for (int step = 1; step < chain.size(); ++step) {
            const Finished converted = dai({"convert", chain[step - 1], chain[step]});
            QVERIFY2(converted.status == 0, qPrintable(converted.err));
            const Finished run = dai({"run", chain[step]});
            QCOMPARE(run.err + run.out, "HELLO\n");
        }
    }

    void readsRecordedTapes() {
        const QString mixed = projectFile("tests/conformance/tapes/mixed.wav");
        QCOMPARE(dai({"run", mixed}).out, "FIRST\n");
        QCOMPARE(dai({"run", mixed, "--name", "last"}).out, "LAST\n");
        write("chain.bas", "10 LOAD \"LAST\"");
        QCOMPARE(dai({"run", "chain.bas", mixed}).out, "LAST\n");
        QVERIFY(dai({"convert", mixed, "first.bas"}).err.contains("\"LAST\" was left out"));

        const QString damaged = projectFile("tests/conformance/tapes/damaged.wav");
        QCOMPARE(dai({"check", damaged}).status, 1);
        QCOMPARE(dai({"convert", damaged, "rescued.wav"}).status, 1);
        QCOMPARE(dai({"run", "rescued.wav"}).out, "GOOD\n");
    }

    void keepsCodeHiddenInASymbolTable() {
        write("hidden.bas", "10 CALLM PEEK(#2A1)+256*PEEK(#2A2)+1");
        dai({"convert", "hidden.bas", "hidden.dai"});
        const std::string path = folder_.filePath("hidden.dai").toStdString();
        const Bytes printsZ = {0, 0x3E, 'Z', 0xC3, 0x60, 0xDD};
        media::writeTapeFiles(
            path, {{media::programFile("H", media::readTapeFiles(path).at(0).head(), printsZ)}});
        QCOMPARE(dai({"run", "hidden.dai"}).out, "Z");
        QVERIFY(dai({"convert", "hidden.dai", "text.bas"}).err.contains("may be machine code"));
    }

    void runsBasicThatWasSavedAsMemory() {
        Bytes memory = {0xF1, 2, 4, 0, 0xF5, 2, 0x00, 3, 0x01, 3};  // From HEAP on.
        memory.resize(0x2EC - 0x29B);
        memory.insert(memory.end(), {0x3E, 'Z', 0xC3, 0x60, 0xDD, 0x80, 0, 0x7F, 0xFF});
        memory.insert(memory.end(),
                      {9, 0, 10, 0xB3, 0x15, 0, 0, 2, 0xEC, 0xFF, 0, 0});  // CALLM #2EC
        media::writeTapeFiles(folder_.filePath("m.dai").toStdString(),
                              {{media::memoryFile("M", 0x29B, memory)}});
        QCOMPARE(dai({"run", "m.dai"}).out, "Z");
    }
};

QTEST_GUILESS_MAIN(ProgramCommandsTest)
#include "program_commands_test.moc"
