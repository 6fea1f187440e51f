#include "app/inspectors/memory/heat.h"
#include "app/inspectors/memory/meanings.h"
#include "common/files.h"
#include "emulator/qt/screen_widget.h"
#include "tests/app/support/memory_window.h"
#include "tests/app/support/mode_facts.h"
#include "tests/app/support/pointer_rows.h"
#include "tests/app/support/wild_memory.h"

#include <QApplication>
#include <QComboBox>

using namespace dai;
using namespace dai::app;
using namespace dai::test;

#define CONTAINS(text, part) QVERIFY2(QString(text).contains(part), qPrintable(text))

namespace {

constexpr auto basicSource = "10 CLEAR 1000:DIM S%(9),N$(1)\n"
                             "20 N$(1)=\"ADA\":T$=\"Hi\"+\" there\":S%(3)=258:K%=7\n"
                             "30 GOTO 50\n"
                             "50 PRINT T$\n";
constexpr auto assemblySource = " ORG 300H\n"
                                "START: LXI H,COUNT\n"
                                "SPIN: INR M\n"
                                " LDA LIMIT\n"
                                " JMP SPIN\n"
                                "LIMIT: DB 9\n"
                                "COUNT: DB 0\n";

class PaintCounter : public QObject {
public:
    int paints = 0;

private:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        paints += event->type() == QEvent::Paint ? 1 : 0;
        return false;
    }
};

bool runsFor(TestWindow& w, int frames) {
    const auto until = w.frame().state.frame + frames;
    return eventually([&] { return w.frame().state.frame >= until; });
}

bool isTinted(editor::SourceEditor& source, int line) {
    const long start = source.positionFromLineIndex(line - 1, 0);
    return source.SendScintilla(QsciScintilla::SCI_INDICATORVALUEAT, 24UL, start) != 0;
}

}  // namespace

class MemoryTest : public QObject {
    Q_OBJECT
private slots:
    void followsEveryScreenMode() {
        MemoryWindow w;
        int turn = 0;
        for (const ModeFacts& mode : everyMode) {
            const QString source = "10 MODE %1:POKE #F4,%2\n20 GOTO 20\n";
            w.openCopy("m.bas", source.arg(mode.name).arg(++turn).toStdString()).setFocus();
            w.press(Qt::Key_F5);
            QVERIFY(eventually([&] { return w.frame().peek(sysvar::SPARE2) == turn; }));
            CONTAINS(pointerRow(w, "SMODE") + '.', QString("MODE %1.").arg(mode.name));
            QCOMPARE(pointerRow(w, "SCRBOT"),
                     hexWord(mode.bottom) + ' ' + sizeText(0xC000 - mode.bottom) + " of screen");
            CONTAINS(pointerRow(w, "GRC"), QString(" %1").arg(mode.dots));

            Chrome::reveal(w.map);
            w.settle();
            const bool split = QString(mode.name).endsWith('A');
            QCOMPARE(w.extent(Area::free),
                     rangeText(upTo(w.frame().peekWord(sysvar::STBUSE), mode.bottom)));
            QCOMPARE(w.extent(Area::archive), split ? rangeText({mode.bottom, mode.end}) : "");
            QCOMPARE(w.extent(Area::screen), rangeText(upTo(mode.end + 1, 0xC000)));
            w.click(Area::screen);
            CONTAINS(w.meaning(), "#BFFF   Screen, colour line: mode byte");
            CONTAINS(w.partLabels(), mode.dots == 0
                                         ? "24 text rows"
                                         : QString("%1 graphics lines").arg(mode.linesShown));
            QCOMPARE(w.partLabels().contains("|4 text rows"), split);
            CONTAINS(w.goTo("BFEF"), mode.dots == 0
                                         ? "text row 23:"
                                         : QString("line Y=%1:").arg(mode.linesShown - 1));
            QCOMPARE(w.hex.model().indexOf(0xBFEF).data(Qt::EditRole).toInt(),
                     w.frame().peek(0xBFEF));
            QCOMPARE(FaultBanner::faultsOf(w.frame()), QStringList());
        }
    }

    void explainsBasicsMemory() {
        MemoryWindow w;
        QVERIFY(w.shows("\n*"));
        w.settle();
        QCOMPARE(w.extent(Area::heap), "#02EC-#03EB");
        QCOMPARE(w.partLabels(), "No BASIC program");
        QVERIFY(w.run("a.bas", basicSource));
        QCOMPARE(w.extent(Area::heap), "#02EC-#06D3");
        CONTAINS(w.meaning(), "#06D4   Line 10: length of the line  ·  CLEAR 1000");
        QCOMPARE(w.partLabels(), "10|20|30|50");
        CONTAINS(w.goTo("6D7"), "the statement CLEAR");
        CONTAINS(w.map.describe(w.middleOf(Area::heap)), "#02EC-#06D3, 1,000 bytes");

        w.click(Area::heap);
        for (const char* owner : {"S%()|", "N$()|", "N$(1)|", "T$|", "|free"})
            CONTAINS(w.partLabels(), owner);
        w.goTo("s%()");
        QCOMPARE(w.selection(), "#02F0-#0317");
        CONTAINS(w.goTo("2FC"), "S%(3) = 258");
        CONTAINS(w.goTo("T$"), "T$ = \"Hi there\"");
        w.press(Qt::Key_Return);
        CONTAINS(w.meaning(), "Heap, T$");
        w.press(Qt::Key_Left, Qt::AltModifier);
        CONTAINS(w.meaning(), "Symbol T$");

        w.goTo("line 30");
        w.goTo(hexWord(w.hex.selection().last));
        CONTAINS(w.meaning(), "the line number 50");
        w.press(Qt::Key_Return);
        CONTAINS(w.meaning(), "Line 50  ·  PRINT T$");
        w.map.setFocus();
        w.press(Qt::Key_Left);
        CONTAINS(w.meaning(), "Line 30");
        w.press(Qt::Key_Down);
        CONTAINS(w.meaning(), "Symbol S%()");
        CONTAINS(w.goTo("nowhere"), "is no address");
    }

    void namesRunsOfPartsWhenThereAreMany() {
        MemoryWindow w;
        std::string source;
        for (int line = 1; line <= 500; ++line)
            source += std::to_string(line * 10) + " A=A+1\n";
        QVERIFY(w.run("long.bas", source));
        QVERIFY(w.partLabels().startsWith("10-"));
        for (const MapView::Cell& cell : w.map.drawing().parts)
            QVERIFY(cell.vacant || cell.right - cell.left > 20);
        QTest::mouseClick(&w.map, Qt::LeftButton, {}, w.map.partBand().center());
        CONTAINS(w.meaning(), "A=A+1");
    }

    void showsCodeHeatAndTheStack() {
        MemoryWindow w;
        w.trigger("memory/heat");
        w.openCopy("a.asm", assemblySource).setFocus();
        w.press(Qt::Key_F5);
        const auto heat = [&](Access access, Address at) {
            return heatOf(w.frame(), access, {at, at});
        };
        QVERIFY(eventually([&] { return heat(writeAccess, 0x30B) == hottest; }));
        w.settle();
        QCOMPARE(w.partLabels(), "START|SPIN|LIMIT|COUNT");
        CONTAINS(w.goTo("spin+1"), "a.asm, line 4: LDA 030AH");
        QCOMPARE(heat(executeAccess, 0x303), hottest);
        QCOMPARE(heat(readAccess, 0x30A), hottest);
        QCOMPARE(heat(writeAccess, 0x30A), 0);
        const QImage shown = w.hex.viewport()->grab().toImage();
        const QRgb written = shown.pixel(w.hex.cellOf(0x30B).topLeft());
        const QRgb executed = shown.pixel(w.hex.cellOf(0x303).topLeft());
        QVERIFY(qRed(written) > qGreen(written) + 50 && qGreen(executed) > qRed(executed) + 50);
        QVERIFY(eventually([&] { return heat(executeAccess, 0x300) < hottest; }));
        pointerRow(w, "HEAP");
        QVERIFY(eventually([&] { return !w.frame().traffic; }));

        Chrome::reveal(w.map);
        w.trigger("memory/heat");
        QVERIFY(w.run("deep.asm", " MVI A,60\nDOWN: DCR A\n CNZ DOWN\n RET\n"));
        QVERIFY(w.map.drawing().highWater <= stackEnd - 120);
        w.click(Area::stack);
        QCOMPARE(w.partLabels(), "never reached|used before|in use");
    }

    void showsCodeBySection() {
        MemoryWindow w;
        QVERIFY(w.run("far.asm", " BANK ram,5000H,5FFFH\n SECTION ram,5000H\nMAIN: NOP\nDONE: RET\n"
                                 " SECTION ram,5010H\nTABLE: DB 1,2\n"));
        QCOMPARE(w.extent(Area::code), "#5000-#5011");
        QCOMPARE(w.extent(Area::reserved), "#02EC-#4FFF");
        w.click(Area::code);
        QCOMPARE(w.partLabels(), "MAIN|TABLE");
    }

    void linksTheEditorAndTheViews() {
        MemoryWindow w;
        QVERIFY(w.run("a.bas", basicSource));
        editor::SourceEditor& source = w.editor();
        source.goTo(3, 1);
        QVERIFY(eventually([&] { return w.meaning().contains("Line 30  ·  GOTO 50"); }));
        const auto selects = [&](const char* name, int length, const QString& meaning) {
            const auto column = static_cast<int>(source.text(1).indexOf(name));
            source.setSelection(1, column, 1, column + length);
            return eventually([&] { return w.meaning().contains(meaning); });
        };
        QVERIFY(selects("K%", 1, "K% = 7"));
        QVERIFY(selects("T$", 2, "Hi there"));
        QVERIFY(selects("%=7", 2, "K% = 7"));
        QVERIFY(selects("S%", 2, "Heap, S%()"));

        source.insertAt("5 REM MOVES THE REST DOWN\n", 0, 0);
        source.goTo(1, 1);
        w.settle();
        w.goTo("line 50");
        QVERIFY(isTinted(source, 5) && !isTinted(source, 4));
        w.press(Qt::Key_F12);
        QCOMPARE(source.cursorLocation().line, 5);

        editor::SourceEditor& code =
            w.openCopy("b.asm", " ORG 300H\n NOP\nHERE: LXI H,CELL\n RET\nCELL: DB 1\n");
        code.setFocus();
        QVERIFY(w.runToEnd());
        code.goTo(3, 1);
        QVERIFY(eventually([&] { return w.selection() == "#0301-#0303"; }));
        code.setSelection(2, 12, 2, 16);
        QVERIFY(eventually([&] { return w.selection() == "#0305"; }));

        auto& table = w.find<QTableView>("pointers/table");
        w.goTo("2A6");
        pointerRow(w, "SCRBOT");
        QCOMPARE(table.currentIndex().data().toString(), "SCRBOT");
        QTest::keyClick(&table, Qt::Key_Up);
        QCOMPARE(w.selection(), "#02A3-#02A4");
        QTest::keyClick(&table, Qt::Key_Return);
        QCOMPARE(w.hex.cursorAddress(), w.frame().peekWord(sysvar::STBUSE));
        QVERIFY(w.hex.hasFocus());
    }

    void editsFindsLoadsAndSaves() {
        MemoryWindow w;
        QVERIFY(w.run("a.bas", basicSource));
        w.poke(0x5000, {0, 0, 0, 0});
        w.goTo("5000");
        w.type("c3x7f");
        w.press(Qt::Key_Insert);
        w.type("Qz");
        w.press(Qt::Key_Insert);
        w.settle();
        const Atlas& atlas = w.hex.model().atlas();
        QCOMPARE(hexBytes(atlas.peek({0x5000, 0x5003})), "C3 7F 51 7A");
        QCOMPARE(w.hex.model().glowAt(0x5001), ChangeClock::brightest);
        QCOMPARE(w.hex.model().glowAt(0x5004), 0);
        w.press(Qt::Key_Z, Qt::ControlModifier);
        w.settle();
        QCOMPARE(w.frame().peek(0x5003), 0);
        w.goTo("C000");
        w.type("0");
        CONTAINS(w.meaning(), "#C000 is not RAM");

        w.enter("memory/pattern", "c3 7F,51");
        QCOMPARE(w.selection(), "#5000-#5002");
        w.enter("memory/pattern", "hi THERE");
        CONTAINS(w.meaning(), "Screen, text row");
        w.press(Qt::Key_F3);
        CONTAINS(w.meaning(), "Heap");
        w.enter("memory/pattern", "no such words");
        CONTAINS(w.meaning(), "nowhere in memory");

        w.goTo("5000..5002");
        w.press(Qt::Key_C, Qt::ControlModifier);
        const ChooseFile saved(w.path("three.bin"));
        w.trigger("memory/save");
        QCOMPARE(hexBytes(readFile(w.path("three.bin").toStdString(), 9)), "C3 7F 51");
        w.goTo("6000");
        w.trigger("memory/paste");
        w.goTo("6003");
        const ChooseFile loaded(w.path("three.bin"));
        w.trigger("memory/load");
        w.settle();
        QCOMPARE(hexBytes(atlas.peek({0x6000, 0x6005})), "C3 7F 51 C3 7F 51");
        w.goTo("BFFE");
        const ChooseFile tooLong(w.path("three.bin"));
        const Answer refusal("OK");
        w.trigger("memory/load");
        CONTAINS(refusal.question, "do not fit");
    }

    void looksAtBanksAndPortsWithoutDisturbingThem() {
        MemoryWindow w;
        w.poke(0x5000, {0});
        const machine::MachineState before = w.frame().state;
        for (unsigned bank = 0; bank < machine::bankCount; ++bank) {
            w.find<QComboBox>("memory/bank").setCurrentIndex(static_cast<int>(bank) + 1);
            for (Address address = bankedRomStart; address < romEnd; address += 0x111)
                QCOMPARE(w.hex.model().indexOf(address).data(Qt::EditRole).toInt(),
                         w.frame().firmware->at(address, bank));
        }
        for (const char* port : {"FB00", "FC00", "FD00", "FE00", "FFF0"}) {
            w.goTo(port);
            w.hex.grab();
        }
        QCOMPARE(pointerRow(w, "TICTX"), "– cannot be read");
        QVERIFY(w.frame().state == before);
    }

    void stopsAtAWatchpointAndFindsWhoWrote() {
        MemoryWindow w;
        w.openCopy("a.bas",
                   "10 POKE #5000,7\n20 IF PEEK(#5001)=0 GOTO 20\n30 POKE #5002,1\n40 GOTO 40\n")
            .setFocus();
        w.press(Qt::Key_F5);
        QVERIFY(eventually([&] { return w.frame().peek(0x5000) == 7; }));
        w.goTo("5002");
        w.trigger("memory/watchWrites");
        w.goTo("5001");
        w.type("01");
        QVERIFY(eventually([&] { return w.frame().paused(); }));
        CONTAINS(pointerRow(w, "CURRNT"), "Line 30");
        Chrome::reveal(w.map);
        w.goTo("5000");
        w.trigger("memory/whoWrote");
        QVERIFY(eventually([&] { return pointerRow(w, "CURRNT").contains("Line 10"); }));
    }

    void listsFiltersAndPinsEveryPublicVariable() {
        const QTemporaryDir profile;
        const auto names = [](TestWindow& w) {
            QStringList listed;
            for (const auto& row : w.find<PointersModel>().rows())
                listed << row.value(PointersModel::nameColumn, row.first() + ':');
            return listed;
        };
        {
            TestWindow w({}, profile.path());
            QVERIFY(w.shows("\n*"));
            QCOMPARE(pointerRow(w, "STBUSE"), "#03EE 44,898 bytes free");
            QCOMPARE(pointerRow(w, "COLMT"), "88 90 A0 B8 COLORT 8 0 0 8");
            CONTAINS(pointerRow(w, "RST7V"), "through I7USA");
            CONTAINS(pointerRow(w, "CURSOR"), "text row 22, column 1");
            for (const SystemVariable& variable : systemVariables())
                QCOMPARE(names(w).count(fromUtf8(variable.name)), 1);

            auto& table = w.find<QTableView>("pointers/table");
            w.find<QLineEdit>("pointers/filter").setText("frames cursor");
            QCOMPARE(names(w), QStringList({"Interrupts:", "CTIMR"}));
            const QModelIndex value = table.model()->index(1, PointersModel::valueColumn);
            QVERIFY(eventually([&] { return value.data(Qt::BackgroundRole).isValid(); }));
            table.setFocus();
            w.press(Qt::Key_F, Qt::ControlModifier);
            w.press(Qt::Key_Down);
            w.press(Qt::Key_Space);
            w.find<QLineEdit>("pointers/filter").setText("#02a5");
            QCOMPARE(names(w), QStringList({"Pinned:", "CTIMR", "BASIC's memory:", "SCRBOT"}));
        }
        TestWindow w({}, profile.path());
        pointerRow(w, "CTIMR");
        QCOMPARE(names(w).first(2), QStringList({"Pinned:", "CTIMR"}));
    }

    void flagsImpossibleArrangements() {
        MemoryWindow w;
        QVERIFY(w.run("a.bas", basicSource));
        const auto faultAfter = [&](Address address, const Bytes& bytes) {
            const Bytes before = w.hex.model().atlas().peek(upTo(address, address + bytes.size()));
            w.poke(address, bytes);
            const QString fault = w.fault();
            w.poke(address, before);
            return fault + w.fault();
        };
        QCOMPARE(faultAfter(sysvar::STBUSE, {0x00, 0xB4}),
                 "The symbol table runs into the screen: STBUSE #B400 is above SCRBOT #B350.");
        for (const auto& [address, byte, words] :
             {std::tuple<Address, Byte, const char*>{0x29C, 0x01, "over the system variables"},
              {0x29C, 0x20, "begins past its own end"},
              {0x29D, 0x00, "HEAP + HSIZE"},
              {0x6D4, 0xF0, "The program is damaged"},
              {0x2EC, 0x70, "The heap is damaged"}}) {
            const QString fault = faultAfter(address, {byte});
            CONTAINS(fault, words);
        }
        w.openCopy("b.bas", "10 POKE #2A6,#BF\n20 GOTO 20\n").setFocus();
        w.press(Qt::Key_F5);
        QVERIFY(eventually([&] { return w.fault().contains("may grow into the screen"); }));
    }

    void findsNoFaultInEditing() {
        MemoryWindow w;
        QVERIFY(w.run("a.bas", basicSource));
        w.bench().screen.setFocus();
        w.type("EDIT\n");
        QVERIFY(w.shows("50      PRINT T$"));
        w.settle();
        QVERIFY(w.extent(Area::editBuffer).startsWith("#02EC-"));
        QCOMPARE(FaultBanner::faultsOf(w.frame()), QStringList());
    }

    void paintsNothingAtThePrompt() {
        MemoryWindow w;
        QVERIFY(w.run("a.bas", basicSource));
        QVERIFY(eventually([&] { return w.hex.model().glowAt(w.hex.cursorAddress()) == 0; }));
        PaintCounter counter;
        w.hex.viewport()->installEventFilter(&counter);
        w.find<QLabel>("memory/meaning").installEventFilter(&counter);
        // A late layout or the last of a glow may still paint, but then it has to stop.
        QVERIFY(eventually([&] {
            counter.paints = 0;
            return runsFor(w, 35) && counter.paints == 0;
        }));
        QVERIFY(w.find<PointersModel>().rows().empty());
    }

    void survivesRandomMemoryAndWildPointers() {
        MemoryWindow w;
        QVERIFY(w.run("a.bas", basicSource));
        w.trigger("memory/heat");
        const machine::MachineState sound = w.frame().state;
        const Atlas& atlas = w.hex.model().atlas();
        for (unsigned seed = 0; seed < 18; ++seed) {
            showScrambled(w, sound, seed);
            QVERIFY(!pointerRow(w, "TXTBGN").isEmpty());
            w.find<QTableView>("pointers/table").grab();
            Chrome::reveal(w.map);
            QVERIFY(eventually([&] { return atlas.frame().state == w.frame().state; }));
            std::mt19937 random(seed);
            int next = 0;
            for (const Region& region : std::vector(atlas.regions())) {
                for (const Part& part : atlas.partsAround(region.range.first)) {
                    QCOMPARE(part.range.first, next);
                    QVERIFY(part.range.last >= part.range.first);
                    next = part.range.last + 1;
                }
                QCOMPARE(next, region.range.last + 1);
                for (int probe = 0; probe < 40; ++probe) {
                    const auto size = static_cast<unsigned>(sizeOf(region.range));
                    const auto at = static_cast<Address>(region.range.first + random() % size);
                    QVERIFY(!meaningAt(atlas, at).text().isEmpty());
                }
                w.goTo(hexWord(region.range.first));
                w.map.parentWidget()->grab();
                QVERIFY(!w.map.describe(w.map.partBand().center()).isEmpty());
                w.trigger("memory/follow");
            }
            QCOMPARE(next, addressCount);
        }
    }
};

QTEST_MAIN(MemoryTest)
#include "memory_test.moc"
