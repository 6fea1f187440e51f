// What reaches the host's loudspeakers and display.
#include "emulator/machine/sound.h"
#include "emulator/qt/audio_feeder.h"
#include "emulator/qt/scaler.h"

#include <QTest>

#include <cmath>
#include <random>

using namespace dai;
using qt::AudioFeeder;

namespace {

constexpr int rate = machine::defaultSampleRate;
constexpr double frameSeconds = 1.0 / machine::framesPerSecond;
constexpr std::size_t valuesPerFrame = AudioFeeder::channels * rate / machine::framesPerSecond;

/// Like PulseAudio, it takes all that it is given, and reports a long queue as merely full.
struct Speaker final : AudioFeeder::Device {
    [[nodiscard]] double queuedSeconds() const override {
        return std::min(queue, AudioFeeder::bufferSeconds);
    }
    [[nodiscard]] bool full() const override { return queue >= AudioFeeder::bufferSeconds; }
    std::size_t write(std::span<const std::int16_t> stereo) override {
        if (deaf)
            return 0;
        queue += static_cast<double>(stereo.size()) / AudioFeeder::channels / rate;
        longestQueue = std::max(longestQueue, queue);
        for (std::size_t at = 0; at < stereo.size(); at += AudioFeeder::channels)
            largestStep =
                std::max(largestStep, std::abs(stereo[at] - std::exchange(level, stereo[at])));
        return stereo.size();
    }

    void playFor(double seconds) {
        if (seconds > queue) {
            ++underruns;
            largestStep = std::max(largestStep, std::abs(std::exchange(level, 0)));
        }
        queue = std::max(queue - seconds, 0.0);
    }

    bool deaf = false;
    double queue = 0;
    double longestQueue = 0;
    int underruns = 0;
    int level = 0;
    int largestStep = 0;
};

/// Stripes, each as wide as a dot of the widest mode.
machine::Picture stripes() {
    constexpr int dotWidth = 3;
    machine::Picture picture;
    for (int line = 0; line < machine::visibleLineCount; ++line) {
        for (int x = 0; x < machine::pictureWidth; ++x)
            picture.row(machine::firstVisibleLine + line)[x] = x / dotWidth % 2 == 0 ? 0 : 15;
    }
    return picture;
}

}  // namespace

class OutputTest : public QObject {
    Q_OBJECT
private slots:
    void tenMinutesHaveNoUnderrunAndNoLag_data() {
        QTest::addColumn<double>("deviceClock");
        QTest::newRow("slow device") << 0.997;
        QTest::newRow("fast device") << 1.003;
    }
    void tenMinutesHaveNoUnderrunAndNoLag() {
        QFETCH(double, deviceClock);
        Speaker speaker;
        AudioFeeder feeder(speaker);
        const std::vector<std::int16_t> frame(valuesPerFrame, 10'000);
        std::mt19937 random(1);
        std::uniform_real_distribution<double> lateness(0, 0.008);
        double due = 0, now = 0;
        while (now < 600) {
            feeder.play(frame, 1);
            due += frameSeconds * feeder.pace();
            const double woken = due + lateness(random);
            speaker.playFor((woken - std::exchange(now, woken)) * deviceClock);
        }
        QCOMPARE(speaker.underruns, 0);
        QVERIFY(speaker.longestQueue <= 0.060);
        QVERIFY(speaker.largestStep < 50);
    }

    void pausesAndTheVolumeDoNotClick() {
        Speaker speaker;
        AudioFeeder feeder(speaker);
        const std::vector<std::int16_t> frame(valuesPerFrame, 24'000);
        for (const float volume : {1.0F, 0.5F}) {
            for (const float each : {volume, 0.0F, volume}) {
                feeder.play(frame, each);
                QVERIFY(std::abs(speaker.level - 24'000.0 * each * each) < 2);
                speaker.playFor(frameSeconds);
            }
            feeder.rest();
            speaker.playFor(1);
        }
        QVERIFY(speaker.largestStep <= 101);
    }

    void aStalledDeviceLeavesNoLag() {
        Speaker speaker;
        AudioFeeder feeder(speaker);
        const std::vector<std::int16_t> frame(valuesPerFrame, 10'000);
        for (int count = 0; count < 1000; ++count) {
            feeder.play(frame, 1);
            speaker.playFor(count < 500 ? 0 : frameSeconds * feeder.pace());
        }
        QVERIFY(speaker.longestQueue < 0.2 && speaker.queue < 0.03);
        QCOMPARE(speaker.level, 10'000);
        QVERIFY(speaker.underruns == 0 && speaker.largestStep < 50);
    }

    void whatADeviceRefusesDoesNotPileUp() {
        Speaker speaker;
        AudioFeeder feeder(speaker);
        const std::vector<std::int16_t> frame(valuesPerFrame, 10'000);
        for (int count = 0; count <= 500; ++count) {
            speaker.deaf = count < 500;
            feeder.play(frame, 1);
        }
        QVERIFY(speaker.queue > 0 && speaker.queue < 0.2);
    }

    void dotsStaySharpAndEvenAtAnySize() {
        for (const int width : {704, 800, 1024, 1917}) {
            qt::Scaler scaler;
            scaler.configure({width, width * 3 / 4}, false);
            QCOMPARE(scaler.update(stripes()), scaler.image().rect());
            // Each white dot gives the same light, and only a pixel at either edge is grey.
            const double dot = 3.0 * width / machine::pictureWidth;
            for (int stripe = 1; (stripe + 1) * dot < width; stripe += 2) {
                int light = 0, greys = 0;
                for (auto x = static_cast<int>(stripe * dot); x < (stripe + 1) * dot; ++x) {
                    const int value = qGreen(scaler.image().pixel(x, 100));
                    light += value;
                    greys += value % 255 != 0;
                }
                QVERIFY(std::abs(light - 255 * dot) < 4 && greys <= 2);
            }
        }
    }

    void onlyChangedLinesAreScaledAgain() {
        machine::Picture picture = stripes();
        qt::Scaler scaler;
        scaler.configure({800, 2 * machine::visibleLineCount}, false);
        scaler.update(picture);
        QVERIFY(scaler.update(picture).isEmpty());
        picture.row(machine::firstVisibleLine + 10)[0] = 3;
        QCOMPARE(scaler.update(picture), QRect(0, 20, 800, 2));
    }
};

QTEST_GUILESS_MAIN(OutputTest)
#include "output_test.moc"
