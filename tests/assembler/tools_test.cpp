// `dai asm`, `dai disasm` and the firmware's build.
#include "common/error.h"
#include "common/files.h"
#include "embedded/openFirmwareImage.h"
#include "resources/firmware_build/firmware_build.h"
#include "resources/firmware_build/font_text.h"
#include "resources/firmware_source/open_firmware_source.h"
#include "tests/assembler/assembling.h"
#include "tests/support/paths.h"

#include <QDir>
#include <QProcess>
#include <QTemporaryDir>
#include <QTest>

using namespace dai;
using namespace dai::assembler;
using namespace dai::test;

class ToolsTest : public QObject {
    Q_OBJECT

    QTemporaryDir folder_;
    QString output_;
    QString errors_;

    std::string path(const char* name) const { return folder_.filePath(name).toStdString(); }
    void write(const char* name, std::string_view text) { writeFile(path(name), asBytes(text)); }
    QString read(const char* name) const { return QString::fromStdString(readSource(path(name))); }
    QString bytes(const char* name) const { return hexOf(readFile(path(name), 0x10000)); }

    int dai(const QString& arguments) {
        QProcess process;
        process.setWorkingDirectory(folder_.path());
        process.setStandardInputFile(QProcess::nullDevice());
        process.start(QString::fromStdString(programPath("dai")), arguments.split(' '));
        process.waitForFinished();
        output_ = process.readAllStandardOutput();
        errors_ = process.readAllStandardError();
        return process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1;
    }

private slots:
    void asmTakesItsOptions() {
        QVERIFY(QDir(folder_.path()).mkdir("lib"));
        write("lib/part.inc", " DB ON,N");
        write("a.asm", "go: INCLUDE part.inc\n DS 1\n DW go");
        QCOMPARE(dai("asm -Ilib -D ON -DN=#1F a.asm -o a.BIN --listing a.lst --symbols a.sym "
                     "--origin 400H"),
                 0);
        QCOMPARE(bytes("a.BIN"), "01 1F 00 00 04");
        QVERIFY(read("a.lst").contains("0400  01 1F"));
        QCOMPARE(read("a.sym").simplified(), "go EQU 0400H");
    }

    void faultsLeaveFilesAlone() {
        write("bad.asm", " NOP\n MVI A,300");
        write("old.bin", "old");
        QCOMPARE(dai("asm bad.asm -o old.bin"), 1);
        QVERIFY(errors_.startsWith("bad.asm:2:8: error: "));
        QCOMPARE(read("old.bin"), "old");
        write("good.asm", " RET");
        QCOMPARE(dai("asm good.asm -o good.bin --listing ./good.asm"), 1);
        QCOMPARE(read("good.asm"), " RET");
        QCOMPARE(dai("asm absent.asm -o x.bin"), 1);
        QCOMPARE(dai("disasm old.bin --origin 0FFFFH"), 1);
        for (const char* call :
             {"asm good.asm", "asm good.asm -o x.exe", "asm good.asm -o x.bin -D 1X",
              "disasm old.bin --origin C000", "disasm old.bin --origin 10000H"})
            QVERIFY2(dai(call) == 2, call);
    }

    void everyFormatRunsAndDisassembles() {
        write("hi.asm", " INCLUDE dai.inc\n LXI H,text\n JMP PMSG\ntext: DB 'HI',13,0");
        for (const QString extension : {"bin", "hex", "dai", "wav", "bas"}) {
            QCOMPARE(dai("asm hi.asm -o hi." + extension), 0);
            QVERIFY2(dai("run hi." + extension) == 0, qPrintable(errors_));
            QCOMPARE(output_.trimmed(), "HI");
            if (extension == "bas")
                continue;
            QCOMPARE(dai("disasm hi." + extension), 0);
            QVERIFY(output_.contains("JMP     PMSG"));
            QCOMPARE(bytesOf(assemble(output_.toStdString(), "again")), bytes("hi.bin"));
        }
        QCOMPARE(dai("disasm hi.bin --origin :4000"), 0);
        QVERIFY(output_.contains("ORG     4000H"));
    }

    void embeddedSourceGivesTheEmbeddedImage() {
        const Assembly& assembly = resources::openFirmwareAssembly();
        QCOMPARE(messagesOf(assembly), "");
        QVERIFY(asText(resources::firmwareImageOf(assembly)) == embedded::openFirmwareImage());
        QVERIFY(assembly.lineAt(0xC000, resources::fixedBank) && assembly.lineAt(0xE000, 2));
    }

    void movedFirmwareHasEverySectionElsewhere() {
        const Assembly& usual = resources::openFirmwareAssembly();
        const Assembly moved = resources::assembleFirmware(
            sourcePath("resources/firmware/firmware.asm"), {.layout = Layout::moved});
        QCOMPARE(messagesOf(moved), "");
        for (std::size_t index = 0; index < usual.sections.size(); ++index) {
            const Section& before = usual.sections[index];
            const Section& after = moved.sections.at(index);
            // One that fills its bank's only gap of that size has nowhere else to go.
            const bool cornered =
                std::ranges::count_if(
                    usual.banks[before.bank].ranges,
                    [&](AddressRange range) { return range.size() >= before.size; }) == 1 &&
                std::ranges::any_of(usual.banks[before.bank].ranges, [&](AddressRange range) {
                    return range.size() == before.size;
                });
            QVERIFY2(before.pinned || before.size == 0 || cornered ||
                         before.address != after.address || before.bank != after.bank,
                     before.name.c_str());
        }
    }

    void firmwareWithoutAnEntryPointFails() {
        const auto reader = [](const std::string& file) {
            return QString::fromStdString(readSource(file))
                .replace("fixed, HLMUL", "fixed")
                .toStdString();
        };
        QVERIFY(messagesOf(resources::assembleFirmware(
                               sourcePath("resources/firmware/firmware.asm"), {.reader = reader}))
                    .contains("entry point HLMUL"));
    }

    void fontHasItsLeftmostDotInBitZero() {
        std::string text = "; two glyphs\nglyphs 41\n#....... ......##\n";
        QVERIFY_THROWS_EXCEPTION(Error, (void)resources::fontImageOf(text, "font.txt"));
        for (int row = 1; row < 16; ++row)
            text += "........ ...#....\n";
        const Bytes image = resources::fontImageOf(text, "font.txt");
        QCOMPARE(image.size(), 4096U);
        QCOMPARE(hexOf(Bytes{image[0x410], image[0x411], image[0x420], image[0x42F]}),
                 "01 00 C0 08");
    }
};

QTEST_GUILESS_MAIN(ToolsTest)
#include "tools_test.moc"
