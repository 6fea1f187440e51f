// Runs each of resources/examples, and the programs that the manual teaches with.
#include "common/text_file.h"
#include "emulator/control/script_reports.h"
#include "emulator/control/script_runner.h"
#include "emulator/machine/picture.h"
#include "program/export.h"
#include "tests/emulator/control/bench.h"
#include "tests/program/buffers.h"
#include "tests/support/paths.h"

#include <QDir>
#include <QRegularExpression>
#include <QTest>

#include <bit>
#include <set>

using namespace dai;
using namespace dai::test;
using machine::Key;

namespace {

QString textOf(const QString& path) {
    return QString::fromStdString(readSource(sourcePath(path.toStdString())));
}

QString exampleText(const QString& file) { return textOf("resources/examples/" + file); }

/// An example that has been started, perhaps after the change that its comments invite.
struct Example : Bench {
    explicit Example(const QString& file, const char* from = "", const char* to = "") {
        const auto reader = [&](const std::string& path) {
            return exampleText(path.c_str()).replace(from, to).toStdString();
        };
        start(program::build({{file.toStdString()}}, {.reader = reader}));
    }

    [[nodiscard]] machine::Picture picture() const {
        return machine::drawPicture(machine.state().ram, machine.firmware()->font);
    }
    [[nodiscard]] std::set<int> colours() const {
        const Bytes pixels = picture().pixels;
        return {pixels.begin(), pixels.end()};
    }
    [[nodiscard]] QString text() const { return machine::screenText(machine.state().ram).c_str(); }
    [[nodiscard]] Byte at(const char* label) const {
        return machine.peek(program.findLabel(label)->value);
    }
    void press(Key key) {
        (void)control::pressKeys(machine, {&key, 1}, 4, [this] { return run(1), true; });
    }
};

/// The colour of a dot in MODE 5A or 6A, or with a `size` of 2 in 3A or 4A.
int dot(const machine::Picture& picture, int x, int y, int size = 1) {
    return picture.at((8 + x) * 3 * size, 28 + 212 - (y + 1) * size);
}

/// The periods that a channel takes, one after the other.
struct Melody {
    void listen(const QString& report, int channel) {
        const auto line = report.section('\n', channel, channel).split(' ');
        volumes.insert(line[3].toInt());
        if (const int period = line.value(7).toInt(); period && !periods.endsWith(period))
            periods.append(period);
    }
    QList<int> periods;
    std::set<int> volumes;
};

}  // namespace

class ProgramsTest : public QObject {
    Q_OBJECT
private slots:
    void allAreListedCleanAndTested() {
        QStringList unlisted =
            QDir(sourcePath("resources/examples").c_str()).entryList({"*.bas", "*.asm"});
        for (const QString& file : unlisted) {
            for (const QString& line : exampleText(file).split('\n'))
                QVERIFY2(line.size() <= 80, qPrintable(line));
        }
        for (const QString& row : exampleText("examples.tsv").trimmed().split('\n').mid(1)) {
            const QString file = row.section('\t', 0, 0);
            QCOMPARE(row.count('\t'), 3);
            QCOMPARE(headlines(Example(file).program.diagnostics).c_str(), "");
            QVERIFY(metaObject()->indexOfSlot(qPrintable(file.section('.', 0, 0) + "()")) >= 0);
            unlisted.removeOne(file);
        }
        QCOMPARE(unlisted, QStringList{"automaton.asm"});
    }

    void lines() {
        Example star("lines.bas");
        QVERIFY(star.finish(200).endsWith("line 30.\n"));
        QCOMPARE(star.colours(), (std::set{0, 3, 14, 15}));
        QVERIFY(dot(star.picture(), 168, 210) != 0);
        for (const char* arms : {"ARMS=3", "ARMS=5", "ARMS=12"}) {
            Example changed("lines.bas", "ARMS=7", arms);
            QVERIFY(changed.finish().endsWith("line 30.\n") && changed.picture() != star.picture());
        }
    }

    void sunset() {
        Example e("sunset.bas");
        QVERIFY(e.finish().startsWith("For another sky"));
        QCOMPARE(e.colours(), (std::set{0, 1, 2, 3, 4, 9, 10, 12, 14, 15}));
        const machine::Picture picture = e.picture();
        for (int x = 122; x <= 214; ++x)
            QCOMPARE(dot(picture, x, 110), 14);
        QCOMPARE(dot(picture, 5, 72), 0);
    }

    void mosaic() {
        Example e("mosaic.bas");
        QVERIFY(e.finish().startsWith("1092 tiles"));
        QCOMPARE(e.colours().size(), 16U);
        const machine::Picture picture = e.picture();
        for (int y = 0; y < 13; ++y) {
            for (int x = 0; x < 21; ++x)
                QCOMPARE(dot(picture, 171 + 8 * x, 108 + 8 * y),
                         dot(picture, 163 - 8 * x, 100 - 8 * y));
        }
        for (const char* formula : {"X*Y/4", "(X IXOR Y)", "(X IAND Y)+X/2"}) {
            Example changed("mosaic.bas", "(X*X+Y*Y)/24+(X IXOR Y)/2", formula);
            QVERIFY(changed.finish().startsWith("1092") && changed.picture() != picture);
        }
    }

    void tunnel() {
        Example e("tunnel.bas");
        e.run(300);
        const auto dots = [&e] { return control::dumpReport(e.machine, 0x65F0, 0xBFEF); };
        const std::string drawn = dots();
        std::set<int> shown;
        for (int frame = 0; frame < 20; ++frame, e.run(1))
            shown.insert(dot(e.picture(), 5, 60));
        QCOMPARE(shown, (std::set{1, 9, 12}));
        QVERIFY(dots() == drawn);
        e.press(Key::space);
        QCOMPARE(e.finish(100), "");
        QCOMPARE(e.ending(), "");
    }

    void plot() {
        Example e("plot.bas");
        QCOMPARE(e.finish(), "The function is in line 80.\n");
        const machine::Picture picture = e.picture();
        QCOMPARE(dot(picture, 167, 20 + 6 * 11 + 105), 14);  // The peak,
        for (int y = 175; y < 185; ++y)
            QCOMPARE(dot(picture, 167, y), 0);  // and nothing shows through it.
        Example changed("plot.bas", "COS(9*SQR(R))/(1+8*R)", "SIN(5*X)*COS(4*Y)/3");
        QVERIFY(changed.finish().startsWith("The function") && changed.picture() != picture);
    }

    void tree() {
        Example e("tree.bas");
        QCOMPARE(e.finish(), "Every branch is a smaller tree.\n");
        QCOMPARE(dot(e.picture(), 168, 30), 7);
        const auto blossom = std::ranges::count(e.picture().pixels, 11) / 3;
        QVERIFY(blossom > 256 * 6 && blossom <= 256 * 9);
    }

    void text() {
        Example e("text.bas");
        e.finish();
        QVERIFY(e.text().contains("@  A  B  C  D  E  F  G  H  I  J  K  L  M  N  O"));
        QCOMPARE(e.colours(), (std::set{0, 1, 3, 5, 9, 10, 11, 12, 13, 14, 15}));
    }

    void music() {
        Example e("music.bas");
        std::array<Melody, 3> voices;
        int frames = 0;
        for (e.run(20); e.runner.busy() && frames < 3000; ++frames, e.run(1)) {
            const QString report = control::soundReport(e.machine.state().devices).c_str();
            for (int channel = 0; channel < 3; ++channel)
                voices[channel].listen(report, channel);
        }
        QVERIFY2(frames > 192 * 10 && frames < 192 * 11 + 100, "the beat is kept");
        QCOMPARE(voices[0].periods.first(3), (QList{2702, 3030, 3401}));  // F sharp, E, D.
        QCOMPARE(voices[1].periods.first(3), (QList{13604, 18180, 16192}));
        QCOMPARE(voices[2].periods.first(60), voices[0].periods.first(60));
        QVERIFY(std::ranges::all_of(voices, [](auto& voice) { return voice.volumes.size() > 4; }));
        e.finish();
        QCOMPARE(e.ending(), "");
    }

    void snake() {
        Example e("snake.bas");
        e.run(1500);
        QVERIFY(e.text().contains(QRegularExpression(R"(SCORE 1\d)")));
        e.run(20'000);  // Through crashes of the autopilot.
        QVERIFY(e.runner.busy() && !e.text().contains("BEST 0"));
        while (!e.text().contains("SCORE 1 "))
            e.run(1);

        e.press(Key::right);
        e.run(40);
        QVERIFY(e.text().startsWith("SCORE 0") && !e.text().contains("arrow"));
        for (const Key key : {Key::left, Key::down, Key::left, Key::up})  // It cannot turn back.
            e.press(key), e.run(10);
        e.run(200);
        QVERIFY(e.text().contains("GAME OVER"));
        e.press(Key::space);
        e.run(40);
        QVERIFY(!e.text().contains("GAME OVER") && e.colours().contains(5));
    }

    void paddles() {
        Example e("paddles.bas");
        machine::Controls& controls = e.machine.controls();
        const auto moveTo = [&](Byte x, Byte y) { controls.paddles = {x, y}, e.run(60); };
        moveTo(160, 144);
        moveTo(192, 144);
        for (const auto& [x, y] : {std::pair{40, 13}, {-40, -13}, {13, -40}, {-13, 40}})
            QCOMPARE(dot(e.picture(), 168 + x, 105 + y), 14);
        controls.buttons[0] = true;
        moveTo(192, 144);
        moveTo(192, 192);
        QCOMPARE(dot(e.picture(), 168 + 52, 105 + 30), 3);
        e.press(Key::space);
        e.run(60);
        QCOMPARE(dot(e.picture(), 168 + 52, 105 + 30), 0);
    }

    void automaton() {
        for (const int rule : {150, 30, 73, 90, 105}) {
            Example e("automaton.bas", "RULE=150", qPrintable(QString("RULE=%1").arg(rule)));
            QVERIFY(e.finish().contains(QRegularExpression(R"(, [3-9]\d times as fast)")));
            const machine::Picture picture = e.picture();
            std::array<int, 162> cells{};
            cells[80] = cells[81] = 1;
            for (int y = 105; y >= 0; --y) {
                const auto old = cells;
                for (int x = 1; x <= 160; ++x) {
                    cells[x] = rule >> (4 * old[x - 1] + 2 * old[x] + old[x + 1]) & 1;
                    QCOMPARE(dot(picture, x - 1, y, 2),
                             (std::array{0, 1, 14, 3}[2 * cells[x] + old[x]]));
                }
            }
        }
    }

    void hello() {
        Example e("hello.asm");
        const QString printed = e.finish();
        QVERIFY(printed.startsWith(QString(20, ' ') + "Hello from the 8080!\n"));
        QCOMPARE(printed.count("Hello"), 19);
        QCOMPARE(e.colours(), (std::set{1, 14}));
    }

    void poster() {
        Example e("poster.asm");
        e.run(100);
        const machine::Ram& ram = e.machine.state().ram;
        std::map<int, QString> textBySize;
        for (const machine::DisplayLine& line : machine::displayList(ram)) {
            QVERIFY(line.sixteenColours() && line.colour == 0x40);  // No line is out of step.
            if (line.text())
                textBySize[line.resolution()] += machine::charactersOf(line, ram).c_str();
        }
        QCOMPARE(textBySize.size(), 4U);
        QCOMPARE(textBySize[1].trimmed(), "four sizes of text");
        QCOMPARE(e.colours().size(), 16U);
        e.press(Key::space);
        QCOMPARE(e.finish(100), "");
        QCOMPARE(e.text().trimmed(), "*");
    }

    void rainbow() {
        Example e("rainbow.asm");
        QVERIFY(e.finish().contains("BASIC is still yours"));
        QVERIFY(e.type("FOR I=1 TO 99:PRINT I*I,:NEXT").contains("9801.0"));
        e.type("CALLM #300");  // It must not chain to itself.
        std::set<int> paper;
        for (int frame = 0; frame < 64; ++frame, e.run(1))
            paper.insert(e.picture().at(0, 150));
        QCOMPARE(paper, (std::set{0, 1, 2, 3, 4, 9}));
    }

    void bricks() {
        Example e("bricks.asm");
        e.run(1000);
        QVERIFY(e.at("demo") == 1 && e.at("score") > 0x10);
        e.press(Key::left);
        e.run(40);
        QVERIFY(e.text().contains("SCORE 0000    BALLS 3") && !e.text().contains("Arrow"));

        // A player who follows the ball, and varies the angle, clears the wall.
        machine::KeyMatrix& keys = e.machine.controls().keys;
        int frames = 0;
        int stills = 0;
        for (; e.at("speed") == 3 && frames < 30'000; ++frames) {
            const int gap = e.at("ball_x") - e.at("bat_x") - 1 - (e.at("aim") & 7) * 3;
            keys.set(Key::left, gap < -2);
            keys.set(Key::right, gap > 2);
            const Byte y = e.at("ball_y");
            e.run(1);
            stills += e.at("ball_y") == y && e.at("rest") == 1;
        }
        keys = {};
        e.run(30);
        QVERIFY2(e.text().contains("SCORE 0096"), qPrintable(e.text()));
        QVERIFY2(stills < frames / 50, "the ball moves in every frame");

        for (frames = 0; frames < 5000 && !e.text().contains("GAME OVER"); frames += 9)
            e.press(Key::left);
        QVERIFY(e.text().contains("BALLS 0"));
        int spriteDots = 0;
        for (Address address = 0x7568; address < 0xBFEF; address += 2)
            spriteDots += (0xBFEE - address) % 90 == 0 ? 0 : std::popcount(e.machine.peek(address));
        QCOMPARE(spriteDots, 0);
        e.press(Key::space);
        e.run(60);
        QVERIFY(e.text().contains("SCORE 0000    BALLS 3"));
        e.press(Key::breakKey);
        QVERIFY(!e.finish(100).contains("[busy]"));
    }

    void tutorial() {
        const QRegularExpression block("```(\\w+)\n(.*?)```",
                                       QRegularExpression::DotMatchesEverythingOption);
        Buffers files;
        std::vector<std::string> pictures;
        program::Program built;
        for (const QRegularExpressionMatch& match : block.globalMatch(textOf("docs/tutorial.md"))) {
            const QString kind = match.captured(1);
            if (kind == "basic" || kind == "asm") {
                files[kind == "asm" ? "flip.asm" : "rays.bas"] = match.captured(2).toStdString();
            } else if (kind != "sh") {
                Bench bench;
                bench.start(built = buildFrom(files, {{"rays.bas"}}));
                QCOMPARE(headlines(built.diagnostics).c_str(), "");
                const QString printed = bench.finish();
                QCOMPARE(printed, kind == "output" ? match.captured(2) : "");
                QVERIFY(bench.screenShows(match.captured(2).trimmed().toStdString()));
                pictures.push_back(control::dumpReport(bench.machine, 0xACE4, 0xBFEF));
            }
        }
        QCOMPARE(pictures.size(), 4U);
        QVERIFY2(pictures[2] == pictures[3], "BASIC and machine code flip alike");

        Bench real;
        const auto onTape = program::selfContainedImage(built.load, "RAYS");
        real.start({.load = {.basic = program::BasicLoad{onTape.content}}});
        QCOMPARE(real.finish(), "FLIPPED FIVE TIMES\n");
        QVERIFY(control::dumpReport(real.machine, 0xACE4, 0xBFEF) == pictures[3]);
    }

    void scriptOfTheReference() {
        const QString page = textOf("docs/reference/scripts.md");
        const auto block = [&page](const QString& kind) {
            return page.section("```" + kind + '\n', 1).section("```", 0, 0);
        };
        const control::Script script = control::parseScript(block("script").toStdString(), "a");
        QVERIFY(script.diagnostics.empty() && !script.commands.empty());
        control::ScriptRunner runner(machine::Machine(Bench().machine.firmware()));
        QVERIFY(runner.boot() && runner.run(script));
        QCOMPARE(runner.takeOutput().c_str(), block("output"));
    }
};

QTEST_APPLESS_MAIN(ProgramsTest)
#include "programs_test.moc"
