// The 8253, TMS5501, 8255 and AM9511 against docs/reference/hardware.md.
#include "emulator/chips/am9511.h"
#include "emulator/chips/i8253.h"
#include "emulator/chips/i8255.h"
#include "emulator/chips/tms5501.h"

#include <QTest>
#include <random>

using namespace dai;
using namespace dai::chips;

namespace {

Counter counterInMode(unsigned mode, Byte count) {
    Counter counter;
    counter.control(lowByte(0x10 | mode << 1U));
    counter.write(count);
    return counter;
}

/// OUT after each tick. In `gates`, 0 and 1 set the gate before that tick, and a higher digit is
/// written as a new count.
QString outputs(Counter counter, const QString& gates) {
    QString levels;
    for (const QChar action : gates) {
        if (action.digitValue() > 1)
            counter.write(lowByte(action.digitValue()));
        else if (action.isDigit())
            counter.setGate(action == '1');
        counter.advance(1);
        levels += counter.out() ? 'H' : 'l';
    }
    return levels;
}

}  // namespace

class PeripheralsTest : public QObject {
    Q_OBJECT

private slots:
    void counterWaveforms_data() {
        QTest::addColumn<int>("mode");
        QTest::addColumn<int>("count");
        QTest::addColumn<QString>("gates");
        QTest::addColumn<QString>("expected");
        // clang-format off
        QTest::newRow("0")             << 0 << 4 << "........"     << "llllHHHH";
        QTest::newRow("0 paused")      << 0 << 3 << "..0.1..."     << "lllllHHH";
        QTest::newRow("0 new count")   << 0 << 2 << "....3...."    << "llHHlllHH";
        QTest::newRow("1")             << 1 << 3 << ".01....."     << "HHlllHHH";
        QTest::newRow("1 retriggered") << 1 << 3 << "01010...."    << "HlllllHHH";
        QTest::newRow("1 new count")   << 1 << 2 << "014.01....."  << "HllHHllllHH";
        QTest::newRow("2")             << 2 << 3 << "........."    << "HHlHHlHHl";
        QTest::newRow("2 gated")       << 2 << 3 << "...0.1...."   << "HHlHHHHlHH";
        QTest::newRow("2 new count")   << 2 << 4 << "..2......"    << "HHHlHlHlH";
        QTest::newRow("2 count of 1")  << 2 << 1 << "...."         << "HHHH";
        QTest::newRow("3 even")        << 3 << 4 << "........."    << "HHllHHllH";
        QTest::newRow("3 odd")         << 3 << 5 << "..........."  << "HHHllHHHllH";
        QTest::newRow("3 new count")   << 3 << 6 << ".2......"     << "HHHlHlHl";
        QTest::newRow("3 gated")       << 3 << 4 << "...0.1...."   << "HHlHHHHllH";
        QTest::newRow("3 count of 1")  << 3 << 1 << "...."         << "HHHH";
        QTest::newRow("4")             << 4 << 3 << "........"     << "HHHlHHHH";
        QTest::newRow("4 new count")   << 4 << 3 << "..2....."     << "HHHHlHHH";
        QTest::newRow("5")             << 5 << 3 << ".01......"    << "HHHHHlHHH";
        QTest::newRow("7 is 3")        << 7 << 2 << "...."         << "HlHl";
        // clang-format on
    }
    void counterWaveforms() {
        QFETCH(int, mode);
        QFETCH(int, count);
        QFETCH(QString, gates);
        QTEST(outputs(counterInMode(mode, lowByte(count)), gates), "expected");
    }

    void counterValues() {
        const auto counts = [](Counter counter, int ticks) {
            Bytes seen;
            for (; ticks > 0; --ticks) {
                counter.advance(1);
                seen.push_back(counter.read());
            }
            return seen;
        };
        QCOMPARE(counts(counterInMode(3, 5), 6), (Bytes{5, 4, 2, 5, 2, 5}));
        QCOMPARE(counts(counterInMode(0, 2), 5), (Bytes{2, 1, 0, 0xFF, 0xFE}));
        Counter decimal;
        decimal.control(0x11);
        decimal.write(0x11);
        QCOMPARE(counts(decimal, 3), (Bytes{0x11, 0x10, 0x09}));
        decimal.advance(13);
        QCOMPARE(decimal.count(), 0x9999);
    }

    void counterLeapsAsItSteps() {
        std::mt19937 random(1);
        Counter leaping, stepping;
        for (int round = 0; round < 5000; ++round) {
            const unsigned action = random() % 8;
            const Byte value = lowByte(random() % (action == 0 ? 64 : 12));
            for (Counter* counter : {&leaping, &stepping}) {
                if (action == 0)
                    counter->control(value);
                else if (action < 5)
                    counter->write(value);
                else
                    counter->setGate(value > 3);
            }
            const Ticks ticks = round % 500 == 0 ? 70'000 : random() % 60;
            leaping.advance(ticks);
            for (Ticks tick = 0; tick < ticks; ++tick)
                stepping.advance(1);
            QVERIFY(leaping == stepping);
        }
    }

    void timersRunOutOnTheTick() {
        Tms5501 chip;
        chip.write(Tms5501::maskRegister, 0x08, 0);
        chip.write(Tms5501::firstTimer + 2, 80, 1000);
        QCOMPARE(chip.nextEvent(), 1000 + 80 * 128);
        chip.advanceTo(chip.nextEvent() - 1);
        QCOMPARE(chip.acknowledge(), 0);
        chip.advanceTo(chip.nextEvent());
        QVERIFY(!chip.interrupting());
        chip.write(Tms5501::commandRegister, 0x08, 0);
        QVERIFY(chip.interrupting());
        QCOMPARE(chip.acknowledge(), 0xDF);
    }

    void transmitterWaitsForARate() {
        Tms5501 chip;
        chip.write(Tms5501::transmitBuffer, 'A', 0);
        chip.write(Tms5501::transmitBuffer, 'B', 0);
        QCOMPARE(chip.nextEvent(), never);
        chip.write(Tms5501::rateRegister, 0xC1, 100);
        chip.advanceTo(100 + 2082);
        QCOMPARE(chip.status(2182), 0x04);
        chip.advanceTo(100 + 2083);
        QCOMPARE(chip.status(2183), 0x14);
    }

    void receiverShowsItsProgressAndOverruns() {
        Tms5501 chip;
        chip.write(Tms5501::rateRegister, 0xC0, 0);
        chip.beginReceiving(0x01, 0);
        QCOMPARE(chip.status(100), 0x90);
        QCOMPARE(chip.status(300), 0xD4);
        QCOMPARE(chip.status(500), 0xD0);
        chip.advanceTo(2083);
        QCOMPARE(chip.status(2083), 0x1C);
        chip.beginReceiving('B', 3000);
        chip.advanceTo(6000);
        QCOMPARE(chip.read(Tms5501::statusRegister, 0, 6000), 0x1E);
        QCOMPARE(chip.requests() & 0x10, 0x10);
        QCOMPARE(chip.read(Tms5501::receiveBuffer, 0, 6000), 'B');
        QCOMPARE(chip.read(Tms5501::statusRegister, 0, 6000), 0x14);
        QCOMPARE(chip.requests() & 0x10, 0);
    }

    void parallelInputsReadZero() {
        I8255 chip;
        chip.write(3, 0x98);
        for (unsigned port = 0; port < I8255::portCount; ++port)
            chip.write(port, 0xFF);
        QCOMPARE((Bytes{chip.read(0), chip.read(1), chip.read(2)}), (Bytes{0x00, 0xFF, 0x0F}));
    }

    void mathCommands_data() {
        QTest::addColumn<int>("code");
        QTest::addColumn<QByteArray>("stack");
        QTest::addColumn<QByteArray>("top");
        QTest::addColumn<int>("status");
        QTest::addColumn<int>("ticks");
        const auto row = [](const char* name, int code, const char* stack, const char* top,
                            int status, int ticks) {
            QTest::newRow(name) << code << QByteArray(stack) << QByteArray(top) << status << ticks;
        };
        // The stack is given from the top down: A, then B.
        row("1 + -0.25", 0x10, "ff800000 01800000", "00c00000", 0x00, 368);
        row("a tie goes to even", 0x10, "69800000 01800000", "01800000", 0x00, 368);
        row("a tie goes up to even", 0x10, "69800000 01800001", "01800002", 0x00, 368);
        row("1 - 1", 0x91, "01800000 01800000", "00000000", 0x20, 370);
        row("overflow wraps", 0x12, "3f800000 03800000", "41800000", 0x02, 168);
        row("underflow wraps", 0x13, "02800000 40800000", "3f800000", 0x04, 184);
        row("division by zero", 0x13, "00000000 81c00000", "81c00000", 0x50, 184);
        row("root", 0x01, "04900000", "02c00000", 0x00, 870);
        row("root of -1", 0x01, "81800000", "81800000", 0x48, 870);
        row("asin 2", 0x05, "02800000", "02800000", 0x18, 7938);
        row("2 ^ 3", 0x0B, "02c00000 02800000", "04800000", 0x00, 12032);
        row("pi", 0x1A, "", "02c90fdb", 0x00, 16);
        row("-1.5 to S", 0x1F, "81c00000", "ffff", 0x40, 214);
        row("2^31 to D", 0x1E, "20800000", "20800000", 0x02, 336);
        row("D to F", 0x1C, "fffffffd", "82c00000", 0x40, 342);
        row("S add carries", 0x6C, "ffff 0001", "0000", 0x21, 18);
        row("S add overflows", 0x6C, "7fff 0001", "8000", 0x42, 18);
        row("D subtract borrows", 0x2D, "00000002 00000001", "ffffffff", 0x41, 40);
        row("S multiply overflows", 0x6E, "0100 0101", "0100", 0x02, 94);
        row("S high half", 0x76, "0100 0301", "0003", 0x00, 98);
        row("D divide", 0x2F, "00000002 fffffff9", "fffffffd", 0x40, 210);
        row("lowest divided", 0x2F, "ffffffff 80000000", "80000000", 0x42, 210);
        row("exchange", 0x79, "0001 8002", "80020001", 0x40, 18);
        row("copy", 0x37, "00000005", "0000000500000005", 0x00, 20);
        row("pop stays in the ring", 0x78, "0001 0002 0003 0004 0005 0006 0007 0008",
            "00020003000400050006000700080001", 0x00, 10);
        row("unlisted", 0x7F, "8000", "8000", 0x00, 4);
    }
    void mathCommands() {
        QFETCH(int, code);
        QFETCH(QByteArray, stack);
        QFETCH(QByteArray, top);
        QFETCH(int, ticks);
        Am9511 chip;
        const QByteArray bytes = QByteArray::fromHex(stack);
        std::for_each(bytes.rbegin(), bytes.rend(), [&](char value) { chip.push(value); });
        chip.command(lowByte(code), 0);
        QCOMPARE(chip.status(ticks - 1) & 0x80, 0x80);
        QTEST(int{chip.status(ticks)}, "status");
        QByteArray result;
        while (result.size() < top.size() / 2)
            result += static_cast<char>(chip.pop());
        QCOMPARE(result.toHex(), top);
    }
};

QTEST_APPLESS_MAIN(PeripheralsTest)
#include "peripherals_test.moc"
