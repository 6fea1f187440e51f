// Timing, ports and determinism. The recorded hardware cases cover the rest of the wiring.
#include "emulator/machine/observed_run.h"
#include "emulator/machine/raster.h"
#include "emulator/machine/sound.h"
#include "tests/conformance/test_machine.h"
#include "tests/emulator/machine/bare_machine.h"

#include <QTest>
#include <random>

using namespace dai;
using namespace dai::machine;
using test::bareMachine;

namespace {

Ticks ticksOfNextInstruction(Machine& machine) {
    const Ticks start = machine.state().now;
    machine.run(start + 1);
    return machine.state().now - start;
}

struct Watcher {
    bool beforeInstruction(const MachineState&) { return --stopIn != 0; }
    void read(Address address, Byte) { reads.push_back(address); }
    void writing(Address address, Byte) { writes.push_back(address); }
    void interrupted(const MachineState& state) { vectors.push_back(state.cpu.pc); }

    std::int64_t stopIn = 0;
    std::vector<Address> reads, writes, vectors;
};

/// Random instructions that keep coming back to the devices, with all of them fitted.
Machine machineRunningNoise(std::mt19937& random) {
    auto firmware = std::make_shared<Firmware>();
    Machine machine(firmware, {.mathChip = true});
    for (const std::span<Byte> memory :
         {std::span<Byte>(firmware->rom), std::span<Byte>(machine.state().ram)})
        for (std::size_t at = 0; at + 3 <= memory.size(); at += 3) {
            const unsigned bits = random(), kind = bits >> 24U & 3U;
            const Byte page = lowByte(0xFB + random() % 5), anything = lowByte(bits);
            const std::array<Byte, 3> code = kind == 0   ? std::array<Byte, 3>{0x3A, anything, page}
                                             : kind == 1 ? std::array<Byte, 3>{0x32, anything, page}
                                             : kind == 2
                                                 ? std::array<Byte, 3>{0x3E, anything, 0xFB}
                                                 : std::array<Byte, 3>{anything, highByte(bits), 0};
            std::ranges::copy(code, &memory[at]);
        }
    TapeSignal tape;
    for (int pulse = 0; pulse < 1000; ++pulse)
        tape.append(pulse % 2 != 0, random() % 900 + 1);
    machine.insertTape(0, tape);
    machine.insertTape(1, {}, DeckMode::record);
    return machine;
}

}  // namespace

class MachineTest : public QObject {
    Q_OBJECT

private slots:
    void ramHasWaitStates() {
        Machine machine = bareMachine(" LDA 1000H/ LHLD 1000H/ LDA 0F800H/ STA 0FD04H/ JMP 2000H");
        machine.poke(0x2000, Bytes{0x3A, 0x00, 0x10});
        Machine quick = machine;
        quick.state().options.waitStates = false;
        for (const Ticks ticks : {17, 24, 13, 13, 10, 29})
            QCOMPARE(ticksOfNextInstruction(machine), ticks);
        for (const Ticks ticks : {13, 16, 13, 13, 10, 13})
            QCOMPARE(ticksOfNextInstruction(quick), ticks);
    }

    void mathChipHoldsTheCpu() {
        Machine machine = bareMachine(" MVI A,2/ STA 0FB02H/ LDA 0FB02H/ MOV B,A/ LDA 0FB00H",
                                      {.mathChip = true});
        machine.run(39);
        QCOMPARE(machine.state().cpu.b, 0x80);
        QCOMPARE(machine.state().now, 20 + 4808);
    }

    void paddlePulseGatesCounter0() {
        for (const Byte position : {0, 100, 255}) {
            Machine machine = bareMachine(
                " MVI A,3CH/ STA 0FD06H/ MVI A,30H/ STA 0FC06H/ LXI H,0FFFFH/ SHLD 0FC00H/"
                " LDA 0FD01H/wait: DCR B/ JNZ wait/ LHLD 0FC00H/ LDA 0FD00H/ HLT");
            machine.controls().paddles[4] = position;
            machine.controls().buttons[1] = true;
            machine.runFrame();
            QCOMPARE(0xFFFF - machine.state().cpu.hl(), position + 49);
            QCOMPARE(machine.state().cpu.a & 0x30, 0x20);
        }
    }

    void decksRecordAndPlayWhileTheirMotorsRun() {
        Machine recorder = bareMachine(
            " LXI H,0FD06H/ MVI M,10H/ MVI M,11H/ NOP/ MVI M,10H/ MVI M,30H/ MVI M,31H/ HLT");
        recorder.insertTape(0, {}, DeckMode::record);
        recorder.insertTape(1, {}, DeckMode::record);
        recorder.runFrame();
        QVERIFY(recorder.tape(0) == TapeSignal{});
        QVERIFY((recorder.tape(1) == TapeSignal{{10, 24}, 34}));

        Machine player = bareMachine(" LXI H,0FD00H/ MOV B,M/ MVI A,10H/ STA 0FD06H/ MOV C,M/ MOV "
                                     "D,M/ NOP/ NOP/ MOV E,M/ HLT");
        player.insertTape(1, recorder.ejectTape(1));
        player.runFrame();
        const chips::I8080& cpu = player.state().cpu;
        QCOMPARE((std::vector{cpu.b >> 7, cpu.c >> 7, cpu.d >> 7, cpu.e >> 7}),
                 (std::vector{0, 0, 1, 0}));
        QCOMPARE(player.state().devices.decks[1].position, 34);
    }

    void serialInputWaitsToBeRead() {
        conformance::TestMachine dai;
        dai.script("poke 296 01");
        for (const Byte code : asBytes("PRINT 6*7\r"))
            QVERIFY(dai.machine().sendSerial(code));
        QCOMPARE(dai.script("wait 50"), "PRINT 6*7\n 42.0\n*\n");
    }

    void peekingDisturbsNothing() {
        Machine machine =
            bareMachine(" MVI A,20H/ STA 0FFF8H/ MVI A,0A0H/ STA 0FD06H/ HLT", {.mathChip = true});
        machine.runFrame();
        const MachineState before = machine.state();
        for (unsigned address = 0; address <= 0xFFFF; ++address)
            static_cast<void>(machine.peek(static_cast<Address>(address)));
        QCOMPARE(machine.peek(0xFFF2), 0xEF);
        QVERIFY(machine.state() == before);
    }

    void observerSeesAccessesAndStops() {
        Machine machine = bareMachine(
            " LXI SP,0F900H/ LDA 2C0H/ MVI A,0CH/ STA 0FFF4H/ MVI A,80H/ STA 0FFF8H/ EI/ HLT");
        machine.poke(0x38, 0x76);
        Watcher watcher{.stopIn = 3};
        QCOMPARE(machine.run(never, {}, watcher), RunEnd::stopped);
        QCOMPARE(machine.state().cpu.pc, 0xC006);
        QCOMPARE(machine.run(ticksPerFrame + 1, {}, watcher), RunEnd::reachedTime);
        QCOMPARE(machine.state().now, ticksPerFrame + 11);
        QCOMPARE(watcher.reads, std::vector<Address>{0x02C0});
        QCOMPARE(watcher.writes, (std::vector<Address>{0xFFF4, 0xFFF8, 0xF8FF, 0xF8FE}));
        QCOMPARE(watcher.vectors, std::vector<Address>{0x38});
        QVERIFY(machine.state().lastFrame.readKeyRing && !machine.state().thisFrame.readKeyRing);
    }

    void slicingAndOutputsChangeNothing() {
        std::mt19937 random(7);
        conformance::TestMachine basic;
        basic.script("type 10 MODE 4:ENVELOPE 0 15,2;3,2;:SOUND 1 0 15 3 FREQ(440)\n"
                     "type 20 DRAW 0,0 RND(XMAX),RND(0)*YMAX 21:PRINT PDL(1):GOTO 20\nkeys RUN\\r");
        for (int round = 0; round < 40; ++round) {
            Machine plain = round == 0 ? basic.machine() : machineRunningNoise(random);
            Machine sliced = plain;
            const Ticks end = plain.state().now + (round == 0 ? 40 : 3) * ticksPerFrame;
            plain.run(end);

            Raster raster;
            SoundRenderer sound;
            while (sliced.state().now < end) {
                const Outputs outputs{random() % 2 ? &raster : nullptr,
                                      random() % 2 ? &sound : nullptr};
                const Ticks until = std::min<Ticks>(end, sliced.state().now + random() % 5000);
                if (Watcher watcher{.stopIn = static_cast<int>(random() % 200)}; random() % 2)
                    sliced.run(until, outputs, watcher);
                else
                    sliced.run(until, outputs);
            }
            QVERIFY2(sliced.state() == plain.state(), qPrintable(QString("round %1").arg(round)));
            QVERIFY(sliced.tape(1) == plain.tape(1));
        }
    }
};

QTEST_APPLESS_MAIN(MachineTest)
#include "machine_test.moc"
