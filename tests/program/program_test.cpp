#include "program/layout.h"
#include "tests/program/buffers.h"

#include <QTest>

using namespace dai;
using namespace dai::program;
using namespace dai::test;

class ProgramTest : public QObject {
    Q_OBJECT
private slots:
    void tellsTheLanguage() {
        QCOMPARE(languageOf("A.BAS", " mvi a,1"), Language::basic);
        QCOMPARE(languageOf("A.Asm", "10 END"), Language::assembly);
        QCOMPARE(languageOf("a.txt", "*LIST\n10 a=1\n20 print a"), Language::basic);
        QCOMPARE(languageOf("a.txt", "10 ORG 300H\n20 MVI A,1\n30 RET\n40 END"),
                 Language::assembly);
    }

    void placesSourcesBehindEachOther() {
        const Program built =
            buildFrom({{"a.bas", "USE \"one.asm\"\nUSE \"two.asm\"\n10 CALLM {One}:CALLM {two}"},
                       {"one.asm", "one: ret\n ds 15"},
                       {"two.asm", "two: ret"}},
                      {{"one.asm"}, {"a.bas"}});
        QCOMPARE(headlines(built.diagnostics).c_str(), "");
        QCOMPARE(built.assemblies.size(), 2U);
        QVERIFY((built.labels == std::vector<BoundLabel>{{"ONE", 0x300}, {"TWO", 0x310}}));
        QCOMPARE(spaceForBasic(built.load.blocks).heap, 0x311);
    }

    void movesTheHeapOnlyAboveLowCode() {
        const auto heapWith = [](std::vector<Block> blocks) { return spaceForBasic(blocks).heap; };
        QCOMPARE(heapWith({}), 0x02EC);
        QCOMPARE(heapWith({{0x3000, {1}, 9}}), 0x300A);
        QCOMPARE(heapWith({{0xA000, {1}}, {0xF800, {1}}}), 0x02EC);
        QCOMPARE(heapWith({{0xA000, {1}}, {0x0300, {1}}}), 0x0301);
        QCOMPARE(heapWith({{0x0300, {1}, 0x8000}}), 0x8301);
    }

    void reports_data() {
        QTest::addColumn<QString>("basic");
        QTest::addColumn<QString>("assembly");
        QTest::addColumn<QString>("expected");
        QTest::newRow("ROM") << "10 END"
                             << " org 0BFFFh\n nop\n nop"
                             << "a.asm:3:1: error: the code at #C000 cannot be loaded into the ROM";
        QTest::newRow("ports")
            << "10 END"
            << " org 0FD00h\n nop"
            << "a.asm:2:1: error: the code at #FD00 cannot be loaded into the I/O";
        QTest::newRow("variables")
            << "10 END"
            << " org 100h\n nop"
            << "a.asm:2:1: warning: the code at #0100 overlaps the system variables";
        QTest::newRow("screen")
            << "10 MODE 6"
            << " org 8000h\n nop"
            << "a.asm:2:1: warning: the code at #8000 overlaps the screen memory of MODE 6";
        QTest::newRow("free for programs") << "10 END"
                                           << " org 0F4h\n nop\n org 0F800h\n nop"
                                           << "";
        QTest::newRow("no cascade") << "10 CALLM {go}"
                                    << " org (\n"
                                    << "a.asm:1:";
        QTest::newRow("missing file") << "USE \"b.asm\"\n10 CALLM {go}"
                                      << ""
                                      << "a.bas:1:5: error: cannot use b.asm";
        QTest::newRow("mode") << "10 CLEAR 30000:MODE 6"
                              << ""
                              << "a.bas:1:4: warning: BASIC needs 30013 bytes";
        QString large;
        for (int line = 1; line <= 500; ++line)
            large += QString("%1 REM %2\n").arg(line).arg(QString(95, 'X'));
        QTest::newRow("too large") << large << ""
                                   << "a.bas:449:5: error: OUT OF MEMORY";
    }
    void reports() {
        QFETCH(QString, basic);
        QFETCH(QString, assembly);
        QFETCH(QString, expected);
        const Diagnostics diagnostics =
            buildBasic(basic.toStdString(), assembly.toStdString()).diagnostics;
        QCOMPARE(QString::fromStdString(headlines(diagnostics)).left(expected.size()), expected);
        QCOMPARE(diagnostics.size(), expected.isEmpty() ? 0U : 1U);
    }
};

QTEST_APPLESS_MAIN(ProgramTest)
#include "program_test.moc"
