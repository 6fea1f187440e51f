#include "app/inspectors/screen/display_list_table.h"
#include "tests/app/support/inspecting.h"
#include "tests/app/support/wild_memory.h"

#include <QApplication>
#include <QLabel>
#include <QMenu>
#include <QToolButton>

using namespace dai;
using namespace dai::test;
using List = app::DisplayListModel;

namespace {

class ScreenWindow : public TestWindow {
public:
    ScreenWindow() {
        trigger("view/screenMode");
        if (!eventually([this] { return window().findChild<QTableView*>("screenMode/list"); }))
            qFatal("The panel was not built");
    }

    [[nodiscard]] QTableView& list() const { return find<QTableView>("screenMode/list"); }
    [[nodiscard]] QWidget& lens() const { return find<QWidget>("screenMode/lens"); }
    [[nodiscard]] QString name() const { return find<QLabel>("screenMode/name").text(); }
    [[nodiscard]] QString facts() const { return find<QLabel>("screenMode/facts").text(); }
    [[nodiscard]] QString pixel() const { return lens().accessibleDescription(); }
    [[nodiscard]] QImage picture() const { return bench().screen.grab().toImage(); }

    /// Runs the statements, and pauses in a loop after them, so that the screen is not split.
    [[nodiscard]] bool draw(const QString& statements) {
        openCopy("test.bas",
                 ("10 " + statements + "\n20 POKE #2000,77\n30 GOTO 30\n").toStdString());
        startProgram(*this);
        if (!eventually([this] { return frame().peek(0x2000) == 77; }))
            return false;
        pauseMachine(*this);
        runFor(*this, 2 * machine::ticksPerFrame);
        return true;
    }

    [[nodiscard]] int rowWith(const QString& pointer) const {
        for (int row = 0; row < list().model()->rowCount(); ++row) {
            if (cellText(list(), row, List::pointers).split(' ').contains(pointer))
                return row;
        }
        return -1;
    }

    /// Puts the lens on a bit of a byte, as another view and then the arrow keys would.
    void lookAt(Address address, int bit) {
        emit bench().links.selected({address, address}, nullptr);
        for (int step = bit; step < 7; ++step)
            QTest::keyClick(&lens(), Qt::Key_Right);
    }
};

QString hex(int address) { return '#' + QString::number(address, 16).toUpper(); }

}  // namespace

class ScreenInspectorTest : public QObject {
    Q_OBJECT
private slots:
    /// The figures are those of docs/reference/screen.md, section 1.
    void explainsEveryGraphicsMode_data() {
        QTest::addColumn<QString>("mode");
        QTest::addColumn<QString>("facts");
        QTest::addColumn<QString>("modeByte");
        QTest::addColumn<int>("lineBytes");
        QTest::addColumn<int>("gre");
        const auto add = [](const char* mode, const char* facts, const char* byte, int bytes,
                            int gre) {
            QTest::newRow(mode) << mode << facts << byte << bytes << gre;
        };
        add("1", "16 colours · 72×65 dots · 1,592 bytes", "83 88 dots, 16 col", 24, 0xB9D7);
        add("2", "4 colours · 72×65 dots · 1,592 bytes", "03 88 dots, 4 col", 24, 0xB9D7);
        add("3", "16 colours · 160×130 dots · 6,012 bytes", "91 176 dots, 16 col", 46, 0xA893);
        add("4", "4 colours · 160×130 dots · 6,012 bytes", "11 176 dots, 4 col", 46, 0xA893);
        add("5", "16 colours · 336×256 dots · 23,072 bytes", "A0 352 dots, 16 col", 90, 0x65EF);
        add("6", "4 colours · 336×256 dots · 23,072 bytes", "20 352 dots, 4 col", 90, 0x65EF);
        add("1A", "16 colours · 72×65 dots · 60×4 text · 2,144 bytes", "83 88 dots, 16 col", 24,
            0xBAF7);
        add("2A", "4 colours · 72×65 dots · 60×4 text · 2,144 bytes", "03 88 dots, 4 col", 24,
            0xBAF7);
        add("3A", "16 colours · 160×130 dots · 60×4 text · 6,564 bytes", "91 176 dots, 16 col", 46,
            0xACE3);
        add("4A", "4 colours · 160×130 dots · 60×4 text · 6,564 bytes", "11 176 dots, 4 col", 46,
            0xACE3);
        add("5A", "16 colours · 336×256 dots · 60×4 text · 23,624 bytes", "A0 352 dots, 16 col", 90,
            0x7567);
        add("6A", "4 colours · 336×256 dots · 60×4 text · 23,624 bytes", "20 352 dots, 4 col", 90,
            0x7567);
    }

    void explainsEveryGraphicsMode() {
        QFETCH(QString, mode);
        QFETCH(QString, facts);
        QFETCH(QString, modeByte);
        QFETCH(int, lineBytes);
        QFETCH(int, gre);
        ScreenWindow w;
        QVERIFY(w.draw("COLORG 0 5 10 15:MODE " + mode + ":DOT 19,7 10"));
        QCOMPARE(w.name(), "MODE " + mode);
        QCOMPARE(w.facts(), facts);
        QCOMPARE(w.rowWith("SCREEN"), 0);
        QCOMPARE(cellText(w.list(), 2, List::colour), "AA unit, R2=10");
        QCOMPARE(w.rowWith("SCTOP"), 4);
        QCOMPARE(cellText(w.list(), 4, List::address), "#BFEF");
        QCOMPARE(rowText(w.list(), 4, List::mode, List::pointers - 1), modeByte + "|40|0|5|10|15");
        QCOMPARE(cellText(w.list(), w.rowWith("GRE"), List::address), hex(gre));
        if (mode.endsWith('A'))
            QCOMPARE(cellText(w.list(), w.rowWith("CHS"), List::mode), "7A 66 chars, 4 col");

        const int first = gre + 8 * lineBytes - 4 - 2 * (19 / 8);
        const Announced announced(w);
        w.lookAt(static_cast<Address>(first), 4);
        QVERIFY2(w.pixel().startsWith("x 19, y 7; 10 orange; " + hex(first) + " bit 4; "),
                 qPrintable(w.pixel()));
        QCOMPARE(announced.range.first, first - 1);
        QCOMPARE(announced.range.last, first);
        QTest::keyClick(&w.lens(), Qt::Key_Up);
        QVERIFY2(w.pixel().startsWith("x 19, y 8; 0 black"), qPrintable(w.pixel()));
    }

    void explainsText() {
        ScreenWindow w;
        QVERIFY(w.draw("COLORT 1 14 0 0:PRINT CHR$(12);\"HELLO\""));
        QCOMPARE(w.name(), "MODE 0");
        QCOMPARE(w.facts(), "4 colours · 60×24 text · 3,248 bytes");
        QCOMPARE(rowText(w.list(), 4, List::address, List::pointers),
                 "#BFEF|24×11|7A 66 chars, 4 col|40|1|14|0|0|SCTOP CHS CURSOR");
        const Announced announced(w);
        clickPixel(w, {4 * 16 + 8, 28 + 9});
        QVERIFY2(w.pixel().startsWith("Column 1, row 23; 1 dark blue; #BFE5 holds #45 \"E\""),
                 qPrintable(w.pixel()));
        QVERIFY(announced.range == (app::MemoryRange{0xBFE2, 0xBFE5}));
    }

    void explainsTheThirdColourOfAField() {
        ScreenWindow w;
        QVERIFY(w.draw("COLORG 0 0 0 0:MODE 1:DOT 2,0 5:DRAW 3,0 7,0 9:DRAW 0,0 1,0 3"));
        w.lookAt(0xB9EB, 7);
        QCOMPARE(w.pixel(), "x 0, y 0; 3 red; #B9EB bit 7; A 0 before the first 1 keeps the "
                            "background to its left.");
        w.lookAt(0xB9EB, 5);
        QCOMPARE(w.pixel(), "x 2, y 0; 5 emerald green; #B9EB bit 5; A 1 is the foreground: the "
                            "high digit of #59.");
        QTest::keyClick(&w.lens(), Qt::Key_Right);
        QCOMPARE(
            w.pixel(),
            "x 3, y 0; 9 middle blue; #B9EB bit 4; A 0 is the background: the low digit of #59.");
    }

    void readsAHandBuiltList() {
        ScreenWindow w;
        w.openCopy("poster.asm", *app::exampleSource("poster.asm"));
        startProgram(w);
        QVERIFY(w.shows("Press a key"));
        QCOMPARE(w.name(), "Hand-built");
        QCOMPARE(rowText(w.list(), 0, List::address, List::colour),
                 "#BFFF|2×16|8F 88 dots, 16 col|40");
        QStringList modes;
        for (int row = 0; row < w.list().model()->rowCount(); ++row)
            modes << cellText(w.list(), row, List::mode);
        QVERIFY(modes.join('|').contains(
            "CF 11 chars, 16 col|DF 22 chars, 16 col|EF 44 chars, 16 col|FF 66 chars, 16 col"));
    }

    void editsShowAtOnceEvenWhilePaused() {
        ScreenWindow w;
        QVERIFY(w.draw("COLORG 0 5 10 15:MODE 2"));
        const auto centre = [&w] { return w.frame().picture->at(500, 150); };
        QCOMPARE(centre(), 0);

        // A register is changed where it is loaded, by a choice in words.
        clickCell(w.list(), 4, List::register0);
        QTest::keyClick(&w.list(), Qt::Key_Return);
        auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
        QVERIFY(menu);
        QCOMPARE(menu->actions()[3]->text(), "3 red");
        QTest::mouseClick(menu, Qt::LeftButton, {},
                          menu->actionGeometry(menu->actions()[3]).center());
        w.settle();
        QCOMPARE(w.frame().peek(0xBFFE), 0x83);
        QCOMPARE(centre(), 3);

        // A clicked line is a row of its own, so that its bytes alone are typed over.
        clickPixel(w, {500, 150});
        const int row = w.list().currentIndex().row();
        QCOMPARE(cellText(w.list(), row, List::lines), "1×4");
        w.window().activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(&w.window()));
        clickCell(w.list(), row, List::colour);
        w.list().setFocus();
        w.type("CE\n");
        QVERIFY(eventually([&] { return centre() == 14; }));
        QCOMPARE(w.frame().picture->at(500, 140), 3);
        QCOMPARE(w.frame().picture->at(500, 200), 14);
        QCOMPARE(cellText(w.list(), row, List::colour), "CE R0=14");
        QVERIFY(!w.list().model()->setData(w.list().model()->index(row, List::mode), "1FF"));

        QTest::keyClick(&w.lens(), Qt::Key_2);
        w.settle();
        QVERIFY2(w.pixel().contains("5 emerald green"), qPrintable(w.pixel()));
    }

    void findsTheStatementThatDrewAPixel_data() {
        QTest::addColumn<QString>("mode");
        QTest::addColumn<int>("address");
        QTest::addColumn<int>("bit");
        QTest::addColumn<int>("line");
        QTest::newRow("four colours") << "2" << 0xBAF7 + 8 * 24 - 8 << 4 << 12;
        QTest::newRow("sixteen colours") << "5" << 0x7567 + 8 * 90 - 8 << 4 << 12;
        QTest::newRow("never drawn") << "2" << 0xBAF7 + 8 * 24 - 8 << 6 << 10;
        QTest::newRow("text") << "2" << 0xBAE7 - 8 << 7 << 16;
    }

    void findsTheStatementThatDrewAPixel() {
        QFETCH(QString, mode);
        QFETCH(int, address);
        QFETCH(int, bit);
        QFETCH(int, line);
        ScreenWindow w;
        // The neighbour shares its bytes, and splitting the screen moves them.
        QVERIFY(w.draw(
            "COLORG 0 5 10 15:MODE " + mode +
            "\n12 DOT 19,7 10\n14 DOT 20,7 10\n15 PRINT CHR$(12);\n16 PRINT \"A\";\n17 PRINT"));
        w.lookAt(static_cast<Address>(address), bit);
        const QString place = w.pixel().section(';', 0, 0);
        w.find<QToolButton>("screenMode/who").click();
        QVERIFY(eventually([&] { return w.frame().state.now < w.frame().latest; }));
        const Address at = w.frame().peekWord(sysvar::CURRNT);
        QCOMPARE(makeWord(w.frame().peek(at), w.frame().peek(static_cast<Address>(at + 1))), line);
        if (line != 10)
            QCOMPARE(w.pixel().section(';', 0, 0), place);
    }

    void overlaysShowOnlyWithThePanel() {
        ScreenWindow w;
        w.trigger("screenMode/beam");
        QVERIFY(w.draw("COLORG 0 5 10 15:MODE 2\n15 POKE #2000,77:DOT 19,7 10:GOTO 15"));
        runFor(w, machine::ticksPerFrame * 3 / 4);
        const QImage plain = w.picture();
        for (const char* overlay : {"lines", "fields", "writes", "beam"}) {
            w.trigger(QString("screenMode/") + overlay);
            QVERIFY2(eventually([&] { return w.picture() != plain; }), overlay);
            w.trigger(QString("screenMode/") + overlay);
            QVERIFY2(eventually([&] { return w.picture() == plain; }), overlay);
        }
        w.trigger("screenMode/fields");
        w.trigger("screenMode/writes");
        w.trigger("view/sound");
        w.bench().screen.clearFocus();
        QVERIFY(eventually([&] { return w.picture() == plain && !w.frame().traffic; }));
    }

    /// The lens and the video generator work out a dot's colour each in their own way.
    void anyMemoryIsSafeAndReadAsItIsDrawn() {
        ScreenWindow w;
        for (const char* overlay : {"lines", "fields", "writes"})
            w.trigger(QString("screenMode/") + overlay);
        QVERIFY(w.draw("MODE 4A"));
        const machine::MachineState start = w.frame().state;
        for (unsigned seed = 0; seed < 30; ++seed) {
            showScrambled(w, start, seed);
            w.trigger("view/screenMode");  // A stop in machine code raises the CPU's panel.
            w.settle();
            const machine::MachineState& state = w.frame().state;
            const machine::Picture picture =
                machine::drawPicture(state.ram, w.frame().firmware->font, state.colourRegisters);
            std::mt19937 random(seed);
            const auto upTo = [&random](int limit) {
                return static_cast<int>(random() % static_cast<unsigned>(limit));
            };
            for (int click = 0; click < 10; ++click) {
                const QPoint hit = clickPixel(w, {4 + upTo(1048), 22 + upTo(276)});
                const QString colour = app::colourText(picture.at(hit.x(), hit.y()));
                QVERIFY2(w.pixel().section("; ", 1, 1) == colour,
                         qPrintable(QString("Seed %1: %2, %3 is %4, not %5")
                                        .arg(seed)
                                        .arg(hit.x())
                                        .arg(hit.y())
                                        .arg(colour, w.pixel())));
            }
            const auto address = static_cast<Address>(random());
            w.lookAt(address, upTo(8));
            for (const Qt::Key key : {Qt::Key_Up, Qt::Key_Left, Qt::Key_Down, Qt::Key_Right})
                QTest::keyClick(&w.lens(), key, Qt::ShiftModifier);
            const QAbstractItemModel& model = *w.list().model();
            for (int row = 0; row < model.rowCount(); ++row)
                QVERIFY(
                    model.index(row, upTo(model.columnCount())).data(Qt::ToolTipRole).isValid());
            clickCell(w.list(), upTo(model.rowCount()), List::address);
            QVERIFY(!w.window().grab().isNull());
        }
    }
};

QTEST_MAIN(ScreenInspectorTest)
#include "screen_inspector_test.moc"
