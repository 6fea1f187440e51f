#include "app/machine/input_commands.h"

#include "app/machine/keyboard_panel.h"
#include "app/shell/chrome.h"
#include "app/shell/profile.h"
#include "app/workbench.h"
#include "emulator/qt/emulator.h"
#include "emulator/qt/host_keyboard.h"
#include "emulator/qt/host_paddles.h"
#include "emulator/qt/screen_widget.h"

#include <QActionGroup>
#include <QMenu>
#include <QRegularExpression>

namespace dai::app {
namespace {

void addPaddleMenu(const Workbench& workbench, qt::HostPaddles& paddles, unsigned paddle) {
    using Source = qt::HostPaddles::Source;
    Chrome& chrome = workbench.chrome;
    const QString key = QString("machine/paddle%1").arg(paddle + 1);
    const auto chosen = static_cast<Source>(workbench.profile.number(
        key, static_cast<int>(paddle == 0 ? Source::mouse : Source::nothing), 0,
        static_cast<int>(Source::letterKeys)));
    paddles.setSource(paddle, chosen);

    QMenu& menu = *chrome.menu(Menu::machine).addMenu(Chrome::tr("Paddle &%1").arg(paddle + 1));
    auto* group = new QActionGroup(&menu);
    const auto add = [&](Source source, const char* id, const QString& text) {
        QAction* action =
            chrome.addCommand(menu, {key + id, text}, [&workbench, &paddles, paddle, source, key] {
                workbench.profile.settings().setValue(key, static_cast<int>(source));
                paddles.setSource(paddle, source);
            });
        action->setCheckable(true);
        action->setChecked(source == chosen);
        group->addAction(action);
    };
    add(Source::mouse, "Mouse", Chrome::tr("&Mouse and Wheel; the Left Button Fires"));
    add(Source::arrowKeys, "Arrows", Chrome::tr("&Arrows, Page Up and Down; End Fires"));
    add(Source::letterKeys, "Letters", Chrome::tr("&W A S D, Q and E; F Fires"));
    add(Source::nothing, "Nothing", Chrome::tr("&Not Plugged In"));
}

/// At the prompt, with at most a line number typed.
bool awaitsKeyword(const qt::Frame& frame) {
    static const QRegularExpression bareLine(R"((^|\n)\*[\d\s]*$)");
    return !frame.busy &&
           QString::fromStdString(machine::screenText(frame.state.ram)).contains(bareLine);
}

}  // namespace

void addInputCommands(const Workbench& workbench) {
    using Mapping = qt::HostKeyboard::Mapping;
    Chrome& chrome = workbench.chrome;
    qt::HostKeyboard& keyboard = workbench.keyboard;
    addKeyboardPanel(workbench);
    chrome.addCommand(Menu::machine,
                      {"machine/keyboard", Chrome::tr("Show the &Keyboard"), {}, "keyboard"},
                      [&workbench] {
                          workbench.chrome.action("view/keyboard").trigger();
                          workbench.screen.setFocus();  // So that the keys can be tried at once.
                      });
    QAction* capitals =
        chrome.addToggle(Menu::machine, {"machine/capitals", Chrome::tr("Letters as &Capitals")},
                         false, [&keyboard](bool on) { keyboard.setCapitals(on); });
    chrome.addToggle(Menu::machine,
                     {"machine/keysByPosition", Chrome::tr("Keys by Position, for &Games")}, false,
                     [&keyboard, capitals](bool on) {
                         keyboard.setMapping(on ? Mapping::positions : Mapping::characters);
                         capitals->setEnabled(!on);
                     });
    QObject::connect(
        &keyboard, &qt::HostKeyboard::charactersDropped, &chrome, [&chrome](int count) {
            chrome.say(count == 1 ? Chrome::tr("The DAI lacks that character")
                                  : Chrome::tr("The DAI lacks %1 of those characters").arg(count));
        });
    QObject::connect(&keyboard, &qt::HostKeyboard::smallLetterTyped, &chrome, [&workbench] {
        if (awaitsKeyword(*workbench.emulator.frame()))
            workbench.chrome.say(Chrome::tr(
                "BASIC wants capitals: use Caps Lock, or Machine > Letters as Capitals"));
    });

    auto* paddles = new qt::HostPaddles(workbench.screen, workbench.emulator);
    for (unsigned paddle = 0; paddle < qt::HostPaddles::paddleCount; ++paddle)
        addPaddleMenu(workbench, *paddles, paddle);
}

}  // namespace dai::app
