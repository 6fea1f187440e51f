#include "tests/app/editing_desk.h"

#include <QAbstractButton>
#include <QLineEdit>

using namespace dai;
using namespace dai::test;

class NavigationTest : public QObject {
    Q_OBJECT
private slots:
    void goesToDefinitionsAndBack() {
        Desk w;
        w.openGame();
        const auto follow = [&](std::string_view words) {
            w.moveTo(words);
            w.press(Qt::Key_F12);
            return w.here();
        };
        QCOMPARE(follow("100:"), "game.bas 100 FOR I=1 TO 2");
        QCOMPARE(follow("SCORE%+"), "game.bas SCORE%=7:DIM A(2):A(1)=2.5");
        QCOMPARE(follow("speed"), "sprite.asm speed:  DB 3,4,5,6");
        w.press(Qt::Key_Left, alt);
        QCOMPARE(w.here(), "game.bas speed},9");
        w.press(Qt::Key_Right, alt);
        QCOMPARE(w.here(), "sprite.asm speed:  DB 3,4,5,6");
        QCOMPARE(follow(".again\n"), "sprite.asm .again: DCR A");
        QVERIFY(follow("OUTC").startsWith("dai.inc OUTC "));
        QVERIFY(w.editor().isReadOnly());
        QTest::mouseClick(w.editor().viewport(), Qt::BackButton);
        QVERIFY(follow("dai.inc").startsWith("dai.inc "));

        w.press(Qt::Key_P, ctrl);
        w.type("game\n");
        QTest::mouseClick(w.editor().viewport(), Qt::LeftButton, ctrl, w.pointAt("sprite.asm"));
        QCOMPARE(w.editor().title(), "sprite.asm");
    }

    void findsReferencesAndRenames() {
        Desk w;
        w.openGame();
        w.moveTo("speed");
        w.press(Qt::Key_F12, shift);
        QCOMPARE(w.rows("referenceList"), QStringList({"sprite: LDA speed", "speed: DB 3,4,5,6",
                                                       "30 GOSUB 100:POKE {speed},9"}));
        QVERIFY(!w.editor().hasFocus());
        w.press(Qt::Key_Escape);
        w.press(Qt::Key_F2);
        w.type("sprite\n");
        QCOMPARE(w.label("prompt/complaint"), "sprite is already in use");
        w.press(Qt::Key_A, ctrl);
        w.type("pace\n");
        QVERIFY(w.editor().hasFocus() && w.text().contains("{pace}"));
        const SourceEditor& sprite = *w.bench().tabs.named(w.path("sprite.asm").toStdString());
        QCOMPARE(sprite.text(),
                 QString(spriteSource).replace("speed:", "pace: ").replace("speed", "pace"));
        QVERIFY(sprite.isUnsaved());
    }

    void renaming_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("before");
        QTest::addColumn<QString>("wanted");
        QTest::addColumn<QString>("after");  // Empty if it is refused.
        const auto row = [](const char* title, const char* name, const char* before,
                            const char* wanted, const char* after) {
            QTest::newRow(title) << name << before << wanted << after;
        };
        row("one type", "a.bas", "10 |A%=1:A=2:A$=\"A%\":PRINT a%,A%(1)", "N",
            "10 N%=1:A=2:A$=\"A%\":PRINT N%,A%(1)");
        row("after an error", "a.bas", "10 |A=1\n20 PRINT ;A", "B", "10 B=1\n20 PRINT ;B");
        row("implied type", "a.bas", "IMP INT I-I\n10 |I=1:PRINT I%", "N",
            "IMP INT I-I\n10 N%=1:PRINT N%");
        row("keyword inside", "a.bas", "10 |A=1:PRINT A", "FORM", "");
        row("other variable", "a.bas", "10 |A=1:B=2", "b", "");
        row("local label", "a.asm", "p:\n|.x: JMP .x\nq:\n.x: JMP p.x", ".y",
            "p:\n.y: JMP .y\nq:\n.x: JMP p.y");
        row("scope", "a.asm", "|p:\n.x: JMP .x\nq: JMP p.x", "r", "r:\n.x: JMP .x\nq: JMP r.x");
        row("in macros and skipped lines", "a.asm",
            "|n EQU 1\nm1 MACRO\n DB N\n ENDM\nm2 MACRO n\n DB n\n ENDM\n IF 0\n DB n\n ENDIF", "k",
            "k EQU 1\nm1 MACRO\n DB k\n ENDM\nm2 MACRO n\n DB n\n ENDM\n IF 0\n DB k\n ENDIF");
        row("macro", "a.asm", "two MACRO\n NOP\n ENDM\n |two\ntwo", "pair",
            "pair MACRO\n NOP\n ENDM\n pair\npair");
        row("columns", "a.asm", "|x:   DW x,x     ; a\n     JMP x  ; b", "long",
            "long: DW long,long ; a\n     JMP long ; b");
        row("columns with room", "a.asm", "|x:   DW x,x     ; a", "yy", "yy:  DW yy,yy   ; a");
        row("register", "a.asm", "|x: JMP x", "SP", "");
    }

    void renaming() {
        QFETCH(QString, name);
        QFETCH(QString, before);
        QFETCH(QString, wanted);
        QFETCH(QString, after);
        const qsizetype cursor = before.indexOf('|');
        Desk w;
        w.openCopy(name, before.remove('|').toStdString()).select(cursor, cursor);
        w.press(Qt::Key_F2);
        w.type(wanted + '\n');
        QCOMPARE(w.text(), after.isEmpty() ? before : after);
        QCOMPARE(w.find<QLabel>("prompt/complaint").isVisible(), after.isEmpty());
    }

    void renumbersInOneStep() {
        Desk w;
        w.openGame();
        w.editor().send(Scintilla::SCI_MARKERADD, 3, 0);
        w.press(Qt::Key_F2, shift);
        w.type("65000,1000\n");
        QVERIFY(w.label("prompt/complaint").contains("do not fit"));
        w.press(Qt::Key_A, ctrl);
        w.type("1000,5\n");
        QVERIFY(w.text().contains("\n1010 GOSUB 1020:"));
        QCOMPARE(w.editor().markerFindNext(0, 1), 3);
        w.press(Qt::Key_Z, ctrl);
        QCOMPARE(w.text(), gameSource);
    }

    void outlinesFoldsAndGoesToLines() {
        Desk w;
        w.openGame();
        w.trigger("view/outline");
        QVERIFY(eventually([&] {
            return w.rows("outlineList") == QStringList({"10 Start", "100 FOR I=1 TO 2"});
        }));
        w.moveTo("USE");
        w.press(Qt::Key_G, ctrl);
        w.type("105\n");
        QCOMPARE(w.here(), "game.bas 110 SCORE%=SCORE%+1");
        w.press(Qt::Key_Less, ctrl);
        const auto shown = [&](int row) {
            return w.editor().send(Scintilla::SCI_GETLINEVISIBLE, row) != 0;
        };
        QVERIFY(shown(5) && !shown(6) && !shown(7));
        w.press(Qt::Key_Greater, ctrl);
        QVERIFY(shown(6));

        w.open("sprite.asm", spriteSource);
        w.press(Qt::Key_O, ctrl | shift);
        QCOMPARE(w.rows("prompt/choices"), QStringList({"sprite", "  .again", "speed"}));
        w.type("spd\n");
        QCOMPARE(w.here(), "sprite.asm speed:  DB 3,4,5,6");
        w.press(Qt::Key_P, ctrl | shift);
        w.type("fold all\n");
        QVERIFY(shown(2) && !shown(3) && !shown(6) && shown(7));
        w.press(Qt::Key_L, ctrl);
        w.type("5:9\n");
        QCOMPARE(w.here(), "sprite.asm JNZ .again");
        QVERIFY(shown(4));
        QVERIFY(eventually([&] { return w.label("editor/position") == "Ln 5, Col 9"; }));
        QCOMPARE(w.label("editor/place"), "sprite");
    }

    void findsAndReplaces() {
        Desk w;
        w.openCopy("other.asm", "ab: NOP\n");
        const char* source = "; é😀 ab\n MOV A,B ; AB\n MOV C,D ; abc\n";
        w.openCopy("a.asm", source);
        w.press(Qt::Key_F, ctrl);
        w.type("ab");
        QCOMPARE(w.label("find/count"), "1 of 3");
        QCOMPARE(w.editor().selectedText(), "ab");
        QVERIFY(w.isMarked(editor::indicator::match, "AB"));
        w.press(Qt::Key_F3, shift);
        QCOMPARE(w.label("find/count"), "3 of 3");
        w.find<QAbstractButton>("find/words").click();
        QCOMPARE(w.label("find/count"), "1 of 2");
        w.find<QAbstractButton>("find/case").click();
        QCOMPARE(w.label("find/count"), "1 of 1");
        w.find<QAbstractButton>("find/list").click();
        QCOMPARE(w.rows("referenceList").size(), 2);

        w.press(Qt::Key_H, ctrl);
        w.find<QAbstractButton>("find/pattern").click();
        w.type("(\\w),(\\w");
        QCOMPARE(w.label("find/count"), "Bad pattern");
        w.type(")");
        w.find<QLineEdit>("find/replacement").setFocus();
        w.type("\\2,$1\n");
        QVERIFY(w.text().contains("B,A") && w.text().contains("C,D"));
        w.press(Qt::Key_Return, ctrl | alt);
        QVERIFY(w.text().contains("A,B") && w.text().contains("D,C"));
        w.press(Qt::Key_Escape);
        QVERIFY(w.editor().hasFocus() && !w.isMarked(editor::indicator::match, "A,B"));
        w.press(Qt::Key_Z, ctrl);
        w.press(Qt::Key_Z, ctrl);
        QCOMPARE(w.text(), source);
    }
};

QTEST_MAIN(NavigationTest)
#include "navigation_test.moc"
