// What scripts cannot reach of docs/reference/devices.md: the cassette's timing, paddles and
// a device on the DCE bus.
#include "emulator/media/firmware_files.h"
#include "emulator/media/tape_signal.h"
#include "tests/conformance/test_machine.h"

#include <QTest>

using namespace dai;
using conformance::TestMachine;

namespace {

constexpr Ticks shortPart = 567;  // 15 x #24 + 27
constexpr Ticks longPart = 927;   // 15 x #3C + 27
constexpr std::size_t partsPerCell = 4;
constexpr Byte startByte = 0x55;

/// A file with no gaps and the shortest leader that must do, its durations scaled by a percentage.
machine::TapeSignal tightSignal(const media::TapeFile& file, Ticks percent, bool inverted) {
    machine::TapeSignal signal;
    const auto cell = [&](Ticks first, Ticks second) {
        for (const Ticks part : {first, second}) {
            signal.append(!inverted, part * percent / 100);
            signal.append(inverted, part * percent / 100);
        }
    };
    signal.append(inverted, ticksPerSecond * 7 / 10);
    for (int leader = 0; leader < 64; ++leader)
        cell(shortPart, shortPart);
    cell(longPart, shortPart);
    Bytes bytes = media::encodeTapeFile(file);
    bytes.insert(bytes.begin(), startByte);
    for (const Byte value : bytes) {
        for (unsigned bit = 0x80; bit != 0; bit >>= 1U) {
            const bool one = (value & bit) != 0;
            cell(one ? longPart : shortPart, one ? shortPart : longPart);
        }
    }
    cell(shortPart, shortPart);
    return signal;
}

}  // namespace

class DevicesTest : public QObject {
    Q_OBJECT

private slots:
    void writesTheSpecifiedSignal_data() {
        QTest::addColumn<QString>("command");
        QTest::newRow("SAVE") << "keys SAVE \"NAME\"\\r";
        QTest::newRow("SAVEA") << "keys DIM A$(1):A$(1)=\"X\":SAVEA A$\\r";
        QTest::newRow("W") << "type UT\nkeys W0 F\\r";
    }

    void writesTheSpecifiedSignal() {
        constexpr std::size_t leaderCells = 2024;
        constexpr std::size_t closingCells = 74 + 1;
        constexpr Ticks longestStretch = 280;
        QFETCH(QString, command);
        TestMachine dai;
        dai.script("type 10 PRINT 1\nrecord\n" + command.toStdString() +
                   "\nuntil TYPE SPACE\nkeys \\x20\nready");
        const std::vector<Ticks>& edges = dai.machine().tape(0).edges;
        const std::size_t cells = edges.size() / partsPerCell;
        QCOMPARE((cells - leaderCells - 1 - closingCells) % 8, 0U);
        QVERIFY(edges.front() > ticksPerSecond * 65 / 100);

        for (std::size_t cell = 0; cell + closingCells < cells; ++cell) {
            const auto part = [&](std::size_t index) {
                return edges[cell * partsPerCell + index + 1] - edges[cell * partsPerCell + index];
            };
            const bool one = part(0) > part(2);
            const bool leader = cell < leaderCells;
            const Ticks first = one ? longPart : shortPart;
            const Ticks second = one || leader ? shortPart : longPart;
            QVERIFY(cell > leaderCells || one != leader);
            QVERIFY(std::abs(part(0) - first) <= 2 && std::abs(part(2) - second) <= 2);
            QVERIFY(std::abs(part(1) - (first + 25)) <= 8);
            const Ticks stretch = part(3) - (second - 2);
            QVERIFY2(leader ? std::abs(stretch) <= 15 : stretch > -40 && stretch < longestStretch,
                     qPrintable(QString("cell %1 is %2 ticks off").arg(cell).arg(stretch)));
        }
    }

    void readsWithNoGaps_data() {
        QTest::addColumn<int>("percent");
        QTest::addColumn<bool>("inverted");
        for (const int percent : {80, 100, 400}) {
            QTest::addRow("%d%%", percent) << percent << false;
            QTest::addRow("%d%% inverted", percent) << percent << true;
        }
    }

    void readsWithNoGaps() {
        QFETCH(int, percent);
        QFETCH(bool, inverted);
        const auto after = [&](const media::TapeFile& file, const std::string& commands) {
            TestMachine dai;
            dai.machine().insertTape(0, tightSignal(file, percent, inverted));
            return dai.script(commands);
        };
        // Bytes that begin and end with a bit 1 leave the least time between them.
        const media::TapeFile program =
            media::programFile("\xFF\x81\xFF", Bytes{0x03, 0x00, 0x0A, 0x84, 0x00}, Bytes{0x00});
        QVERIFY(after(program, "type LOAD\ntype LIST").ends_with("10    END\n*\n"));
        QVERIFY(after(program, "keys CHECK\\r\nwait 150").ends_with(" OK\n"));
        QVERIFY(after(media::memoryFile("M", 0x3081, Bytes{0xFF, 0x81}),
                      "type UT\ntype R\ndump 3081 3082")
                    .ends_with("3081: FF 81\n"));
        QVERIFY(after(media::makeTapeFile(media::FileType::array, "", Bytes{0x20},
                                          Bytes{0, 4, 1, 'A', 1, 'B'}),
                      "type DIM A$(1):LOADA A$:PRINT A$(0);A$(1)")
                    .ends_with("\nAB\n*\n"));
    }

    void paddlesGiveTheirPositions() {
        TestMachine dai;
        dai.machine().controls().paddles = {0, 1, 100, 206, 254, 255};
        const std::string output = dai.script("type FOR I=0 TO 5:PRINT PDL(I);:NEXT:?PEEK(#40)");
        QVERIFY2(output.ends_with("\n 0 1 100 206 254 255 48\n*\n"), output.c_str());
    }

    void bootsFromADeviceOnTheBus() {
        constexpr unsigned portA = 0, portC = 2, controlPort = 3;
        constexpr Byte booting = 0x98, allOutputs = 0x80;
        constexpr Byte byteWanted = 0x04, selected = 0x08, offering = 0x20, byteSent = 0x80;
        const Bytes program{0x24, 0x24, 0xC9};  // INR H; INR H; RET

        // The model of the 8255 has no inputs, so the device turns them round and drives them.
        machine::Machine dai(media::openFirmware());
        chips::I8255& bus = dai.state().devices.i8255;
        while (bus.control() != booting && dai.state().frame < 50)
            dai.run(dai.state().now + 1);
        bus.write(controlPort, allOutputs);
        std::size_t sent = 0;
        while (dai.state().cpu.pc != stackStart && dai.state().frame < 50) {
            const Byte lines = bus.read(portC);
            const bool wanted = (lines & (byteWanted | selected)) == (byteWanted | selected);
            if (wanted && (lines & byteSent) == 0)
                bus.write(portA, program.at(sent++));
            const bool more = sent < program.size() || (lines & selected) == 0;
            bus.write(portC,
                      lowByte((lines & 0x0FU) | (wanted ? byteSent : 0U) | (more ? offering : 0U)));
            dai.run(dai.state().now + 1);
        }
        QCOMPARE(dai.state().devices.romBank(), 3U);
        control::bootToPrompt(dai);
        QCOMPARE(dai.peekWord(sysvar::HEAP), 0x04EC);
        QCOMPARE(dai.peekWord(sysvar::TXTBGN), 0x05EC);
    }

    void outputWaitsForTheSerialDevice() {
        TestMachine dai;
        dai.machine().state().devices.terminal.ready = false;
        QCOMPARE(dai.script("keys A\nwait 10"), "*\n");
        dai.machine().state().devices.terminal.ready = true;
        QCOMPARE(dai.script("ready"), "A\n");
    }
};

QTEST_APPLESS_MAIN(DevicesTest)
#include "devices_test.moc"
