// What the editors show beside the text.
#include "tests/app/editing_desk.h"

using namespace dai;
using namespace dai::test;

class AnnotationsTest : public QObject {
    Q_OBJECT
private slots:
    void showsAddressesBytesAndStates() {
        Desk w;
        w.openCopy("a.asm", spriteSource);
        QVERIFY(w.checked());
        const auto margin = [&](int row) {
            QByteArray text(w.editor().send(Scintilla::SCI_MARGINGETTEXT, row), '\0');
            w.editor().SendScintilla(Scintilla::SCI_MARGINGETTEXT, row,
                                     static_cast<void*>(text.data()));
            return QString::fromUtf8(text).simplified();
        };
        QCOMPARE(margin(1), "");
        QCOMPARE(margin(2), "0300 3A0B03 13");
        QVERIFY(margin(5).endsWith(" 11/17"));
        QCOMPARE(margin(7), "030B 030405…");
        QCOMPARE(w.label("editor/size"), "15 bytes from #0300");
        w.editor().select(w.at(".again:"), w.at("        RET"));
        QVERIFY(eventually(
            [&] { return w.label("editor/size") == "Selected: 7 bytes, 26 to 32 states"; }));
        QVERIFY(w.editor().marginWidth(editor::margin::code) > 0);
        w.trigger("editor/codeMargin");
        QCOMPARE(w.editor().marginWidth(editor::margin::code), 0);
    }

    void showsColoursAndMemory() {
        Desk w;
        w.openCopy("a.bas", "10 COLORG 0 10 5 15\n20 MODE 6:DOT 3,3 21:FILL 1,1 (2),2 3\n");
        QVERIFY(w.checked());
        const auto swatchBefore = [&](std::string_view words) {
            const QPoint blank =
                w.editor().rectOf(w.at(words), w.at(words)).center() - QPoint(6, 0);
            return w.editor().viewport()->grab().toImage().pixel(blank) & 0xFFFFFF;
        };
        QCOMPARE(swatchBefore("5 15"), 0x00B238);
        QCOMPARE(swatchBefore("21"), 0xFFA500);
        QCOMPARE(swatchBefore("3\n"), 0xFF0000);
        QVERIFY(w.explain("21").contains("orange"));
        w.press(Qt::Key_Escape);
        const QRect withRoom = w.editor().rectOf(w.at(" 21"), w.at("21"));
        w.trigger("editor/swatches");
        QCOMPARE(swatchBefore("21"), swatchBefore("3,3"));
        const QRect without = w.editor().rectOf(w.at(" 21"), w.at("21"));
        QVERIFY(withRoom.width() > 2 * without.width());
        QCOMPARE(withRoom.height(), without.height());
        QVERIFY2(
            w.label("editor/size").endsWith(QString("of %L1 bytes in MODE 6").arg(0x65E0 - 0x2EC)),
            qPrintable(w.label("editor/size")));
    }
};

QTEST_MAIN(AnnotationsTest)
#include "annotations_test.moc"
