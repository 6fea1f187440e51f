// The hunt for the bug of docs/debugging.md.
#include "emulator/qt/emulator.h"
#include "tests/screenshots/scene.h"

#include <QAction>
#include <QTreeView>

namespace dai::test {
namespace {

constexpr std::string_view diceSource = R"(USE "wipe.asm"
10 DIM T%(6):TITLE$="DICE GAME"
20 FOR G%=1 TO 3
30 CALLM {wipe},T%(1)
40 FOR I%=1 TO 60:GOSUB 100:NEXT
50 PRINT TITLE$;G%;":";
60 FOR F%=1 TO 6:PRINT T%(F%);:NEXT:PRINT
70 NEXT:END
80 PRINT "NO DICE"
100 F%=1+RND(6.0):T%(F%)=T%(F%)+1:RETURN
)";

constexpr std::string_view wipeSource = R"(; Sets the counts to zero. HL points to the first.
wipe:   mvi     e,4*7           ; Four bytes an element.
        xra     a
.next:  mov     m,a
        inx     h
        dcr     e
        jnz     .next
        ret
)";

editor::SourceEditor& openDice(TestWindow& w) {
    w.openCopy("wipe.asm", wipeSource);
    return w.openCopy("dice.bas", diceSource);
}

/// Stops in the second game, with the title selected among the variables.
void stopAtThePrint(TestWindow& w) {
    openDice(w).goTo(6, 1);
    w.press(Qt::Key_F9);
    for (const Qt::Key key : {Qt::Key_F5, Qt::Key_F8}) {
        w.press(key);
        w.settle();
        require(eventually([&] { return w.frame().paused(); }), "the breakpoint");
    }
    w.settle();
    auto& variables = w.find<QTreeView>("variableList");
    const QModelIndexList title =
        variables.model()->match(variables.model()->index(0, 0), Qt::DisplayRole, "TITLE$");
    require(title.size() == 1, "the title among the variables");
    variables.setCurrentIndex(title.first());
}

const Scene atBreakpoint("debugger-breakpoint", [](TestWindow& w) -> QWidget& {
    stopAtThePrint(w);
    return w.window();
});

const Scene whoWrote("debugger-who-wrote", [](TestWindow& w) -> QWidget& {
    stopAtThePrint(w);
    w.trigger("variables/whoWrote");
    require(eventually([&] { return w.editor().title() == "wipe.asm"; }), "the guilty instruction");
    w.settle();
    return w.window();
});

const Scene diceProfile(
    "debugger-profile",
    [](TestWindow& w) -> QWidget& {
        openDice(w);
        require(w.runToEnd(), "the end of the run");
        w.trigger("debug/profile");
        require(eventually([&] { return w.editor().marginWidth(2) > 0; }), "the heat bar");
        return w.window();
    },
    app::Theme::dark);

}  // namespace
}  // namespace dai::test
