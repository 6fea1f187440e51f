#include "common/files.h"
#include "emulator/media/tape.h"
#include "emulator/media/tape_signal.h"
#include "tests/conformance/test_machine.h"
#include "tests/emulator/media/scratch_folder.h"
#include "tests/emulator/media/worn_tape.h"
#include "tests/support/paths.h"

#include <QProcess>
#include <QTest>
#include <set>

using namespace dai;
using namespace dai::media;
using test::errorOf;
using test::Wear;
using test::writeWornTape;

Q_DECLARE_METATYPE(Wear)

namespace {

std::string recorded(const std::string& name) {
    return test::sourcePath("tests/conformance/tapes/" + name);
}

Bytes randomBytes(std::size_t count, unsigned seed) {
    std::mt19937 random(seed);
    Bytes bytes(count);
    std::ranges::generate(bytes, [&] { return lowByte(random()); });
    return bytes;
}

/// The second has runs of the bytes that look most like a leader and its sync byte.
std::vector<TapeFile> someFiles() {
    Bytes awkward(12, 0xFF);
    for (const Byte value : {0x55, 0x00, 0xAA, 0x55})
        awkward.insert(awkward.end(), 8, value);
    return {programFile("FIRST", randomBytes(90, 1), randomBytes(20, 2)),
            memoryFile("", 0x3000, awkward)};
}

bool same(const std::vector<TapeFile>& one, const std::vector<TapeFile>& other) {
    return std::ranges::equal(one, other, sameContent);
}

QString summary(const std::vector<TapeFile>& files) {
    QStringList words;
    for (const TapeFile& file : files) {
        std::string word = static_cast<char>(file.type) + file.name() + ':';
        for (const TapeBlock& block : file.blocks)
            word += "gdlcm"[static_cast<int>(block.state)];
        words << word.c_str();
    }
    return words.join(' ');
}

/// Cells cut to a few samples at 48 kHz, with only the high parts telling the bits, behind the
/// shortest leader that the original takes.
machine::TapeSignal fastSignal(const TapeFile& file) {
    machine::TapeSignal signal;
    Ticks sample = 2400;
    const auto pulse = [&](int high, int low) {
        for (const int samples : {high, low}) {
            signal.edges.push_back(sample * ticksPerSecond / 48'000 - 10);
            sample += samples;
        }
    };
    for (int count = 0; count < 24; ++count)
        pulse(5, 4);
    pulse(2, 3), pulse(2, 3);
    Bytes bytes = encodeTapeFile(file);
    bytes.insert(bytes.begin(), 0x55);
    for (const Byte value : bytes)
        for (int bit = 7; bit >= 0; --bit) {
            const bool one = (value >> bit & 1) != 0;
            pulse(one ? 3 : 1, 2), pulse(one ? 1 : 3, bit == 0 ? 12 : 4);
        }
    pulse(5, 4);
    signal.length = signal.edges.back() + 100'000;
    return signal;
}

}  // namespace

class TapeTest : public QObject {
    Q_OBJECT

    test::ScratchFolder scratch_;

private slots:
    void encodesTheExampleOfTheReference() {
        const Bytes bytes = encodeTapeFile(memoryFile("ABC", 0x3000, Bytes{1, 2, 3, 4}));
        QCOMPARE(QByteArray(asText(bytes).data(), std::ssize(bytes)).toHex(),
                 "3100035f4142433700025d0030390004510102030461");
    }

    void readsTheRecordedTapes() {
        QCOMPARE(summary(readTapeFiles(recorded("count.wav"))), "0COUNT:ggg");
        QCOMPARE(summary(readTapeFiles(recorded("slow.wav"))), "0SLOW:ggg");
        QCOMPARE(summary(readTapeFiles(recorded("mixed.wav"))),
                 "0FIRST:ggg 1CODE:ggg 2INTS:ggg 2REALS:ggg 2WORDS:ggg 0LAST:ggg");
        QCOMPARE(summary(readTapeFiles(recorded("damaged.wav"))),
                 "0SUM:gdg 0LEN:glm 0CUT:gcm 0NAM:dgg 0BIG:gcm $ODD:ggg ANEW:ggg 0GOOD:ggg");
        // The cases must try the firmware on these signals as they are.
        for (const char* name : {"count.wav", "slow.wav", "mixed.wav", "damaged.wav"})
            QVERIFY2(!loadTape(recorded(name)).restored, name);
    }

    void daiFilesHoldSeveralFilesAndSurviveDamage() {
        const std::string path = scratch_("two.DAI");
        writeTapeFiles(path, someFiles());
        const Bytes whole = readFile(path, 1000);
        const auto reread = [&](const auto& change) {
            Bytes bytes = whole;
            change(bytes);
            writeFile(path, bytes);
            return summary(readTapeFiles(path));
        };
        QVERIFY(same(readTapeFiles(path), someFiles()));
        QVERIFY(same(filesOn(loadTape(path).signal), someFiles()));
        QCOMPARE(reread([](Bytes& bytes) { bytes.insert(bytes.end(), 100, 0x1A); }),
                 "0FIRST:ggg 1:ggg");
        QCOMPARE(reread([](Bytes& bytes) { bytes[20] ^= 1; }), "0FIRST:gdg 1:ggg");
        QCOMPARE(reread([](Bytes& bytes) { bytes[10] ^= 1; }), "0FIRST:glm 1:ggg");
        QCOMPARE(reread([](Bytes& bytes) { bytes.resize(bytes.size() - 5); }), "0FIRST:ggg 1:ggc");
        QVERIFY(errorOf([&] {
                    return reread([](Bytes& bytes) { bytes.clear(); });
                }).contains("not a .dai tape"));
    }

    void damageIsNeverWrittenAsSound() {
        writeTapeFiles(scratch_("copy.dai"), readTapeFiles(recorded("damaged.wav")));
        QCOMPARE(summary(readTapeFiles(scratch_("copy.dai"))),
                 "0SUM:gdg 0LEN:gdd 0CUT:gdd 0NAM:dgg 0BIG:gdd $ODD:ggg ANEW:ggg 0GOOD:ggg");
    }

    void wavHasThePulsesThatADaiNeeds() {
        writeTapeFiles(scratch_("new.wav"), someFiles());
        AudioReader audio(scratch_("new.wav"));
        QCOMPARE(audio.sampleRate(), 44'100);
        std::set<int> pulses;
        int length = 0;
        for (auto samples = audio.read(); !samples.empty(); samples = audio.read())
            for (const float sample : samples)
                sample > 0.75F ? void(++length) : void(pulses.insert(std::exchange(length, 0)));
        QCOMPARE(pulses, (std::set{0, 9, 13, 21}));
        QVERIFY(same(readTapeFiles(scratch_("new.wav")), someFiles()));
    }

    void theEndOfAFileIsNotTakenForAnother() {
        const auto files = readTapeFiles(test::sourcePath("tests/emulator/media/samples/rays.dai"));
        writeTapeFiles(scratch_("rays.wav"), files);
        QCOMPARE(summary(readTapeFiles(scratch_("rays.wav"))), "0RAYS:ggg");
    }

    void readsAWavWhoseRecorderWasCutOff() {
        const std::string path = scratch_("cut.wav");
        writeTapeFiles(path, someFiles());
        Bytes wav = readFile(path, 10'000'000);
        std::fill_n(wav.begin() + 40, 4, 0);
        writeFile(path, wav);
        QVERIFY(same(readTapeFiles(path), someFiles()));
    }

    void readsWornTapes_data() {
        QTest::addColumn<Wear>("wear");
        QTest::newRow("inverted") << Wear{.gain = -0.7};
        QTest::newRow("very quiet") << Wear{.gain = 0.002, .treble = 3000, .hiss = 0.05};
        QTest::newRow("clipped") << Wear{.gain = 8, .treble = 2500, .bass = 100, .offset = 0.2};
        QTest::newRow("offset") << Wear{.gain = 0.2, .offset = 3};
        QTest::newRow("hum") << Wear{.gain = 0.2, .treble = 3000, .hum = 2.5};
        QTest::newRow("hiss") << Wear{.gain = 0.3, .hiss = 0.4};
        QTest::newRow("lost treble") << Wear{.treble = 1000, .bass = 200, .hiss = 0.01};
        QTest::newRow("fading") << Wear{.treble = 3000, .fade = 0.25, .hiss = 0.05};
        QTest::newRow("dead channel") << Wear{.deadChannels = 1, .hiss = 0.05};
        QTest::newRow("slow, with wow") << Wear{.speed = 0.85, .wow = 0.06};
        QTest::newRow("fast, with wow") << Wear{.speed = 1.15, .wow = 0.06};
        QTest::newRow("written slowly")
            << Wear{.sampleRate = 8000, .gain = 0.3, .speed = 0.3, .hum = 0.5, .hiss = 0.2};
        QTest::newRow("speech") << Wear{.hiss = 0.02, .speech = 1};
        QTest::newRow("8 bits at 11 kHz") << Wear{
            .sampleRate = 11'025, .format = SF_FORMAT_WAV | SF_FORMAT_PCM_U8, .treble = 3000};
        QTest::newRow("floats at 96 kHz")
            << Wear{.sampleRate = 96'000, .format = SF_FORMAT_WAV | SF_FORMAT_FLOAT};
        QTest::newRow("FLAC") << Wear{.format = SF_FORMAT_FLAC | SF_FORMAT_PCM_24,
                                      .deadChannels = 2};
        QTest::newRow("everything") << Wear{.sampleRate = 44'100,
                                            .deadChannels = 1,
                                            .gain = -0.05,
                                            .speed = 1.15,
                                            .wow = 0.06,
                                            .treble = 1800,
                                            .bass = 200,
                                            .fade = 0.25,
                                            .offset = 1,
                                            .hum = 0.4,
                                            .hiss = 0.04,
                                            .speech = 1};
    }
    void readsWornTapes() {
        QFETCH(Wear, wear);
        const Tape fresh = makeTape(someFiles());
        const std::string path = scratch_("worn.wav");
        for (const unsigned seed : {1, 2}) {
            writeWornTape(path, fresh.signal, wear, seed);
            const std::vector<TapeFile> files = readTapeFiles(path);
            QCOMPARE(summary(files), "0FIRST:ggg 1:ggg");
            QVERIFY(same(files, fresh.files));
            QVERIFY(std::abs(files[1].end * wear.speed - fresh.files[1].end) < 0.05);
        }
        conformance::TestMachine dai;
        const std::string output = dai.script("play " + path + "\ntype UT\ntype R\ndump 300B 300D");
        QVERIFY2(output.ends_with("300B: FF 55 55\n"), output.c_str());
    }

    void readsFastTapesAndPlaysThemAtNormalSpeed() {
        const std::vector files{someFiles()[0]};
        for (const double gain : {0.9, -0.9}) {
            writeWornTape(scratch_("fast.wav"), fastSignal(files[0]),
                          {.sampleRate = 48'000, .gain = gain}, 0);
            const Tape tape = loadTape(scratch_("fast.wav"));
            QVERIFY(same(tape.files, files));
            QVERIFY(tape.signal == makeTape(files).signal);
        }
    }

    void aDropOutCostsOneBlock() {
        const Tape fresh = makeTape(someFiles());
        for (const auto& [seconds, hiss] : {std::pair(0.03, 0.0), std::pair(0.1, 0.1)}) {
            writeWornTape(scratch_("hole.wav"), fresh.signal,
                          {.hiss = hiss, .dropOutAt = 3.5, .dropOutFor = seconds}, 1);
            const std::vector<TapeFile> files = readTapeFiles(scratch_("hole.wav"));
            QCOMPARE(files.size(), 2U);
            QVERIFY(files[0].body() == fresh.files[0].body() &&
                    sameContent(files[1], fresh.files[1]));
            QCOMPARE(damageOf(files[0]).size(), 1U);
            QVERIFY(damageOf(files[0])[0].starts_with(
                "program \"FIRST\" is damaged in its program block at 0:03.0"));
        }
    }

    void convertingAWornTapeRestoresIt() {
        const std::string worn = scratch_("worn.flac"), restored = scratch_("restored.wav");
        writeWornTape(
            worn, makeTape(someFiles()).signal,
            {.format = SF_FORMAT_FLAC | SF_FORMAT_PCM_16, .gain = -0.2, .speed = 1.15, .hum = 2.5},
            3);
        QVERIFY(loadTape(worn).restored);
        QCOMPARE(QProcess::execute(test::programPath("dai").c_str(),
                                   {"convert", worn.c_str(), restored.c_str()}),
                 0);
        const Tape tape = loadTape(restored);
        QVERIFY(!tape.restored && same(tape.files, someFiles()));
    }

    void restoringKeepsACustomLoadersSignal() {
        machine::TapeSignal signal = makeTape({someFiles()[1]}).signal;
        const std::size_t standardEdges = signal.edges.size();
        for (const Byte value : randomBytes(3000, 5))
            signal.append(signal.edges.size() % 2 == 0, 400 + 4 * value);
        writeTape(scratch_("custom.wav"), signal);
        const Tape tape = loadTape(scratch_("custom.wav"));
        QCOMPARE(summary(tape.files), "1:ggg");
        QVERIFY(tape.signal.edges.size() >= standardEdges + 3000);
    }

    void refusesWhatIsNoTape() {
        writeFile(scratch_("text.wav"), asBytes("10 PRINT \"THIS IS NO RECORDING\""));
        QVERIFY(errorOf([&] {
                    return loadTape(scratch_("text.wav"));
                }).contains("text.wav: error: the recording cannot be read"));
        QVERIFY(errorOf([&] {
                    return loadTape(scratch_("absent.flac"));
                }).contains("absent.flac: error:"));
        QVERIFY(errorOf([&] {
                    writeTapeFiles(scratch_("a.mp3"), someFiles());
                }).contains(".wav or .dai"));
        writeWornTape(scratch_("talk.wav"), {{}, 5 * ticksPerSecond}, {.hiss = 0.1, .speech = 1},
                      1);
        QVERIFY(readTapeFiles(scratch_("talk.wav")).empty());
    }

    void commandListsFilesAndReportsDamage() {
        QProcess dai;
        dai.start(test::programPath("dai").c_str(), {"tape", recorded("damaged.wav").c_str()});
        QVERIFY(dai.waitForFinished());
        QCOMPARE(dai.exitCode(), 1);
        QVERIFY(dai.readAllStandardOutput().simplified().contains(
            "program \"NAM\" 14 - bad checksum, ok, ok"));
        QVERIFY(dai.readAllStandardError().contains(
            "error: program \"CUT\" is damaged in its program block at 0:04.7: cut short"));
    }
};

QTEST_GUILESS_MAIN(TapeTest)
#include "tape_test.moc"
