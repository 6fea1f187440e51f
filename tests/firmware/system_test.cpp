// The promises of docs/reference/system-variables.tsv and entry-points.tsv, row by row.
#include "common/strings.h"
#include "emulator/media/firmware_files.h"
#include "emulator/media/tape_signal.h"
#include "tests/conformance/test_machine.h"

#include <QTest>

#include <map>
#include <random>

using namespace dai;
using conformance::TestMachine;

namespace {

constexpr Address operand = 0x3000;
constexpr Byte restartOpcode = 0xC7;
constexpr Byte callOpcode = 0xCD;
constexpr Byte pushOpcode = 0xC5;

machine::Machine withNoiseInRam(unsigned seed) {
    machine::Machine dai(media::openFirmware());
    std::mt19937 random(seed);
    for (Byte& value : dai.state().ram)
        value = lowByte(static_cast<unsigned>(random()));
    for (Byte& value : dai.state().stack)
        value = lowByte(static_cast<unsigned>(random()));
    return dai;
}

Bytes initialBytes(const SystemVariable& variable) {
    Bytes bytes;
    for (const std::string_view digits : split(variable.initial, ' ')) {
        const auto value = static_cast<unsigned>(parseUnsigned(digits, 16).value_or(0));
        bytes.push_back(lowByte(value));
        if (digits.size() == 4)
            bytes.push_back(highByte(value));
    }
    return bytes;
}

/// The instructions that use an entry point in the way that its row describes.
Bytes codeFor(const EntryPoint& entry) {
    const std::map<Address, unsigned> handlers{
        {entry::SNDINT, 3}, {entry::KBINT, 6}, {entry::CLKINT, 7}};
    if (const auto handler = handlers.find(entry.address); handler != handlers.end())
        return {lowByte(restartOpcode | handler->second << 3U)};
    Bytes code{callOpcode, lowByte(entry.address), highByte(entry.address)};
    if (entry.address == entry::XPOP)
        code.insert(code.begin(), {pushOpcode, pushOpcode});
    if (entry.address == entry::PMSGR)
        code.insert(code.end(), {lowByte(operand), highByte(operand)});
    return code;
}

/// Gives every entry point good inputs, and those that wait something to wait for.
void prepare(TestMachine& dai, Address entry, unsigned variant) {
    machine::Machine& machine = dai.machine();
    // As good a number, string, message and name as any.
    machine.poke(operand, Bytes{0x01, 0x80, 0x00, 0x00});
    machine.poke(sysvar::FPAC, Bytes{0x02, 0xC0, 0x00, 0x00});
    machine.poke(sysvar::TICIM, 0);
    machine.poke(sysvar::CTIMR, 1);
    control::pushKey(machine, ' ');
    control::pushKey(machine, '\r');

    chips::I8080& cpu = dai.cpu();
    if (entry == entry::XPRTY)
        static_cast<void>(dai.call(entry::XFBC));
    cpu.setPsw(variant % 2 == 0 ? 0x06FF : 0x0300);
    cpu.setBc(0x4000 + variant);
    cpu.setDe(entry == entry::CWBLK ? 2 : operand - 2);
    cpu.setHl(operand);
    if (entry == entry::EDLINE) {
        machine.poke(sysvar::EFSW, 2);
        machine.pokeWord(sysvar::EBUFR, operand + 2 * (variant % 2));
    }
    if (entry == entry::CROPEN) {
        machine::TapeSignal tape;
        media::TapeFile file = media::memoryFile("\x80", operand, Bytes{1});
        media::appendFile(tape, file);
        machine.insertTape(0, std::move(tape));
        cpu.b = '1';
    }
}

std::map<std::string_view, unsigned> registersOf(const chips::I8080& cpu) {
    return {{"A", cpu.a}, {"F", cpu.f},     {"B", cpu.b},     {"C", cpu.c},    {"D", cpu.d},
            {"E", cpu.e}, {"BC", cpu.bc()}, {"DE", cpu.de()}, {"HL", cpu.hl()}};
}

}  // namespace

class SystemTest : public QObject {
    Q_OBJECT

private slots:
    void resetSetsEveryInitialValue() {
        for (unsigned seed = 1; seed <= 3; ++seed) {
            machine::Machine dai = withNoiseInRam(seed);
            control::bootToPrompt(dai);
            for (const SystemVariable& variable : systemVariables()) {
                if (variable.initial == "-" || variable.kind == VariableKind::port)
                    continue;
                Address address = variable.address;
                for (const Byte value : initialBytes(variable))
                    QVERIFY2(dai.peek(address++) == value, std::string(variable.name).c_str());
            }
            QCOMPARE(dai.state().devices.outputLatch, 0x30);
        }
    }

    void resetKeepsWhatBelongsToPrograms() {
        constexpr Address afterFreeBlockHeader = 0x02EE;
        constexpr Address heapEndMark = 0x03EA;
        machine::Machine dai = withNoiseInRam(4);
        const machine::Ram before = dai.state().ram;
        control::bootToPrompt(dai);

        const auto kept = [&](Address first, unsigned limit) {
            return std::equal(&before[first], &before[limit], &dai.state().ram[first]);
        };
        QVERIFY(kept(afterFreeBlockHeader, heapEndMark));
        QVERIFY(kept(dai.peekWord(sysvar::STBUSE), dai.peekWord(sysvar::SCRBOT)));
        for (const SystemVariable& variable : systemVariables()) {
            if (variable.group == "spare" || variable.address == sysvar::RNUM)
                QVERIFY(kept(variable.address, variable.address + variable.size));
        }
    }

    void entryPointsKeepTheirRegistersAndBank() {
        constexpr Ticks limit = 8 * ticksPerSecond;
        for (const EntryPoint& entry : entryPoints()) {
            if (entry.preserves == "-" || entry.preserves == "as the function")
                continue;
            for (unsigned variant = 0; variant < machine::bankCount; ++variant) {
                const unsigned bank =
                    entry.inputs.starts_with("bank 0")
                        ? 0
                        : static_cast<unsigned>(entry.bank.value_or(static_cast<int>(variant)));
                const std::string what = std::string(entry.name) + ", bank " + std::to_string(bank);
                TestMachine dai;
                prepare(dai, entry.address, variant);
                const auto before = registersOf(dai.cpu());
                QVERIFY2(dai.execute(codeFor(entry), bank, limit), what.c_str());

                const auto after = registersOf(dai.cpu());
                for (const std::string_view name : split(entry.preserves, ' '))
                    QVERIFY2(before.at(name) == after.at(name),
                             (what + " changes " + std::string(name)).c_str());
                QVERIFY2(dai.machine().state().devices.romBank() == bank, what.c_str());
                if (entry.address != entry::XPUSH)
                    QVERIFY2(dai.cpu().sp == stackEnd, what.c_str());
            }
        }
    }

    void aTerminalTakesOverAtTheStartScreen() {
        machine::Machine dai(media::openFirmware());
        Bytes output;
        const auto run = [&](int frames) {
            for (int frame = 0; frame < frames; ++frame)
                dai.runFrame({.serial = &output});
        };
        run(50);
        for (const char key : std::string_view("X?6*7\r")) {
            QVERIFY(dai.sendSerial(static_cast<Byte>(key)));
            run(15);
        }
        QCOMPARE(dai.peek(sysvar::INSW), 1);
        QVERIFY(asText(output).ends_with("*?6*7\r\n 42.0\r\n*"));
    }

    void breakAtTheStartScreenIsDropped() {
        machine::Machine dai(media::openFirmware());
        Bytes output;
        for (int frame = 0; frame < 200; ++frame) {
            dai.controls().keys.set(machine::Key::breakKey, frame >= 50 && frame < 150);
            dai.runFrame({.serial = &output});
        }
        QVERIFY(asText(output).ends_with("BASIC\r\n*"));
    }
};

QTEST_APPLESS_MAIN(SystemTest)
#include "system_test.moc"
