// The Sound and Devices panels.
#include "app/inspectors/devices/interrupt_table.h"
#include "app/inspectors/devices/port_table.h"
#include "app/inspectors/sound/voice_table.h"
#include "tests/app/support/inspecting.h"
#include "tests/app/support/wild_memory.h"

#include <QApplication>
#include <QHelpEvent>
#include <QScrollBar>

using namespace dai;
using namespace dai::test;
using Interrupts = app::InterruptTable;
using Ports = app::PortTable;
using Voices = app::VoiceModel;

namespace {

class ChipWindow : public TestWindow {
public:
    explicit ChipWindow(const QString& panel) { trigger("view/" + panel); }

    [[nodiscard]] bool run(const char* name, const char* source) {
        openCopy(name, source);
        return runToEnd();
    }
    [[nodiscard]] QString voice(int source, int first, int last) const {
        return rowText(voices, source, first, last).replace('\n', ' ');
    }
    [[nodiscard]] QString voice(int source, int column) const {
        return voice(source, column, column);
    }
    [[nodiscard]] const app::Oscilloscope::Trace& trace(unsigned source) const {
        return static_cast<const Voices*>(voices.model())->trace(source);
    }
    [[nodiscard]] QString port(const QString& address) const {
        for (int row = 0; row < ports.model()->rowCount(); ++row) {
            if (cellText(ports, row, Ports::address) == address)
                return rowText(ports, row, Ports::bits, Ports::meaning);
        }
        return {};
    }
    /// Waits until just these sides have sound.
    [[nodiscard]] bool hears(bool left, bool right) const {
        return eventually([&] {
            const auto& samples = frame().sound.stereo;
            std::array<bool, 2> loud{};
            for (std::size_t index = 0; index < samples.size(); ++index)
                loud[index % 2] |= std::abs(samples[index]) > 100;
            return !samples.empty() && loud == std::array{left, right};
        });
    }

    QTableView& voices = find<QTableView>("sound/voices");
    QWidget& roll = find<QWidget>("sound/roll");
    QTableView& interrupts = find<QTableView>("devices/interrupts");
    QTableView& ports = find<QTableView>("devices/ports");
    QTableView& keys = find<QTableView>("devices/keys");
};

int risesIn(const app::Oscilloscope::Trace& trace) {
    int rises = 0;
    for (std::size_t index = 1; index < trace.size(); ++index)
        rises += trace[index - 1] < 0 && trace[index] >= 0;
    return rises;
}

void askForToolTips(QWidget& widget) {
    for (int y = 3; y < widget.height(); y += 16) {
        for (int x = 3; x < widget.width(); x += 45) {
            QHelpEvent event(QEvent::ToolTip, {x, y}, widget.mapToGlobal(QPoint(x, y)));
            QApplication::sendEvent(&widget, &event);
        }
    }
}

}  // namespace

class ChipInspectorsTest : public QObject {
    Q_OBJECT
private slots:
    void showsWhatBasicPlays() {
        ChipWindow w("sound");
        QVERIFY(w.run("a.bas", "10 ENVELOPE 0 8,2;16:ENVELOPE 1 16,200;4,100;\n"
                               "20 SOUND 0 0 15 0 FREQ(440):SOUND 2 0 8 1 FREQ(1000):NOISE 0 6\n"));
        QVERIFY(eventually([&] {
            return w.voice(0, Voices::volume) == "15" && w.voice(3, Voices::volume) == "6";
        }));
        QCOMPARE(w.voice(0, Voices::source), "Channel 0 left");
        QCOMPARE(
            w.voice(0, Voices::wave, Voices::effects),
            "square wave|A4 ±0 ct|440.0 Hz period 4545|15|ENVELOPE 0 8,2;16 Holding level 16|");
        QCOMPARE(w.voice(1, Voices::wave, Voices::effects), "silence||stopped|0||");
        QCOMPARE(w.voice(2, Voices::source), "Channel 2 right");
        QCOMPARE(w.voice(2, Voices::note, Voices::pitch), "B5 +21 ct|1000.0 Hz period 2000");
        QCOMPARE(w.voice(2, Voices::effects), "tremolo");
        QCOMPARE(w.voice(3, Voices::wave), "white noise");
        // A hundredth of a second of 440 Hz, which ends just before a rise.
        QCOMPARE(w.trace(0).size(), 480U);
        QCOMPARE(risesIn(w.trace(0)), 4);
        QCOMPARE(w.roll.accessibleDescription(), "Channel 0: A4; Channel 2: B5; Noise: on");
    }

    void followsAnEnvelopeAndAGlide() {
        ChipWindow w("sound");
        QVERIFY(w.run("a.bas", "10 ENVELOPE 1 16,200;4,100;:SOUND 1 1 15 0 FREQ(110)\n"));
        pauseMachine(w);
        w.bench().emulator.perform([](debug::Session& session) {
            session.takeKeyboard().paste("SOUND 1 1 15 2 FREQ(1760)\r");
            session.resume();
            while (session.machine().peek(sysvar::SCB1 + 9) != 2)
                session.advance(machine::ticksPerFrame);
            session.pause();
        });
        w.settle();
        QCOMPARE(w.voice(1, Voices::effects), "glide to A6");
        const int steps = w.frame().peek(sysvar::SCB1);
        QCOMPARE(w.voice(1, Voices::envelope),
                 QString("ENVELOPE 1 16,200;4,100; At level 16, step %1 of 300").arg(steps + 1));
        runFor(w, ticksPerSecond * 13 / 10);
        QCOMPARE(w.voice(1, Voices::envelope).section(' ', 3),
                 QString("At level 4, step %1 of 300").arg(201 + w.frame().peek(sysvar::SCB1)));
        QCOMPARE(w.voice(1, Voices::note), "A6 +1 ct");
        QCOMPARE(w.voice(1, Voices::volume), "4");
        QCOMPARE(w.voice(1, Voices::effects), "");
        // No samples come from a paused machine, and yet its wave is shown: eight periods.
        QVERIFY(risesIn(w.trace(1)) >= 7 && risesIn(w.trace(1)) <= 8);
    }

    void showsWhatMachineCodePlays() {
        ChipWindow w("sound");
        QVERIFY(w.run("a.asm", " mvi a,#76\n sta #FC06\n lxi h,7645\n shld #FC02\n"
                               " mvi a,#B4\n sta #FC06\n lxi h,50\n shld #FC04\n"
                               " mvi a,#90\n sta #FD04\n ret\n"));
        QVERIFY(eventually([&] { return w.voice(1, Voices::wave) == "square wave"; }));
        QCOMPARE(w.voice(1, Voices::note, Voices::envelope),
                 "C4 ±0 ct|261.6 Hz period 7645|9|none: set directly");
        QCOMPARE(w.voice(2, Voices::note, Voices::volume), "|40.0 kHz period 50|0");
        QCOMPARE(w.roll.accessibleDescription(), "Channel 1: C4");
    }

    void theRollKeepsATuneAndWindsBack() {
        ChipWindow w("sound");
        w.openCopy("a.bas", "10 ENVELOPE 0 16:WAIT MEM #2000,1\n"
                            "20 FOR I=1 TO 3:READ F:SOUND 0 0 15 0 FREQ(F):WAIT TIME 30:NEXT\n"
                            "30 SOUND OFF\n40 DATA 262,370,523\n");
        startProgram(w);
        pauseMachine(w);
        w.bench().emulator.perform([](debug::Session& session) {
            session.change([](machine::Machine& machine) { machine.poke(0x2000, 1); });
        });
        const Ticks start = w.frame().state.now;
        for (int step = 0; step < 25; ++step)
            runFor(w, ticksPerSecond / 10);
        QCOMPARE(w.roll.accessibleDescription(), "Channel 0: C4 F♯4 C5");
        const auto goTo = [&w](Ticks time) {
            w.bench().emulator.perform([time](debug::Session& session) {
                session.goTo({time, {}});
            });
            w.settle();
        };
        goTo(start + ticksPerSecond);
        QCOMPARE(w.roll.accessibleDescription(), "Channel 0: C4 F♯4");
        goTo(w.frame().latest);
        QCOMPARE(w.roll.accessibleDescription(), "Channel 0: C4 F♯4 C5");
        QVERIFY(w.run("b.bas", "10 PRINT\n"));
        QCOMPARE(w.roll.accessibleDescription(), "");
    }

    void muteAndSoloChangeWhatIsHeard() {
        ChipWindow w("sound");
        QVERIFY(w.run("a.bas", "10 ENVELOPE 0 16:SOUND 0 0 15 0 4000:SOUND 2 0 15 0 3000\n"));
        QVERIFY(w.hears(true, true));
        clickCell(w.voices, 0, Voices::mute);
        QVERIFY(w.hears(false, true));
        QCOMPARE(w.voice(0, Voices::wave), "square wave");
        const Announced announced(w);
        clickCell(w.voices, 0, Voices::source);
        QVERIFY(announced.range == (app::MemoryRange{0x01C2, 0x01CF}));
        QTest::keyClick(&w.voices, Qt::Key_S);
        QVERIFY(w.hears(true, false));
        QTest::keyClick(&w.voices, Qt::Key_S);
        QTest::keyClick(&w.voices, Qt::Key_M);
        QVERIFY(w.hears(true, true));
        emit w.bench().links.selected({0xFC04, 0xFC04}, nullptr);
        QCOMPARE(w.voices.currentIndex().row(), 2);
    }

    void timesNestedHandlers() {
        constexpr Ticks frame = machine::ticksPerFrame;
        // RST 3 falls within RST 6, which runs over the start of a frame; RST 7 has not returned.
        const auto times = app::handlerTimesOf(
            {{6, frame - 1000, frame + 3000}, {3, frame + 1000, frame + 1400}, {7, frame + 9800}},
            frame + 10'000);
        using Span = app::HandlerTimes::Span;
        QVERIFY(times[6].spans ==
                (std::vector<Span>{{0, 3000, false}, {frame - 1000, 1000, true}}));
        QCOMPARE(times[6].duration, 4000);
        QCOMPARE(times[6].share, 3600.0 / frame);
        QCOMPARE(times[3].share, 400.0 / frame);
        QVERIFY(times[7].spans == (std::vector<Span>{{9800, 200, false}}));
        QVERIFY(!times[7].duration && times[0].spans.empty());
    }

    void showsInterruptsAndTimers() {
        ChipWindow w("sound");
        // Timer 2 is masked, so its request stays; the handler of RST 7 is made about 2 ms longer.
        QVERIFY(w.run("a.asm", " include \"dai.inc\"\n xra a\n sta TIM2AD\n"
                               " lhld I7USA\n shld chain+1\n lxi h,slow\n shld I7USA\n ret\n"
                               "slow: push psw\n mvi a,129\nloop: dcr a\n jnz loop\n pop psw\n"
                               "chain: jmp 0\n"));
        pauseMachine(w);
        runFor(w, 3 * machine::ticksPerFrame + 20'000);
        QVERIFY(w.frame().interrupts.empty());

        w.trigger("view/devices");
        QVERIFY(eventually([&] { return !cellText(w.interrupts, 7, Interrupts::lane).isEmpty(); }));
        QCOMPARE(rowText(w.interrupts, 1, Interrupts::source, Interrupts::share),
                 "Timer 2|0|1|–|||");
        QCOMPARE(rowText(w.interrupts, 7, Interrupts::source, Interrupts::pending),
                 "Frame (clock)|1|0");
        QVERIFY2(cellText(w.interrupts, 7, Interrupts::lane).startsWith("At 0."),
                 qPrintable(cellText(w.interrupts, 7, Interrupts::lane)));
        const auto figure = [&w](int row, int column) {
            return cellText(w.interrupts, row, column).section(' ', 0, 0).toDouble();
        };
        QVERIFY(figure(7, Interrupts::duration) >= 2.0 && figure(7, Interrupts::duration) < 2.6);
        QVERIFY(figure(7, Interrupts::share) >= 10 && figure(7, Interrupts::share) < 13);
        const Ticks due = w.frame().state.devices.tms5501.timerDue(3) - w.frame().state.now;
        QVERIFY(std::abs(figure(6, Interrupts::timer) - static_cast<double>(due) / 2000) < 0.06);

        const Announced announced(w);
        Address wanted = 0;
        connect(&w.bench().links, &app::Links::disassemblyWanted, &w.interrupts,
                [&wanted](Address at) { wanted = at; });
        clickCell(w.interrupts, 7, Interrupts::source);
        QVERIFY(announced.range == (app::MemoryRange{0x70, 0x71}));
        QTest::keyClick(&w.interrupts, Qt::Key_Return);
        QCOMPARE(wanted, w.frame().peekWord(sysvar::I7USA));
    }

    void showsPortsAndTheDceBus() {
        ChipWindow w("devices");
        QCOMPARE(w.port("#FFF3").section('|', 2), "9600 baud, free to send");
        QCOMPARE(w.port("#FB02"), "11111111|FF|not fitted");
        QVERIFY(w.run("a.bas", "10 OUT #32,165:POKE #FD04,#A5\n"));
        QCOMPARE(w.port("#FE00"), "10100101|A5|data 165");
        QCOMPARE(w.port("#FE01"), "00110010|32|card 3, register 2");
        QCOMPARE(w.port("#FE02"), "11111110|FE|bus idle");
        QCOMPARE(w.port("#FE03"), "10000000|80|outputs: A, B, C");
        QCOMPARE(w.port("#FD04"), "10100101|A5|channel 0: 5, 1: 10");
        QVERIFY(w.run("b.bas", "10 POKE #FE03,#90:POKE #FE02,#FB\n"));
        QCOMPARE(w.port("#FE00"), "00000000|00|input");
        QCOMPARE(w.port("#FE02"), "11111011|FB|bus enabled, reading");
    }

    void showsTheKeysThatAreDown() {
        ChipWindow w("devices");
        QVERIFY(eventually([&] { return rowText(w.keys, 2, 0, 3) == "2|RETURN|A|B"; }));
        w.bench().screen.setFocus();
        QTest::keyPress(&w.bench().screen, Qt::Key_Left);
        QVERIFY(eventually([&] { return rowText(w.keys, 6, 2, 4) == "DOWN|LEFT, down|RIGHT"; }));
        QTest::keyRelease(&w.bench().screen, Qt::Key_Left);
        QVERIFY(eventually([&] { return cellText(w.keys, 6, 3) == "LEFT"; }));
    }

    void aNarrowPanelScrollsRatherThanCrushesItsPictures() {
        ChipWindow w("sound");
        QVERIFY(eventually([&] { return w.voices.columnWidth(Voices::wave) > 100; }));
        QCOMPARE(w.voices.horizontalScrollBar()->maximum(), 0);
        w.voices.setFixedWidth(400);
        QVERIFY(eventually([&] { return w.voices.horizontalScrollBar()->maximum() > 0; }));
        QVERIFY(w.voices.columnWidth(Voices::envelope) >= 90);
    }

    void hiddenPanelsDoNothing() {
        ChipWindow w("devices");
        QVERIFY(eventually([&] { return !w.frame().interrupts.empty(); }));
        w.trigger("view/screenMode");
        QVERIFY(eventually([&] { return w.frame().interrupts.empty(); }));
        const QString before = w.port("#FD04");
        QVERIFY(w.run("a.bas", "10 ENVELOPE 0 16:SOUND 0 0 15 0 4000:WAIT TIME 5\n"));
        QCOMPARE(w.port("#FD04"), before);
        QCOMPARE(w.voice(0, Voices::note), "");
    }

    void anyMemoryAndAnyChipsAreSafe() {
        ChipWindow w("sound");
        QVERIFY(w.run("a.bas", "10 ENVELOPE 0 16,3;2,9;:SOUND 0 0 15 3 4000:NOISE 0 9\n"));
        const machine::MachineState start = w.frame().state;
        for (unsigned seed = 0; seed < 30; ++seed) {
            w.bench().emulator.perform([seed](debug::Session& session) {
                session.pause();
                session.change([seed](machine::Machine& machine) {
                    std::mt19937 random(seed);
                    machine::Devices& devices = machine.state().devices;
                    for (unsigned write = 0; write < 40; ++write) {
                        devices.i8253.write(random() % 4, static_cast<Byte>(random() >> seed));
                        devices.i8255.write(write % 4, static_cast<Byte>(random()));
                        devices.tms5501.write(random() % 16, static_cast<Byte>(random()),
                                              machine.state().now);
                        devices.volumes[write % 4] = static_cast<Byte>(random() % 16);
                    }
                });
            });
            showScrambled(w, start, seed);
            runFor(w, machine::ticksPerFrame);
            for (const char* panel : {"view/devices", "view/sound"}) {
                w.trigger(panel);
                w.settle();
                QVERIFY(!w.window().grab().isNull());
            }
            QCOMPARE(w.voice(3, Voices::volume).toInt(), w.frame().state.devices.volumes[3]);
            if (seed < 3) {
                for (QWidget* widget : {w.voices.viewport(), &w.roll, w.interrupts.viewport(),
                                        w.ports.viewport(), w.keys.viewport()})
                    askForToolTips(*widget);
            }
        }
    }
};

QTEST_MAIN(ChipInspectorsTest)
#include "chip_inspectors_test.moc"
