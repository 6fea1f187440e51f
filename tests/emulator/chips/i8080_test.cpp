// The CPU against tests/conformance/cpu-vectors.txt, which explains its own format.
#include "common/strings.h"
#include "common/text_file.h"
#include "emulator/chips/i8080_execute.h"
#include "emulator/media/checksum.h"
#include "tests/support/paths.h"

#include <QTest>

using namespace dai;

namespace {

using Words = std::span<const std::string_view>;

struct PlainRam {
    Byte fetch(Address address) { return read(address); }
    Byte read(Address address) {
        states += 3;
        return bytes[address];
    }
    void write(Address address, Byte value) {
        states += 3;
        bytes[address] = value;
    }
    Byte input(Byte port) { return read(makeWord(port, port)); }
    void output(Byte port, Byte value) { write(makeWord(port, port), value); }
    void idle(int count) { states += count; }
    void enabledInterrupts() {}
    void halted() {}

    Bytes bytes = Bytes(0x10000);
    int states = 0;
};

unsigned hex(std::string_view digits) {
    return static_cast<unsigned>(parseUnsigned(digits, 16).value());
}

chips::I8080 readState(Words words, PlainRam& ram) {
    chips::I8080 cpu;
    cpu.setPsw(hex(words[0]));
    cpu.setBc(hex(words[1]));
    cpu.setDe(hex(words[2]));
    cpu.setHl(hex(words[3]));
    cpu.sp = static_cast<Address>(hex(words[4]));
    cpu.pc = static_cast<Address>(hex(words[5]));
    cpu.interruptsEnabled = words[6] == "1";
    for (const std::string_view cell : words.subspan(7))
        ram.bytes[hex(cell.substr(0, 4))] = lowByte(hex(cell.substr(5)));
    return cpu;
}

}  // namespace

class I8080Test : public QObject {
    Q_OBJECT

    const std::string vectors_ = readSource(test::sourcePath("tests/conformance/cpu-vectors.txt"));

private slots:
    void singleInstructions() {
        int checked = 0;
        for (const std::string_view line : splitLines(vectors_)) {
            const std::vector<std::string_view> words = split(line, ' ');
            const auto arrow = std::ranges::find(words, ">");
            if (line.starts_with('#') || arrow == words.end())
                continue;
            PlainRam ram;
            chips::I8080 cpu = readState({words.begin(), arrow}, ram);
            PlainRam after = ram;
            const chips::I8080 expected = readState({arrow + 1, words.end() - 1}, after);
            chips::I8080Executor(cpu, ram).step();
            QVERIFY2(cpu == expected && ram.bytes == after.bytes &&
                         std::to_string(ram.states) == words.back(),
                     std::string(line).c_str());
            ++checked;
        }
        QVERIFY(checked > 2000);
    }

    void flagSweeps() {
        int checked = 0;
        for (const std::string_view line : splitLines(vectors_)) {
            if (!line.starts_with("sweep "))
                continue;
            const std::vector<std::string_view> words = split(line, ' ');
            PlainRam ram;
            ram.bytes[0] = lowByte(hex(words[1]));
            Bytes results(0x10000 * 4 * 2);
            Byte* result = results.data();
            for (unsigned operands = 0; operands <= 0xFFFF; ++operands)
                for (const Byte flags : {0x02, 0x03, 0x12, 0x13}) {
                    chips::I8080 cpu{.a = highByte(operands), .f = flags, .b = lowByte(operands)};
                    chips::I8080Executor(cpu, ram).step();
                    *result++ = cpu.a;
                    *result++ = cpu.f;
                }
            QVERIFY2(media::crc32Of(results) == hex(words[2]), std::string(line).c_str());
            ++checked;
        }
        QCOMPARE(checked, 15);
    }

    void portsHaltAndInterrupt() {
        PlainRam ram;
        std::ranges::copy(Bytes{0xD3, 0x12, 0xDB, 0x34, 0x76}, ram.bytes.begin());
        ram.bytes[0x3434] = 0x99;
        chips::I8080 cpu{.a = 0x55, .sp = 0x100, .interruptsEnabled = true};
        chips::I8080Executor executor(cpu, ram);
        for (const int states : {10, 20, 27}) {
            executor.step();
            QCOMPARE(ram.states, states);
        }
        QVERIFY(cpu.halted && cpu.a == 0x99 && ram.bytes[0x1212] == 0x55);
        executor.interrupt(0xEF);
        QVERIFY(!cpu.halted && !cpu.interruptsEnabled);
        QCOMPARE(cpu.pc, 0x28);
        QCOMPARE(wordAt(ram.bytes, cpu.sp), 5);
        QCOMPARE(ram.states, 38);
    }
};

QTEST_APPLESS_MAIN(I8080Test)
#include "i8080_test.moc"
