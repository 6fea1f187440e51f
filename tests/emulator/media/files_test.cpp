// Firmware sets, snapshots, screenshots and sound recordings.
#include "common/files.h"
#include "emulator/media/audio_file.h"
#include "emulator/media/checksum.h"
#include "emulator/media/screenshot.h"
#include "emulator/media/snapshot.h"
#include "emulator/media/tape.h"
#include "emulator/media/zip_archive.h"
#include "tests/conformance/test_machine.h"
#include "tests/emulator/media/scratch_folder.h"
#include "tests/support/paths.h"

#include <QTest>
#include <png.h>

using namespace dai;
using namespace dai::media;
using test::errorOf;

namespace {

using Members = std::vector<std::pair<std::string, ByteView>>;

Members membersOf(const machine::Firmware& firmware) {
    const ByteView rom = firmware.rom;
    return {{"dai.bin", rom.first(0x2000)},
            {"dai00.bin", rom.subspan(0x2000, 0x1000)},
            {"dai01.bin", rom.subspan(0x3000, 0x1000)},
            {"dai02.bin", rom.subspan(0x4000, 0x1000)},
            {"DAI03.BIN", rom.last(0x1000)},
            {"nch.bin", firmware.font}};
}

/// Zeros, and four last bytes that bring their CRC to the wanted one.
Bytes withCrc(std::size_t size, std::uint32_t wanted) {
    Bytes bytes(size - 4);
    std::uint32_t state = ~wanted;
    for (int bit = 0; bit < 32; ++bit)
        state = state >> 31U != 0 ? (state ^ 0xEDB88320) << 1U | 1U : state << 1U;
    state ^= ~crc32Of(bytes);
    for (int shift = 0; shift < 32; shift += 8)
        bytes.push_back(lowByte(state >> shift));
    return bytes;
}

/// In the middle of a frame, of a tone and of a SAVE.
machine::Machine busyMachine() {
    conformance::TestMachine dai({.mathChip = true});
    dai.machine().insertTape(1, makeTape({memoryFile("M", 0, Bytes(9))}).signal);
    dai.script("type 10 DIM A(3):A(1)=SQR(2):ENVELOPE 0 15:SOUND 0 0 15 0 1000:SAVEA A \"ROOTS\"\n"
               "record\nkeys RUN\\r\nwait 80");
    dai.machine().run(dai.machine().state().now + 12'345);
    return dai.machine();
}

}  // namespace

class FilesTest : public QObject {
    Q_OBJECT

    test::ScratchFolder scratch_;

    QString refusalOfZip(const Members& members) {
        writeFile(scratch_("set.zip"), makeZip(members, "set.zip"));
        return errorOf([&] { return loadFirmware(scratch_("set.zip")); });
    }

private slots:
    void exportedFirmwareLoadsAgain() {
        for (const char* name : {"open.bin", "open.zip"}) {
            exportFirmware(*openFirmware(), scratch_(name));
            const FirmwarePointer loaded = loadFirmware(scratch_(name));
            QVERIFY(loaded->rom == openFirmware()->rom && loaded->font == openFirmware()->font);
            QCOMPARE(loaded->name, "open firmware");
        }
        QCOMPARE(readFile(scratch_("open.bin"), 1 << 20).size(), 24'576U);
        QVERIFY(
            errorOf([&] { exportFirmware(*openFirmware(), scratch_("a.rom")); }).contains(".bin"));
    }

    void aFolderIsASetAndKnownDumpsAreNamed() {
        QVERIFY(QDir().mkdir(scratch_("set").c_str()));
        const std::array<std::uint32_t, 6> listedByMame{0xCA71A7D5, 0xFA7D39AC, 0xCB5809F2,
                                                        0x03F72D4A, 0xC475C96F, 0xA9F5B30B};
        for (std::size_t index = 0; const auto& [name, bytes] : membersOf(*openFirmware()))
            writeFile(scratch_("set/") + name, withCrc(bytes.size(), listedByMame[index++]));
        QCOMPARE(loadFirmware(scratch_("set"))->name, "original BASIC V1.1");
        writeFile(scratch_("set/dai01.bin"), Bytes(4096));
        QVERIFY(loadFirmware(scratch_("set/"))->name.starts_with("set (CRC "));
    }

    void faultySetsAreExplained() {
        Members members = membersOf(*openFirmware());
        members[0].first = "roms/dai/dai.bin";
        QCOMPARE(refusalOfZip(members), "");
        const Bytes huge(8 << 20);
        members[1].second = huge;
        members.pop_back();
        QVERIFY(refusalOfZip(members).endsWith(
            "set.zip: error: not a whole DAI ROM set: dai00.bin has 8388608 "
            "bytes instead of 4096; nch.bin (4096 bytes) is missing"));

        const auto refusalOf = [this](const Bytes& bytes) {
            writeFile(scratch_("bad"), bytes);
            return errorOf([&] { return loadFirmware(scratch_("bad")); });
        };
        Bytes zip = makeZip(membersOf(*openFirmware()), "");
        zip[2000] ^= 0x10;
        QVERIFY(refusalOf(zip).contains("dai.bin cannot be unpacked"));
        zip.resize(5000);
        QVERIFY(refusalOf(zip).contains("damaged or cut short"));
        QVERIFY(refusalOf(Bytes(8192)).contains("has 24576 bytes, and this file has 8192"));
    }

    void aZipThatLiesAboutASizeIsNotUnpacked() {
        Members members = membersOf(*openFirmware());
        const Bytes huge(8 << 20);
        members[5].second = huge;
        const Bytes zip = makeZip(members, "");
        QByteArray bytes(asText(zip).data(), std::ssize(zip));
        bytes.replace(QByteArray::fromHex("00008000 0700"), QByteArray::fromHex("00100000 0700"));
        writeFile(scratch_("liar.zip"), asBytes(bytes.toStdString()));
        QVERIFY(errorOf([&] {
                    return loadFirmware(scratch_("liar.zip"));
                }).contains("nch.bin cannot be unpacked"));
    }

    void aRestoredMachineContinuesBitForBit() {
        machine::Machine saved = busyMachine();
        saveSnapshot(scratch_("a.daisnap"), saved);
        machine::Machine restored = loadSnapshot(scratch_("a.daisnap"));
        QVERIFY(restored.state() == saved.state());
        for (machine::Machine* each : {&saved, &restored})
            each->run(each->state().now + 4 * ticksPerSecond);
        QVERIFY(restored.state() == saved.state());
        QVERIFY(restored.tape(0) == saved.tape(0) && restored.tape(1) == saved.tape(1));
        QVERIFY(filesOn(restored.tape(0)).at(0).intact());
    }

    void theFirstSnapshotFormatStillLoads() {
        machine::Machine old =
            loadSnapshot(test::sourcePath("tests/emulator/media/samples/version-1.daisnap"));
        QVERIFY(old.state().options.mathChip);
        old.run(old.state().now + 4 * ticksPerSecond);
        const TapeFile array = filesOn(old.tape(0)).at(0);
        QVERIFY(array.intact() && array.name() == "ROOTS");
        QCOMPARE(Bytes(array.body().begin() + 4, array.body().begin() + 8),
                 (Bytes{0x01, 0xB5, 0x04, 0xF3}));
        QCOMPARE(filesOn(old.tape(1)).at(0).name(), "M");
    }

    void otherFirmwareIsNamedButNotEmbedded() {
        writeFile(scratch_("mine.bin"), withCrc(24'576, 0x12345678));
        const std::array available{openFirmware(), loadFirmware(scratch_("mine.bin"))};
        const Bytes snapshot = encodeSnapshot(machine::Machine(available[1]));
        QVERIFY(snapshot.size() < 500);
        QVERIFY(decodeSnapshot(snapshot, "s", available).firmware() == available[1]);
        QVERIFY(errorOf([&] {
                    return decodeSnapshot(snapshot, "s");
                }).contains("mine.bin (CRC 12345678)"));
    }

    void badSnapshotsAreRefusedByName() {
        const Bytes good = encodeSnapshot(busyMachine());
        const auto refusalOf = [](ByteView bytes) {
            return errorOf([&] { return decodeSnapshot(bytes, "s"); });
        };
        for (const std::size_t size : {std::size_t{0}, std::size_t{10}, good.size() - 1})
            QVERIFY(refusalOf(ByteView(good).first(size))
                        .startsWith("s: error: the snapshot is cut short"));
        for (std::size_t at = 0; at < good.size(); at += at < 24 ? 1 : 499) {
            Bytes altered = good;
            altered[at] ^= 1;
            QVERIFY(refusalOf(altered).startsWith("s: error: "));
        }
        Bytes newer = good;
        ++newer[8];
        QVERIFY(refusalOf(newer).contains("from a newer DAI Workbench"));
        QVERIFY(refusalOf(asBytes("10 PRINT")).contains("not a DAI Workbench snapshot"));

        machine::Machine impossible(openFirmware());
        impossible.state().devices.terminal.waiting = 200;
        QVERIFY(refusalOf(encodeSnapshot(impossible)).contains("altered or damaged"));
    }

    void screenshotsShowEachVisibleLineInItsExactColour() {
        machine::Picture picture;
        for (int y = 0; y < machine::scanLineCount; ++y)
            std::fill_n(picture.row(y), machine::pictureWidth, y % 16);
        const Bytes png = encodeScreenshot(picture);
        png_image image{};
        image.version = PNG_IMAGE_VERSION;
        QVERIFY(png_image_begin_read_from_memory(&image, png.data(), png.size()));
        QCOMPARE(image.width * 3, image.height * 4);
        image.format = PNG_FORMAT_RGB;
        Bytes pixels(PNG_IMAGE_SIZE(image));
        QVERIFY(png_image_finish_read(&image, nullptr, pixels.data(), 0, nullptr));

        std::vector<std::uint32_t> bands, expected;
        for (std::size_t at = 0; at < pixels.size(); at += PNG_IMAGE_ROW_STRIDE(image))
            bands.push_back(pixels[at] << 16U | pixels[at + 1] << 8U | pixels[at + 2]);
        bands.erase(std::unique(bands.begin(), bands.end()), bands.end());
        for (int y = 20; y < 300; ++y)
            expected.push_back(machine::palette[y % 16].rgb);
        QCOMPARE(bands, expected);
    }

    void soundRecordingsReadBack() {
        WavWriter wav(48'000, 2);
        wav.append(std::array<std::int16_t, 2>{16384, -32768});
        wav.append(std::array<std::int16_t, 2>{0, -8192});
        wav.save(scratch_("sound.wav"));
        AudioReader audio(scratch_("sound.wav"));
        QVERIFY(audio.sampleRate() == 48'000 && audio.channels() == 2);
        QVERIFY(std::ranges::equal(audio.read(), std::array{0.5F, -1.0F, 0.0F, -0.25F}));
    }
};

QTEST_GUILESS_MAIN(FilesTest)
#include "files_test.moc"
