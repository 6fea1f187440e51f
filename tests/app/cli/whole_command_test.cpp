// What holds for every command of `dai`: the limits of docs/limits.md, the safety of older output
// files, and the help.
#include "common/files.h"
#include "emulator/media/audio_file.h"
#include "emulator/media/tape.h"
#include "tests/support/paths.h"

#include <QDataStream>
#include <QDir>
#include <QProcess>
#include <QRegularExpression>
#include <QTemporaryDir>
#include <QTest>
#include <zlib.h>

using namespace dai;

namespace {

constexpr qint64 megabyte = 1 << 20;

/// Three megabytes of a zip's compressed data, which unpack to three gigabytes of zeros.
QByteArray deflatedGigabytes() {
    QByteArray zeros(megabyte, 0);
    QByteArray block(megabyte, 0);
    z_stream stream{};
    deflateInit2(&stream, Z_BEST_COMPRESSION, Z_DEFLATED, -MAX_WBITS, 8, Z_DEFAULT_STRATEGY);
    stream.next_in = reinterpret_cast<Bytef*>(zeros.data());
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_in = stream.avail_out = megabyte;
    deflate(&stream, Z_FULL_FLUSH);
    block.resize(static_cast<qsizetype>(stream.total_out));
    deflateEnd(&stream);
    return block.repeated(3 * 1024) + QByteArray("\x03\x00", 2);
}

/// A zip of one `dai.bin`.
QByteArray zipOf(const QByteArray& deflated, quint32 statedSize) {
    QByteArray zip;
    QDataStream out(&zip, QIODevice::WriteOnly);
    out.setByteOrder(QDataStream::LittleEndian);
    const auto describeMember = [&] {
        out << quint16{20} << quint16{0} << quint16{Z_DEFLATED} << quint32{0} << quint32{0}
            << static_cast<quint32>(deflated.size()) << statedSize << quint16{7} << quint16{0};
    };
    out << quint32{0x04034B50};
    describeMember();
    out.writeRawData("dai.bin", 7);
    out.writeRawData(deflated.data(), static_cast<int>(deflated.size()));
    const auto directory = static_cast<quint32>(zip.size());
    out << quint32{0x02014B50} << quint16{20};
    describeMember();
    out << quint16{0} << quint32{0} << quint32{0} << quint32{0};
    out.writeRawData("dai.bin", 7);
    const auto directorySize = static_cast<quint32>(zip.size()) - directory;
    out << quint32{0x06054B50} << quint32{0} << quint16{1} << quint16{1} << directorySize
        << directory << quint16{0};
    return zip;
}

QByteArray arrayOf(ByteView bytes) { return {asText(bytes).data(), std::ssize(bytes)}; }

QByteArray wavHeader(int rate, int channels) {
    QByteArray header = arrayOf(media::WavWriter(rate, channels).bytes());
    return header.replace(header.size() - 4, 4, "\xFF\xFF\xFF\x7F");
}

}  // namespace

class WholeCommandTest : public QObject {
    Q_OBJECT

    /// Zeros follow up to `size`, which on most disks take no room.
    void write(const QString& name, const QByteArray& contents, qint64 size = 0) {
        QFile file(folder_.filePath(name));
        QVERIFY(file.open(QIODevice::WriteOnly));
        file.write(contents);
        QVERIFY(size == 0 || file.resize(size));
    }

    /// Returns the status, or -1 for a crash, and leaves all that was printed in `printed_`.
    int dai(const QString& arguments, const QString& setUp = "true") {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
        const QString cap = "";  // Sanitizers reserve terabytes.
#else
        const QString cap = "ulimit -v 1048576; ulimit -t 20; ";
#endif
        QProcess process;
        process.setWorkingDirectory(folder_.path());
        process.setProcessChannelMode(QProcess::MergedChannels);
        process.setStandardInputFile(QProcess::nullDevice());
        process.start("sh", {"-c", cap + setUp + "; exec \"$0\" " + arguments,
                             QString::fromStdString(test::programPath("dai"))});
        process.waitForFinished(-1);
        printed_ = process.readAll();
        return process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1;
    }

    QTemporaryDir folder_;
    QString printed_;

private slots:
    void initTestCase() {
        write("good.bas", "10 PRINT 1\n");
        write("bad.bas", "10 PRINT (\n");
        write("bad.asm", " JMP nowhere\n");
        write("bad.hex", ":01030000C900\n");
        write("noise.wav", wavHeader(44'100, 1), 4096);
        for (const char* name :
             {"huge.bas", "huge.asm", "huge.hex", "huge.bin", "huge.dai", "huge.zip"})
            write(name, "1", 2048 * megabyte);

        const QByteArray deflated = deflatedGigabytes();
        write("honest.zip", zipOf(deflated, 3072U * megabyte));
        write("lying.zip", zipOf(deflated, 8192));

        write("long.wav", wavHeader(4'000, 1), 200 * megabyte);
        write("wide.wav", wavHeader(8'000, 65), 4096);
        write("fast.wav", wavHeader(1'000'000, 1), 4096);
        write("many.dai",
              arrayOf(media::encodeTapeFile(media::memoryFile("", 0, {}))).repeated(5'000));

        write("long-line.bas", "10 REM " + QByteArray(15 * megabyte, 'A'));
        write("errors.bas", QByteArray("?\n").repeated(megabyte));
        write("errors.asm", QByteArray(" MOV\n").repeated(megabyte));
        write("repeats.asm", " REPT 60000\n REPT 60000\nN SET 1\n ENDM\n ENDM\n");
        write("recursion.asm", "m1 MACRO\n m1\n ENDM\n m1\n");
        write("doubling.asm", "m1 MACRO x\n m1 x&x\n ENDM\n m1 y\n");
        write("self.asm", " INCLUDE self.asm\n");
        write("nested.asm", " DB " + QByteArray(100'000, '(') + "1\n");
        write("incbin.asm", " INCBIN \"huge.bin\"\n");
        for (const char* name : {"one.inc", "two.inc", "three.inc"})
            write(name, ";" + QByteArray(11 * megabyte, 'A'));
        write("three.asm", " INCLUDE one.inc\n INCLUDE two.inc\n INCLUDE three.inc\n");
        write("one.bin", "1");
        write("long.script", QByteArray("sound\n").repeated(2 * megabyte));
    }

    void refusesWithinAGigabyte_data() {
        QTest::addColumn<QString>("cause");
        const std::initializer_list<std::pair<const char*, const char*>> rows{
            {"run huge.bas", "limit of 16 MB"},
            {"check huge.asm", "limit of 16 MB"},
            {"disasm huge.hex", "limit of 16 MB"},
            {"script huge.bas", "limit of 16 MB"},
            {"script - <huge.bas", "longer than 16 MB"},
            {"run huge.bin", "limit of 65536 bytes"},
            {"tape huge.dai", "limit of 1 MB"},
            {"run good.bas --firmware huge.zip", "limit of 16 MB"},
            {"run good.bas --firmware honest.zip", "has 3221225472 bytes instead of 8192"},
            {"run good.bas --firmware lying.zip", "dai.bin cannot be unpacked"},
            {"tape long.wav", "limit of 4 hours"},
            {"tape wide.wav", "the limit is 64"},
            {"tape fast.wav", "from 4000 to 768000"},
            {"convert many.dai many.wav", "an hour and a half"},
            {"check long-line.bas", "limit of 4096 bytes"},
            {"check errors.bas", "limit of 500 errors"},
            {"check errors.asm", "limit of 1000 errors"},
            {"check repeats.asm", "limit of 500000"},
            {"check recursion.asm", "limit of 500"},
            {"check doubling.asm", "limit of 16 MB"},
            {"check self.asm", "limit of 64"},
            {"check nested.asm", "limit of 256"},
            {"check incbin.asm", "limit of 4 MB"},
            {"check three.asm", "limit of 32 MB"},
            {"asm three.asm -o three.bin", "limit of 32 MB"},
            {"script errors.bas", "limit of 1000 errors"},
            {"script long.script", "limit of 100000 commands"}};
        for (const auto& [arguments, cause] : rows)
            QTest::newRow(arguments) << cause;
    }

    void refusesWithinAGigabyte() {
        QFETCH(QString, cause);
        const int status = dai(QTest::currentDataTag());
        QVERIFY2(printed_.contains(cause), qPrintable(printed_.right(300)));
        QCOMPARE(status, 1);
        QVERIFY2(printed_.size() < megabyte, "the message floods the terminal");
    }

    void aFullDiskIsAnError() {
        if (!QFile::exists("/dev/full"))
            QSKIP("The system has no /dev/full");
        for (const QString call : {"run good.bas", "disasm one.bin"}) {
            QCOMPARE(dai(call + " >/dev/full"), 1);
            QVERIFY(printed_.contains("standard output"));
        }
    }

    void failureLeavesAnOlderOutput_data() {
        QTest::addColumn<QString>("setUp");
        for (const char* arguments :
             {"convert bad.bas old.wav", "convert bad.asm old.hex", "convert bad.hex old.bin",
              "convert good.bas old.bin", "convert noise.wav old.dai", "convert huge.dai old.bas",
              "convert many.dai old.wav", "convert absent.bas old.dai", "asm bad.asm -o old.bin",
              "run bad.bas --audio old.wav"})
            QTest::newRow(arguments) << "true";
        // As when the disk fills up half-way.
        for (const char* arguments : {"convert good.bas old.wav", "firmware export old.bin"})
            QTest::newRow(arguments) << "trap '' XFSZ; ulimit -f 8";
    }

    void failureLeavesAnOlderOutput() {
        QFETCH(QString, setUp);
        const QString output = QString(QTest::currentDataTag()).section(' ', -1);
        write(output, "precious");
        const auto files = [this] {
            return QDir(folder_.path()).entryList(QDir::Files | QDir::Hidden);
        };
        const QStringList before = files();
        QCOMPARE(dai(QTest::currentDataTag(), setUp), 1);
        QCOMPARE(arrayOf(readFile(folder_.filePath(output).toStdString(), megabyte)), "precious");
        QCOMPARE(files(), before);
    }

    void helpHasAnExampleAndAgreesWithTheManuals() {
        QString page = arrayOf(readFile(test::sourcePath("resources/desktop/dai.1.in"), megabyte));
        page.remove('\\');
        const QString manual =
            arrayOf(readFile(test::sourcePath("docs/command-line.md"), megabyte));
        const auto isInBoth = [&](const QString& text) {
            return page.contains(text) && manual.contains(text);
        };
        QCOMPARE(dai("--help"), 0);
        QStringList commands{"", "firmware export"};
        for (const auto& match : QRegularExpression("\n  ([a-z]+)  ").globalMatch(printed_))
            commands << match.captured(1);
        QVERIFY(commands.contains("run"));

        for (const QString& command : commands) {
            QCOMPARE(dai(command + " --help"), 0);
            QVERIFY2(printed_.section("Example:\n", 1).contains("dai " + command),
                     qPrintable(printed_));
            QVERIFY2(isInBoth(command), qPrintable(command));
            for (const auto& option : QRegularExpression("--[a-z-]+").globalMatch(printed_))
                QVERIFY2(isInBoth(option.captured()), qPrintable(option.captured()));
        }
    }
};

QTEST_GUILESS_MAIN(WholeCommandTest)
#include "whole_command_test.moc"
