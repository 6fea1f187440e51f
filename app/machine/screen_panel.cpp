#include "app/machine/screen_panel.h"

#include "app/running/launcher.h"
#include "app/shell/chrome.h"
#include "app/workbench.h"
#include "basic/tokenizer.h"
#include "common/strings.h"
#include "editor/editor_tabs.h"
#include "editor/source_editor.h"
#include "emulator/qt/emulator.h"
#include "emulator/qt/screen_widget.h"

#include <QApplication>
#include <QDockWidget>
#include <QRegularExpression>

namespace dai::app {
namespace {

void giveKeysTo(QWidget& widget) {
    Chrome::reveal(widget);
    widget.activateWindow();
    widget.setFocus();
}

bool asksForKeys(const editor::SourceEditor& editor) {
    static const QRegularExpression keyName(R"(^[^;\n]*\b(F?GETC|WAITKEY|TICKIN)\b)",
                                            QRegularExpression::CaseInsensitiveOption |
                                                QRegularExpression::MultilineOption);
    if (editor.language() != editor::Language::basic)
        return editor.text().contains(keyName);
    const std::string source = toUpper(editor.source());
    return std::ranges::any_of(splitLines(source), [](std::string_view line) {
        return std::ranges::any_of(basic::tokenize(line), [line](const basic::Lexeme& lexeme) {
            const auto word = line.substr(lexeme.begin, lexeme.length);
            return (lexeme.kind == basic::LexemeKind::statement && word == "INPUT") ||
                   (lexeme.kind == basic::LexemeKind::function && word == "GETC");
        });
    });
}

}  // namespace

void addScreenPanel(const Workbench& workbench) {
    qt::ScreenWidget& screen = workbench.screen;
    QDockWidget& dock =
        workbench.chrome.addPanel("screen", Chrome::tr("Screen"), &screen, Place::screen);
    screen.setPicture(workbench.emulator.frame()->picture);
    QObject::connect(
        &workbench.emulator, &qt::Emulator::frameReady, &screen,
        [&screen](const qt::FramePointer& frame) { screen.setPicture(frame->picture); });

    const auto sayWhoHasKeys = [&screen, &dock] {
        dock.setWindowTitle(
            screen.hasFocus()
                ? Chrome::tr("Keys go to the DAI  ·  Esc is BREAK  ·  F6 goes back to the editor")
                : Chrome::tr("Screen  ·  click it or press F6 to type on the DAI"));
    };
    QObject::connect(qApp, &QApplication::focusChanged, &dock, sayWhoHasKeys);
    sayWhoHasKeys();

    QAction* switchKeys = workbench.chrome.addCommand(
        Menu::view,
        {"view/switchKeys", Chrome::tr("Switch &Keys between Editor and DAI"), Qt::Key_F6},
        [&workbench, &screen] {
            giveKeysTo(screen.hasFocus() ? static_cast<QWidget&>(workbench.tabs) : screen);
        });
    switchKeys->setShortcutContext(Qt::ApplicationShortcut);

    // A program that asks for keys gets them. They are not taken back when it ends: whoever is
    // still playing would type into the source.
    QObject::connect(&workbench.launcher, &Launcher::started, &screen, [&workbench, &screen] {
        Chrome::reveal(screen);
        if (const auto* editor = workbench.tabs.current(); editor && asksForKeys(*editor))
            giveKeysTo(screen);
    });
}

}  // namespace dai::app
