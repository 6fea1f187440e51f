#include "assembler/opcodes.h"
#include "basic/keywords.h"
#include "editor/explanations.h"
#include "tests/app/editing_desk.h"

#include <QClipboard>
#include <QDir>
#include <QMenu>

#include <random>
#include <set>

using namespace dai;
using namespace dai::test;

class EditingTest : public QObject {
    Q_OBJECT
private slots:
    void highlightsAssemblyInItsDialect() {
        Desk w;
        const auto styleAt = [&](std::string_view words) {
            w.editor().recolor();
            return w.editor().send(Scintilla::SCI_GETSTYLEAT, w.at(words));
        };
        w.openCopy("a.asm", "go MVI A,1 ; note\n DB 'x'\n RET later\n");
        const std::set styles{styleAt("go"),   styleAt("MVI"), styleAt("A,"), styleAt("1"),
                              styleAt("note"), styleAt("DB"),  styleAt("'x"), styleAt("later")};
        QCOMPARE(styles.size(), 8U);
        QCOMPARE(w.label("editor/dialect"), "8080 standard");
        w.press(Qt::Key_End, ctrl);
        w.type(" DATA :0D");
        QVERIFY(eventually([&] { return w.label("editor/dialect") == "8080 dna"; }));
        QCOMPARE(styleAt("later"), styleAt("note"));
    }

    void underlinesProblemsAsTheyAreTyped() {
        Desk w;
        w.press(Qt::Key_N, ctrl);
        w.type("10 PRINT \"\":GOTO 50\n20 A=\"<b>\"");
        QVERIFY(w.problemsBecome({"untitled.bas:1", "untitled.bas:2"}));
        QVERIFY(w.isMarked(editor::indicator::warning, "50"));
        QVERIFY(w.isMarked(editor::indicator::error, "\"<b>"));
        QVERIFY(!w.isMarked(editor::indicator::error, "PRINT"));
        QVERIFY(w.hover("\"<b>").contains("TYPE MISMATCH"));
        w.type("\n");
        w.press(Qt::Key_F4);
        QVERIFY(w.text().endsWith('\n'));
        QCOMPARE(w.here(), "untitled.bas 50");
        QVERIFY(w.card().contains("50"));

        const ChooseFile choice(w.path("named.bas"));
        w.trigger("file/saveAs");
        QVERIFY(w.problemsBecome({"named.bas:1", "named.bas:2"}));
        w.trigger("file/close");
        QVERIFY(w.problemsBecome({}));
    }

    void checksAFileWithThoseThatItUses() {
        Desk w;
        w.openGame();
        SourceEditor& game = w.editor();
        w.open("sprite.asm", spriteSource);
        w.moveTo("speed:");
        w.type("x");
        QVERIFY(w.problemsBecome({"sprite.asm:3"}));
        w.moveTo("speed\n");
        w.type("x");
        QVERIFY(w.problemsBecome({"game.bas:4"}));
        QVERIFY(game.send(Scintilla::SCI_INDICATORVALUEAT, editor::indicator::error,
                          game.view().find("speed")));
        const Answer answer("Discard");
        w.trigger("file/close");
        QVERIFY(w.problemsBecome({}));
    }

    void checksAnIncludedFileAsPartOfItsParent() {
        Desk w;
        QDir(w.path("")).mkdir("parts");
        w.write("main.asm", " ORG 400H\nlimit EQU 5\n INCLUDE parts/middle.inc\n JMP elsewhere\n");
        w.write("parts/middle.inc", " NOP\n INCLUDE leaf.inc\n");
        w.open("parts/leaf.inc", " MVI A,limit\n JMP typo\n");
        QVERIFY(w.problemsBecome({"leaf.inc:2"}));
        QVERIFY(eventually([&] { return w.label("editor/size") == "5 bytes from #0401"; }));
        w.moveTo("limit");
        w.press(Qt::Key_F12);
        QCOMPARE(w.here(), "main.asm limit EQU 5");
        QVERIFY(eventually([&] { return w.problems().size() == 2; }));
    }

    void typingDoesNotWaitForTheCheck() {
        Desk w;
        std::string source;
        for (int line = 0; line < 10'000; ++line)
            source += "l" + std::to_string(line) + ": MOV A,B\n JNZ l0\n";
        w.openCopy("long.asm", source);
        QVERIFY(w.checked());
        w.type(" JMP nowhere\n");
        QVERIFY(!w.editor().facts() && w.problems().isEmpty());
        QVERIFY(w.problemsBecome({"long.asm:1"}));

        // Nor do ten thousand edits at once disturb a breakpoint.
        w.editor().send(Scintilla::SCI_MARKERADD, 5000, 0);
        w.moveTo("l0:");
        w.press(Qt::Key_F2);
        w.type("start\n");
        QCOMPARE(w.text().count("start"), 10'001);
        QCOMPARE(w.editor().markerFindNext(0, 1), 5000);
        w.press(Qt::Key_Z, ctrl);
        QCOMPARE(w.text().count("start"), 0);
    }

    void marksARunTimeErrorUntilTheNextEdit() {
        Desk w;
        w.openCopy("a.bas", "10 A=0\n20 PRINT 1/A\n");
        QVERIFY(w.runToEnd());
        QVERIFY(w.editor().annotation(1).contains("DIVISION BY ZERO"));
        const auto redness = [&](std::string_view words) {
            const QRgb paper =
                w.editor().viewport()->grab().toImage().pixel(400, w.pointAt(words).y());
            return qRed(paper) - qBlue(paper);
        };
        QVERIFY(redness("PRINT") > redness("A=0") + 10);
        w.moveTo("0\n20");
        w.type("1");
        QVERIFY(w.problemsBecome({}));
        QCOMPARE(w.editor().annotation(1), "");
        QVERIFY(redness("PRINT") < 10);
    }

    void typing_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("before");  // `|` is the cursor.
        QTest::addColumn<QString>("keys");
        QTest::addColumn<QString>("after");
        const auto row = [](const char* title, const char* name, const char* before,
                            const char* keys, const char* after) {
            QTest::newRow(title) << name << before << keys << after;
        };
        const char* program =
            "5 REM IN\n15 INPUT AB\n\n  17 PRINT CO\n1000 NEXT\nIMP INT\n2000 RETURN";
        row("own numbers", "a.bas", "|", program, program);
        row("next number", "a.bas", "|", "10 A=1\nB=2\nEND", "10 A=1\n20 B=2\n30 END");
        row("step in use", "a.bas", "1 A=1\n3 A=2|", "\nEND", "1 A=1\n3 A=2\n5 END");
        row("halfway", "a.bas", "10 A=1|\n20 END", "\nB=1\nC=1", "10 A=1\n15 B=1\n17 C=1\n20 END");
        row("split", "a.bas", "10 A=1|: B=2\n20 END", "\n", "10 A=1\n15 B=2\n20 END");
        row("no split in a string", "a.bas", "10 A$=\"|:\"", "\n", "10 A$=\"\n:\"");
        row("no room", "a.bas", "10 A=1|\n11 END", "\nB", "10 A=1\nB\n11 END");
        row("highest", "a.bas", "65535 END|", "\n", "65535 END\n");
        row("rubbed out", "a.bas", "10 END|", "\n\b", "10 END\n");
        row("USE", "a.bas", "10 END|", "\nUSE \"a\"\n", "10 END\nUSE \"a\"\n");
        row("Return completes a statement", "a.bas", "|", "10 pri\n 1", "10 print 1");
        row("Tab completes a variable", "a.bas", "10 SCORE%=1\n|", "20 PRINT SC\t",
            "10 SCORE%=1\n20 PRINT SCORE%");
        row("function", "a.bas", "|", "10 A$=LEF\t(", "10 A$=LEFT$(");
        row("clause", "a.bas", "|", "10 IF A=1 TH\t 10", "10 IF A=1 THEN 10");
        row("not in strings", "a.bas", "|", "10 PRINT \"PR\t", "10 PRINT \"PR    ");
        row("whole mnemonics", "a.asm", "|", " RET\nIN\t1\nJMP lo\nloop:\nDI\n",
            " RET\n IN     1\n JMP lo\nloop:\n        DI\n        ");
        row("own blanks", "a.asm", "|", "go:\n  DI\n  EI", "go:\n  DI\n  EI");
        row("mnemonic", "a.asm", "|", " xc\n", " xchg");
        row("macro", "a.asm", "swap MACRO\n ENDM\n|", " sw\n", "swap MACRO\n ENDM\n swap");
        row("label", "a.asm", "Finish: RET\n|", " JMP fin\t", "Finish: RET\n JMP Finish");
        row("local label", "a.asm", "p:\n.top: NOP\nq:\n.tail: NOP\n|", " JMP .t\t",
            "p:\n.top: NOP\nq:\n.tail: NOP\n JMP .tail");
        row("dai.inc", "a.asm", "; Demo\n|", " LHLD txtb\t",
            "; Demo\n        INCLUDE \"dai.inc\"\n LHLD TXTBGN");
    }

    void typing() {
        QFETCH(QString, name);
        QFETCH(QString, before);
        QFETCH(QString, keys);
        QFETCH(QString, after);
        Desk w;
        w.openCopy(name, QString(before).remove('|').toStdString())
            .select(before.indexOf('|'), before.indexOf('|'));
        QVERIFY(w.checked());
        w.type(keys);
        QCOMPARE(w.text(), after);
    }

    void anOfferedNumberGivesWay() {
        Desk w;
        w.openCopy("a.bas", "");
        w.type("10 END\n");
        QCOMPARE(w.text(), "10 END\n20 ");
        QApplication::clipboard()->setText("500 STOP");
        w.press(Qt::Key_V, ctrl);
        w.type("\n");
        w.press(Qt::Key_Up);
        QVERIFY(eventually([&] { return w.text() == "10 END\n500 STOP\n"; }));
        w.trigger("editor/autoNumber");
        w.press(Qt::Key_Return, ctrl);
        QCOMPARE(w.text(), "10 END\n500 STOP\n\n");
    }

    void listsCompletionsAndTips() {
        Desk w;
        w.openGame();
        QVERIFY(w.checked());
        w.press(Qt::Key_End, ctrl);
        w.type("130 CALLM {");
        QVERIFY(w.completions().contains("speed"));
        w.type("sp");
        QCOMPARE(w.completions().mid(0, 2), QStringList({"speed", "sprite"}));
        w.press(Qt::Key_Down);
        w.type("\n}:COL");
        QCOMPARE(w.completions(), QStringList({"COLORG", "COLORT"}));
        w.press(Qt::Key_Escape);
        QVERIFY(w.completions().isEmpty());
        w.press(Qt::Key_Space, ctrl);
        w.type("\n 0 1 2 3:DRAW 0,0 ");
        QVERIFY(w.text().endsWith("130 CALLM {sprite}:COLORG 0 1 2 3:DRAW 0,0 "));
        const QLabel& tip = *w.editor().findChild<QLabel*>("callTip");
        QVERIFY(w.card("callTip").startsWith("DRAW x1,y1 x2,y2 colour"));
        QVERIFY(tip.text().contains("<u>x2</u>"));
        w.type("LEN(MID$(A$,");
        QVERIFY(tip.text().contains("<u>start</u>"));
        w.type("1,2)),9 ");
        QVERIFY(tip.text().contains("<u>colour</u>") && tip.text().contains("#ffa500"));
        w.type("1\n");
        QVERIFY(eventually([&] { return !tip.isVisible(); }));

        w.openCopy("a.asm", "");
        w.type(" MVI A,");
        QVERIFY(w.editor().findChild<QLabel*>("callTip")->text().contains("<u>byte</u>"));
    }

    void explainsWordsAndLiveValues() {
        Desk w;
        w.openGame();
        QVERIFY(w.explain("GOSUB").contains("For example"));
        QVERIFY(w.explain("100:").contains("100 FOR I=1 TO 2"));
        QVERIFY(!w.explain("SCORE%").contains("Now"));
        QVERIFY(w.runToEnd());
        QVERIFY(w.explain("SCORE%").contains("Now 9"));
        QVERIFY(w.explain("A(1)").contains("Now (2): 0.0, 2.5, 0.0"));
        w.press(Qt::Key_Escape);
        QCOMPARE(w.card(), "");
        const QString speed = w.hover("speed");
        QVERIFY2(speed.contains("speed = #030B") && speed.contains("09 04 05 06 ("),
                 qPrintable(speed));

        w.open("sprite.asm", spriteSource);
        QVERIFY(w.explain("DCR").contains("States: 5 (10 with M)"));
        QVERIFY(w.card().contains("S Z AC P"));
        QVERIFY(w.explain("DB").contains("DB item"));
        QVERIFY(w.explain("sprite:").contains("Moves it on."));
        QVERIFY(w.explain("OUTC").contains("Preserves"));
        w.openCopy("a.asm", "x: DB 41H ; <b>bold</b>\n");
        QVERIFY(w.explain("x:").contains("<b>bold</b>"));
        QVERIFY(w.explain("41H").contains("65 = #41 = 01000001B = 'A'"));
    }

    void explainsEveryKeywordAndInstruction() {
        Desk w;
        SourceEditor& basic = w.openCopy("a.bas", "");
        QStringList unexplained;
        for (const basic::Keyword& keyword : basic::keywords()) {
            basic.replaceSource(keyword.example);
            const std::string call = std::string(keyword.name) + '(';  // PRINT holds INT too.
            const bool isCalled = keyword.example.find(call) != std::string_view::npos;
            if (!w.explain(isCalled ? call : keyword.name)
                     .contains(editor::toQString(keyword.help)))
                unexplained << editor::toQString(keyword.name);
        }
        SourceEditor& assembly = w.openCopy("a.asm", "");
        for (const assembler::Mnemonic& mnemonic : assembler::mnemonics()) {
            assembly.replaceSource(' ' + std::string(mnemonic.name));
            if (!w.explain(mnemonic.name).contains("Flags"))
                unexplained << editor::toQString(mnemonic.name);
        }
        QCOMPARE(unexplained.join(' '), "");
    }

    void explainsRegistersWhilePaused() {
        Desk w;
        w.openCopy("a.asm", " LXI H,1234H\n MVI A,77\n DI\nspin: JMP spin\n");
        QVERIFY(!w.explain("A,77").contains("Now"));
        w.press(Qt::Key_F5);
        QVERIFY(eventually([&] { return w.frame().state.cpu.pc == 0x306; }));
        w.press(Qt::Key_F8);
        QVERIFY(eventually([&] { return w.frame().paused(); }));
        QVERIFY(w.explain("A,77").contains("Now A = #4D (77)"));
        QVERIFY(w.explain("H,").contains("HL = #1234"));
    }

    void codeForARomIsOnlyWarnedOf() {
        Desk w;
        w.openCopy("a.asm", " ORG 0C000H\n NOP\n");
        QVERIFY(w.problemsBecome({"a.asm:2"}));
        QVERIFY(w.isMarked(editor::indicator::warning, "NOP"));
    }

    void ofSeveralSelectionsTheMainOneIsRead() {
        Desk w;
        w.openCopy("a.asm", "first: NOP\nsecond: RET\n");
        w.editor().select(w.at("first"), w.at(": NOP"));
        w.editor().send(Scintilla::SCI_ADDSELECTION, w.at("RET") + 3, w.at("RET"));
        QCOMPARE(w.editor().selectedText(), "RET");
    }

    void anyEditingCanBeUndone_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("source");
        QTest::newRow("BASIC") << "a.bas" << gameSource;
        QTest::newRow("assembly") << "a.asm" << spriteSource;
    }

    void anyEditingCanBeUndone() {
        QFETCH(QString, name);
        QFETCH(QString, source);
        const QList<QKeySequence> keys = QKeySequence::listFromString(
            "Up; Down; Left; Right; Home; End; Shift+Up; Shift+Right; Alt+Shift+Down; Backspace; "
            "Del; Tab; Shift+Backtab; Return; Esc; F1; Ctrl+Space; Ctrl+Shift+Space; Ctrl+/; "
            "Alt+Up; Alt+Down; Ctrl+Shift+D; Ctrl+Shift+K; Ctrl+J; Ctrl+Return; Ctrl+Shift+Return; "
            "Ctrl+]; Ctrl+[; Ctrl+D; Ctrl+Shift+L; Ctrl+U; Ctrl+X; Ctrl+V; Ctrl+Z; Ctrl+Y; Ctrl+<; "
            "Ctrl+>; Ctrl+Alt+[");
        const QStringList words =
            QString(
                "10 |5|COLORG 1 |DOT 1,2 21|FOR I=1 TO 2|NEXT|REM x|GOSUB 100|DATA |IMP INT|PR|"
                "{|}|(|)|:|,|\"|'|;| |.x|go:| MACRO a| ENDM| IF 1| ELSE| ENDIF| MVI A,| EQU |OU")
                .split('|');
        Desk w;
        w.write("sprite.asm", spriteSource);
        SourceEditor& editor = w.open(name, source.toStdString());
        w.trigger("view/outline");
        editor.setFocus();
        std::mt19937 random(qEnvironmentVariableIntValue("DAI_SEED"));
        for (int step = 0; step < 400; ++step) {
            const QKeyCombination key = keys[random() % keys.size()][0];
            if (random() % 3 == 0)
                w.type(words[random() % words.size()]);
            else if (random() % 50 == 0)
                editor.insert("é😀");
            else
                w.press(key.key(), key.keyboardModifiers());
            QCoreApplication::processEvents();
        }
        QVERIFY(w.text() != source);
        while (editor.isUndoAvailable())
            editor.undo();
        QCOMPARE(w.text(), source);
        QVERIFY(w.problemsBecome({}));
    }

    void commands_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("before");
        QTest::addColumn<QString>("keys");
        QTest::addColumn<QString>("after");
        const auto row = [](const char* name, const char* before, const char* keys,
                            const char* after) {
            QTest::addRow("%s in %s", keys, name) << name << before << keys << after;
        };
        row("a.bas", "10 A=1\n\n20 END\n", "Ctrl+A; Ctrl+/", "10 REM A=1\n\n20 REM END\n");
        row("b.bas", "10 REM A=1\n20 rem END\n", "Ctrl+A; Ctrl+/", "10 A=1\n20 END\n");
        row("a.asm", "go: NOP\n ; x\n", "Ctrl+A; Ctrl+/", "; go: NOP\n;  ; x\n");
        row("a.asm", "go: NOP\n RET\n", "Ctrl+A; Ctrl+/; Ctrl+/", "go: NOP\n RET\n");
        row("cpm.asm", " NOP! RET\n", "Ctrl+/", "*  NOP! RET\n");
        row("a.asm", "a\nb\nc", "Alt+Down; Alt+Down", "b\nc\na");
        row("a.asm", "a\nb\nc", "Down; Ctrl+Shift+Up", "b\na\nc");
        row("a.asm", "a\nb", "Ctrl+Shift+D", "a\na\nb");
        row("a.bas", "10 END\n20 STOP", "Ctrl+Shift+D", "10 END\n15 END\n20 STOP");
        row("a.asm", "a\nb\nc", "Down; Ctrl+Shift+K; Ctrl+Shift+K", "a");
        row("a.bas", "10 A=1\n20 END\n", "Ctrl+J", "10 A=1:END\n");
        row("a.bas", "10 A=1\n20 END", "Down; Ctrl+Shift+Return", "10 A=1\n15 \n20 END");
        row("a.bas", "10 A=1\n", "Ctrl+]; Ctrl+]; Ctrl+[", "10   A=1\n");
        row("a.bas", "10 A=1\n20 END", "Ctrl+A; Tab; Tab; Shift+Backtab", "10   A=1\n20   END");
        row("a.asm", "a\nb\nc\n", "Ctrl+X; Down; Right; Ctrl+V", "b\na\nc\n");
        row("a.asm", "ab c ab", "Ctrl+D; Ctrl+D; Ctrl+Shift+U", "AB c AB");
        row("a.asm", "ab c ab ab", "Ctrl+Shift+L; Del", " c  ");
        row("a.asm", "a\nb", "Alt+L; Del; Ctrl+Z; Ctrl+Y", "b");
        row("a.asm", "a\nb", "Down; Ctrl+T; Ctrl+Shift+T", "a\nb");
    }

    void commands() {
        QFETCH(QString, name);
        QFETCH(QString, before);
        QFETCH(QString, keys);
        QFETCH(QString, after);
        Desk w;
        w.openCopy(name, before.toStdString());
        for (const QKeySequence& key : QKeySequence::listFromString(keys))
            w.press(key[0].key(), key[0].keyboardModifiers());
        QCOMPARE(w.text(), after);
    }

    void everyShortcutReachesItsCommand() {
        Desk w;
        std::map<QKeySequence, QString> owners;
        for (const QAction* action :
             w.window().findChildren<QAction*>(Qt::FindDirectChildrenOnly)) {
            for (const QKeySequence& keys : action->shortcuts()) {
                QKeyEvent offer(QEvent::ShortcutOverride, keys[0].key(),
                                keys[0].keyboardModifiers());
                offer.ignore();
                QApplication::sendEvent(&w.editor(), &offer);
                const QString name = action->objectName();
                QVERIFY2(!offer.isAccepted() || name == "edit/cut" || name == "edit/paste",
                         qPrintable(name));
                if (action->shortcutContext() != Qt::WidgetShortcut)
                    QVERIFY2(owners.emplace(keys, name).second,
                             qPrintable(name + " and " + owners[keys]));
            }
        }
        w.press(Qt::Key_F10, shift);
        auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
        QVERIFY(menu && menu->actions().contains(&w.find<QAction>("go/definition")));
        QVERIFY(menu->actions().contains(&w.find<QAction>("debug/runToCursor")));
        menu->close();
    }

    void zoomsAllEditorsAndChangesTheFormat() {
        Desk w;
        const SourceEditor& first = w.editor();
        const int height = first.textHeight(0);
        w.open("a.bas", "10 END\r\n");
        for (int step = 0; step < 3; ++step)
            w.press(Qt::Key_Equal, ctrl);
        QVERIFY(first.textHeight(0) > height);
        QCOMPARE(w.openCopy("b.asm", "").textHeight(0), first.textHeight(0));
        w.press(Qt::Key_0, ctrl);
        QCOMPARE(first.textHeight(0), height);

        w.bench().documents.open(w.path("a.bas"));
        QCOMPARE(w.label("editor/encoding") + w.label("editor/lineEnds"), "UTF-8CR LF");
        w.trigger("edit/format/LF");
        QVERIFY(w.editor().isUnsaved());
        w.press(Qt::Key_S, ctrl);
        QCOMPARE(asText(readFile(w.path("a.bas").toStdString(), 100)), "10 END\n");
    }
};

QTEST_MAIN(EditingTest)
#include "editing_test.moc"
