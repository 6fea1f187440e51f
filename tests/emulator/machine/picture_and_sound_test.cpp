// What comes out of the machine (docs/reference/hardware.md, sections 6 and 11).
#include "emulator/machine/raster.h"
#include "emulator/machine/sound.h"
#include "tests/conformance/test_machine.h"
#include "tests/emulator/machine/bare_machine.h"

#include <QTest>
#include <cmath>
#include <numbers>
#include <random>

using namespace dai;
using namespace dai::machine;
using test::bareMachine;

namespace {

void storeList(Machine& machine, const QByteArray& hex) {
    Address address = displayListStart;
    for (const char value : QByteArray::fromHex(hex))
        machine.poke(address--, static_cast<Byte>(value));
}

/// A hexadecimal digit for each dot, and a blank between fields; `?` for a dot of mixed colours.
QString dots(const Picture& picture, int y, int pixelsPerDot, int fields) {
    QString text;
    for (int dot = 0; dot < fields * dotsPerField; ++dot) {
        const Byte* pixel = picture.row(y) + dot * pixelsPerDot;
        text += std::count(pixel, pixel + pixelsPerDot, *pixel) == pixelsPerDot
                    ? QString::number(*pixel, 16)
                    : "?";
        text += dot % dotsPerField == dotsPerField - 1 ? " " : "";
    }
    return text.trimmed();
}

using Samples = std::vector<double>;

struct Stereo {
    Samples left, right;
};

void setTone(Machine& machine, unsigned channel, unsigned period, Byte volume) {
    Devices& devices = machine.state().devices;
    devices.i8253.counters[channel].write(lowByte(period));
    devices.i8253.counters[channel].write(highByte(period));
    devices.volumes[channel] = volume;
}

/// A fifth of a second, once the high-pass filter has settled.
Stereo listen(Machine machine, SoundRenderer renderer = SoundRenderer()) {
    Stereo heard;
    for (int frame = 0; frame < 25; ++frame) {
        machine.runFrame({.sound = &renderer});
        const SoundBlock block = renderer.take();
        for (std::size_t index = 0; index < block.stereo.size() && frame >= 15; ++index)
            (index % 2 == 0 ? heard.left : heard.right).push_back(block.stereo[index]);
    }
    return heard;
}

Stereo listenToTone(unsigned channel, unsigned period, Byte volume) {
    Machine machine = bareMachine(" HLT");
    setTone(machine, channel, period, volume);
    return listen(machine);
}

double level(const Samples& samples) {
    return std::sqrt(std::inner_product(samples.begin(), samples.end(), samples.begin(), 0.0) /
                     samples.size());
}

/// The level of one frequency, through a Hann window.
double levelAt(const Samples& samples, double hertz) {
    double sine = 0, cosine = 0;
    for (std::size_t index = 0; index < samples.size(); ++index) {
        const double turn = 2 * std::numbers::pi * index;
        const double weighted = samples[index] * (1 - std::cos(turn / samples.size()));
        sine += weighted * std::sin(turn * hertz / defaultSampleRate);
        cosine += weighted * std::cos(turn * hertz / defaultSampleRate);
    }
    return std::hypot(sine, cosine) * std::numbers::sqrt2 / samples.size();
}

}  // namespace

class PictureAndSoundTest : public QObject {
    Q_OBJECT

private slots:
    void lines_data() {
        QTest::addColumn<QByteArray>("line");
        QTest::addColumn<int>("row");
        QTest::addColumn<int>("pixelsPerDot");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char* name, const char* line, int y, int width,
                            const char* expected) {
            QTest::newRow(name) << QByteArray(line) << y << width << QString(expected);
        };
        // The registers hold a, b, c and d.
        row("four colours, 88 dots", "00 40 0F33", 0, 12, "aabbccdd aaaaaaaa");
        row("four colours, 176 dots", "11 40 0F33", 1, 6, "aabbccdd aaaaaaaa");
        row("four colours, 352 dots", "20 40 0F33", 0, 3, "aabbccdd aaaaaaaa");
        row("a store acts on its line", "30 D7 0F33", 0, 2, "aa77ccdd aaaaaaaa");
        row("unit line", "30 00 0F33 FFFF", 0, 2, "aabbccdd aabbccdd");
        row("sixteen colours", "A0 40 8115 0C23 FF46 0C78", 0, 3,
            "15555551 55552233 44444444 66667788");
        row("empty pattern", "A0 40 0012 0034 1056", 0, 3, "22222222 22222222 22256666");
        row("text", "71 40 03FF 0100 01FF 000F", 0, 2, "bbaaaaaa dccccccc baaacccc");
        row("text, second row", "71 40 03FF 0100", 1, 2, "aabbbbbb");
        row("text in sixteen colours", "E0 40 0200 0412 0034", 0, 3, "21222222 22344444");
        row("unit text", "70 00 01FF", 0, 2, "dccccccc dccccccc");
    }
    void lines() {
        QFETCH(QByteArray, line);
        QFETCH(int, row);
        QFETCH(int, pixelsPerDot);
        QFETCH(QString, expected);
        Machine machine = bareMachine(" HLT");
        storeList(machine, "308A0000 309B0000 30AC0000 30BD0000" + line);
        const Picture picture = drawPicture(machine.state().ram, machine.firmware()->font);
        QCOMPARE(dots(picture, 4 + row, pixelsPerDot, expected.count(' ') + 1), expected);
    }

    void lineSizes() {
        const std::array<std::array<int, 3>, 4> sizes{
            {{24, 26, 6}, {46, 48, 6}, {90, 90, 4}, {134, 134, 4}}};
        for (unsigned resolution = 0; resolution < sizes.size(); ++resolution) {
            const auto size = [=](unsigned mode, Byte colour) {
                return DisplayLine{.mode = lowByte(mode | resolution << 4U), .colour = colour}
                    .size();
            };
            QCOMPARE((std::array{size(0, 0x40), size(0x40, 0x40), size(0, 0)}), sizes[resolution]);
        }
        QCOMPARE(below(0x4001, 2), 0xBFFF);
    }

    void beamDrawsTheRamOfItsMoment() {
        Machine machine = bareMachine(" HLT");
        storeList(machine, "BF00FF10 3F85FFFF");
        Raster raster;
        machine.run((blankingLines + 7) * ticksPerScanLine, {&raster});
        QCOMPARE(raster.beam(), 8);
        machine.poke(displayListStart - 3, 0x20);
        machine.runFrame({&raster});
        QCOMPARE(raster.picture().at(0, 7), 1);
        QCOMPARE(raster.picture().at(0, 8), 2);
        QCOMPARE(machine.state().colourRegisters[0], 5);
    }

    void beamAndStillPictureAgreeOnAnyRam() {
        std::mt19937 random(3);
        for (int round = 0; round < 8; ++round) {
            Machine machine = bareMachine(" HLT");
            // The longest lines of the first round take the list below #4000.
            std::ranges::generate(machine.state().ram,
                                  [&] { return lowByte(round == 0 ? 0x70 : random()); });
            Raster raster;
            machine.runFrame();
            machine.runFrame({&raster});
            QVERIFY(raster.picture() == drawPicture(machine.state().ram, machine.firmware()->font,
                                                    machine.state().colourRegisters));
            QVERIFY(std::ranges::max(raster.picture().pixels) < palette.size());
        }
    }

    void screenTextLeavesOutTheCursor() {
        conformance::TestMachine dai;
        dai.script("type PRINT CHR$(12);\"  A\";CHR$(200);\"B\":PRINT");
        for (int flash = 0; flash < 2; ++flash) {
            QCOMPARE(screenText(dai.machine().state().ram), "  A B\n\n*\n");
            dai.script("wait 15");
        }
    }

    void pitchIsTheClockOverTheCount() {
        for (const unsigned period : {20000U, 4545U, 501U}) {
            const Samples tone = listenToTone(0, period, 15).left;
            const double hertz = 2e6 / period;
            // A square wave has nine tenths of its level in the fundamental.
            QVERIFY(levelAt(tone, hertz) > 0.88 * level(tone));
            QVERIFY(levelAt(tone, hertz + 15) < 0.02 * level(tone));
        }
    }

    void volumeIsLinear() {
        const double loudest = level(listenToTone(1, 2000, 15).left);
        QVERIFY(loudest > 8000);
        for (const Byte volume : {0, 1, 8})
            QVERIFY(std::abs(level(listenToTone(1, 2000, volume).left) - loudest * volume / 15) <
                    2);
    }

    void channelsHaveTheirSides() {
        const Stereo first = listenToTone(0, 2000, 15), second = listenToTone(1, 2000, 15),
                     third = listenToTone(2, 2000, 15);
        QVERIFY(level(first.left) > 0 && level(first.right) == 0);
        QVERIFY(second.left == first.left && second.right == first.left);
        QVERIFY(level(third.left) == 0 && third.right == first.left);

        Machine machine = bareMachine(" MVI A,0F0H/ STA 0FD05H/ HLT");
        const Stereo noise = listen(machine);
        QVERIFY(noise.left == noise.right);
        QVERIFY(std::abs(level(noise.left) / level(first.left) - 0.5) < 0.02);
        QVERIFY(levelAt(noise.left, 1000) < 0.05 * level(noise.left));
    }

    void highNotesDoNotAlias() {
        for (const unsigned period : {100U, 143U, 190U, 301U}) {
            const Samples tone = listenToTone(0, period, 15).left;
            for (int harmonic = 3; harmonic < 16; harmonic += 2) {
                const double hertz = 2e6 / period * harmonic;
                const double alias = std::abs(std::remainder(hertz, defaultSampleRate));
                // 60 dB below a full tone, except where an alias falls on a true harmonic.
                if (hertz > defaultSampleRate / 2.0 &&
                    std::abs(std::remainder(alias, 2e6 / period)) > 50)
                    QVERIFY2(levelAt(tone, alias) < 8,
                             qPrintable(QString::number(levelAt(tone, alias))));
            }
        }
        for (const unsigned ultrasonic : {2U, 7U, 60U, 83U})
            QVERIFY(level(listenToTone(0, ultrasonic, 15).left) < 2);
    }

    void stoppedCountersAreSilentButVolumeWritesAreHeard() {
        QVERIFY(level(listen(bareMachine(" MVI A,0FFH/ STA 0FD04H/ HLT")).left) < 1);
        const Samples played =
            listen(bareMachine("top: XRI 0FH/ STA 0FD04H/ MVI B,64/wait: DCR B/ JNZ wait/ JMP top"))
                .left;
        QVERIFY(levelAt(played, 1e6 / (7 + 13 + 7 + 64 * 15 + 10)) > 3000);
    }

    void mutingLeavesTheOscilloscope() {
        Machine machine = bareMachine(" HLT");
        setTone(machine, 1, 2000, 15);
        SoundRenderer renderer;
        renderer.setMuted(1, true);
        QCOMPARE(level(listen(machine, renderer).left), 0);
        machine.runFrame({.sound = &renderer});
        QVERIFY(std::ranges::max(renderer.take().sources[1]) > 0.9F);
    }

    void aChangeOfSpeedDoesNotClick() {
        Machine machine = bareMachine(" HLT");
        setTone(machine, 0, 4100, 15);
        SoundRenderer renderer;
        std::vector<float> wave;
        for (int frame = 0; frame < 41; ++frame) {
            renderer.setSampleRate(frame % 2 == 0 ? defaultSampleRate / 2 : defaultSampleRate * 2);
            machine.runFrame({.sound = &renderer});
            const SoundBlock block = renderer.take();
            wave.insert(wave.end(), block.sources[0].begin(), block.sources[0].end());
        }
        // The wave has the counter's 800 edges and no others, and is smooth in between.
        int edges = 0;
        constexpr std::size_t ringing = 10;
        for (std::size_t at = 100, edge = at; at + ringing < wave.size(); ++at) {
            if (wave[at] * wave[at + ringing] < 0) {
                edges += at - edge > 1;
                edge = at;
            } else if (at - edge > ringing) {
                QVERIFY(std::abs(wave[at] - wave[at - 1]) < 0.05);
            }
        }
        QVERIFY(edges >= 795 && edges <= 800);
    }

    void samplesKeepPaceWithTheClock() {
        Machine machine = bareMachine("top: JMP top");
        SoundRenderer renderer(44'100);
        std::size_t samples = 0;
        while (machine.state().now < 10 * ticksPerSecond) {
            machine.run(std::min(machine.state().now + 33'333, 10 * ticksPerSecond),
                        {.sound = &renderer});
            samples += renderer.take().stereo.size() / 2;
        }
        QVERIFY(samples == 441'000 || samples == 440'999);
    }
};

QTEST_APPLESS_MAIN(PictureAndSoundTest)
#include "picture_and_sound_test.moc"
