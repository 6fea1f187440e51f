#pragma once

#include "app/documents/documents.h"
#include "app/running/problems.h"
#include "common/files.h"
#include "editor/editor_tabs.h"
#include "editor/scintilla.h"
#include "tests/app/support/test_window.h"

#include <QApplication>
#include <QFileInfo>
#include <QLabel>
#include <QTest>
#include <QTextDocumentFragment>
#include <QTreeWidget>

namespace dai::test {

using editor::Scintilla;
using editor::SourceEditor;

inline constexpr auto ctrl = Qt::ControlModifier;
inline constexpr auto shift = Qt::ShiftModifier;
inline constexpr auto alt = Qt::AltModifier;

inline constexpr auto spriteSource = "        INCLUDE \"dai.inc\"\n"
                                     "; Moves it on.\n"
                                     "sprite: LDA speed\n"
                                     ".again: DCR A\n"
                                     "        JNZ .again\n"
                                     "        CNZ OUTC\n"
                                     "        RET\n"
                                     "speed:  DB 3,4,5,6\n";
inline constexpr auto gameSource = "USE \"sprite.asm\"\n"
                                   "10 REM Start\n"
                                   "20 SCORE%=7:DIM A(2):A(1)=2.5\n"
                                   "30 GOSUB 100:POKE {speed},9\n"
                                   "40 END\n"
                                   "100 FOR I=1 TO 2\n"
                                   "110 SCORE%=SCORE%+1\n"
                                   "120 NEXT:RETURN\n";

/// The window, as someone who writes in it sees it.
class Desk : public TestWindow {
public:
    [[nodiscard]] QString text() const { return QString::fromStdString(editor().source()); }
    [[nodiscard]] bool checked() const {
        return eventually([this] { return editor().facts() != nullptr; });
    }

    QString write(const QString& name, std::string_view source) {
        writeFile(path(name).toStdString(), asBytes(source));
        return path(name);
    }
    SourceEditor& open(const QString& name, std::string_view source) {
        return bench().documents.open(write(name, source));
    }
    void openGame() {
        write("sprite.asm", spriteSource);
        open("game.bas", gameSource);
    }

    [[nodiscard]] std::size_t at(std::string_view words) const {
        const std::size_t position = editor().view().find(words);
        if (position == std::string_view::npos)
            qFatal("The source has no %s", std::string(words).c_str());
        return position;
    }
    void moveTo(std::string_view words) {
        editor().setFocus();
        editor().select(at(words), at(words));
    }
    [[nodiscard]] QPoint pointAt(std::string_view words) const {
        return editor().rectOf(at(words), at(words) + 1).center();
    }
    /// The file, and the rest of the cursor's line.
    [[nodiscard]] QString here() const {
        return editor().title() + ' ' + text().mid(editor().caret()).section('\n', 0, 0);
    }

    /// What a card says, if it shows.
    [[nodiscard]] QString card(const char* name = "explanation") const {
        const auto* label = editor().findChild<QLabel*>(name);
        return label->isVisible() ? QTextDocumentFragment::fromHtml(label->text()).toPlainText()
                                  : "";
    }
    QString explain(std::string_view words) {
        moveTo(words);
        press(Qt::Key_F1);
        return card();
    }
    QString hover(std::string_view words) {
        const QPoint point = pointAt(words);
        QMouseEvent move(QEvent::MouseMove, point, editor().viewport()->mapToGlobal(point), {}, {},
                         {});
        QApplication::sendEvent(editor().viewport(), &move);
        (void)eventually([this] { return !card().isEmpty(); });
        return card();
    }

    [[nodiscard]] static QStringList rowsOf(const QTreeWidget* list) {
        QStringList rows;
        for (int row = 0; list && list->isVisible() && row < list->topLevelItemCount(); ++row)
            rows << list->topLevelItem(row)->text(0);
        return rows;
    }
    [[nodiscard]] QStringList completions() const {
        return rowsOf(editor().findChild<QTreeWidget*>("completions"));
    }
    [[nodiscard]] QStringList rows(const QString& list) const {
        return rowsOf(&find<QTreeWidget>(list));
    }
    [[nodiscard]] QString label(const QString& name) const {
        return find<QWidget>(name).property("text").toString();
    }
    [[nodiscard]] bool isMarked(int indicator, std::string_view words) const {
        return editor().send(Scintilla::SCI_INDICATORVALUEAT, indicator, at(words)) != 0;
    }
    [[nodiscard]] QStringList problems() const {
        QStringList places;
        for (const Diagnostic& each : bench().problems.all())
            places << QFileInfo(each.location.file.c_str()).fileName() + ':' +
                          QString::number(each.location.line);
        return places;
    }
    [[nodiscard]] bool problemsBecome(const QStringList& places) const {
        return eventually([&] { return editor().facts() && problems() == places; });
    }
};

}  // namespace dai::test
