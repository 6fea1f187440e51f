#include "tests/screenshots/scene.h"

#include <QLineEdit>
#include <QTableView>
#include <QTest>

namespace dai::test {
namespace {

constexpr auto barChart = "10 CLEAR 2000:DIM SCORE%(40),NAME$(1)\n"
                          "20 NAME$(0)=\"ADA\":TITLE$=\"HIGH\"+\" SCORES\"\n"
                          "30 MODE 4A:COLORG 0 5 10 15\n"
                          "40 FOR I%=0 TO 40:SCORE%(I%)=50+45*SIN(I%/4.0)\n"
                          "50 DRAW I%*3,0 I%*3,SCORE%(I%) 22:NEXT\n"
                          "60 PRINT TITLE$:PASS%=PASS%+1\n"
                          "70 GOTO 40\n";

void startBarChart(TestWindow& w) {
    w.openCopy("chart.bas", barChart).setFocus();
    w.press(Qt::Key_F5);
    require(w.shows("HIGH SCORES"), "the chart");
}

QWidget& memoryAt(TestWindow& w, const QString& place) {
    auto& field = w.find<QLineEdit>("memory/place");
    field.setFocus();
    field.setText(place);
    QTest::keyClick(&field, Qt::Key_Return);
    field.clear();
    return *field.parentWidget();
}

const Scene memoryOfALine("inspectors-memory", [](TestWindow& w) -> QWidget& {
    startBarChart(w);
    return memoryAt(w, "line 20");
});

const Scene memoryHeat(
    "inspectors-memory-heat",
    [](TestWindow& w) -> QWidget& {
        w.trigger("memory/heat");
        startBarChart(w);
        return memoryAt(w, "#310");
    },
    app::Theme::dark);

const Scene pointersAtFault("inspectors-pointers", [](TestWindow& w) -> QWidget& {
    w.openCopy("poke.bas", "10 A$=\"DAI\":POKE #2A4,#B4\n20 GOTO 20\n").setFocus();
    w.press(Qt::Key_F5);
    require(eventually([&] { return w.frame().peek(sysvar::STBUSE + 1) == 0xB4; }), "the POKE");
    w.press(Qt::Key_F8);
    auto& table = w.find<QTableView>("pointers/table");
    app::Chrome::reveal(table);
    w.settle();
    table.selectRow(5);
    return *table.parentWidget();
});

}  // namespace
}  // namespace dai::test
