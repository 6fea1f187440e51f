#include "app/debugging/step_commands.h"

#include "app/debugging/sources.h"
#include "app/debugging/widgets.h"
#include "app/running/launcher.h"
#include "app/shell/chrome.h"
#include "app/shell/links.h"
#include "app/workbench.h"
#include "editor/editor_tabs.h"
#include "editor/source_editor.h"
#include "emulator/control/install.h"
#include "emulator/debug/commands.h"
#include "emulator/qt/emulator.h"
#include "emulator/qt/screen_widget.h"

#include <QMenu>
#include <QToolBar>
#include <QToolButton>

namespace dai::app {
namespace {

using debug::Session;
using debug::Step;

class Stepping final : public QObject {
    Q_DECLARE_TR_FUNCTIONS(Stepping)
public:
    Stepping(const Workbench& workbench, Sources& sources)
        : QObject(&workbench.chrome), workbench_(workbench), sources_(sources) {
        connect(&workbench.emulator, &qt::Emulator::frameReady, this, &Stepping::lendKeysToInput);
        connect(&workbench.emulator, &qt::Emulator::stopped, this, &Stepping::endStep);
        connect(&workbench.launcher, &Launcher::started, this, &Stepping::endStep);
        connect(&workbench.emulator, &qt::Emulator::runEnded, this,
                [this](const control::Outcome& outcome) {
                    if (stepping_ && outcome.how == control::Ending::finished)
                        workbench_.chrome.say(tr("The program has ended. Step Back returns to it; "
                                                 "another step starts it afresh."));
                    endStep();
                });
    }

    void step(Step step, std::optional<debug::Level> level = {}) {
        stepping_ = true;
        workbench_.emulator.ask(
            [step, level, handlers = handlers](Session& session) {
                const bool underWay = debug::isUnderWay(session);
                if (underWay || (level == debug::Level::machineCode && session.stop()))
                    return debug::step(session, step, handlers, level), true;
                return false;
            },
            this,
            [this, step](bool stepped) {
                if (stepped)
                    return;
                endStep();
                if (step == Step::out)
                    workbench_.chrome.say(tr("Nothing is running"));
                else
                    start(std::nullopt);
            });
    }

    void runToCursor() {
        const editor::SourceEditor* editor = workbench_.tabs.current();
        if (!editor)
            return;
        const Location cursor = editor->cursorLocation();
        const Location built = sources_.asBuilt(cursor.file, cursor.line);
        const auto goal = sources_.map()->breakpointAt(built.file, built.line);
        workbench_.emulator.ask(
            [goal, readOnly = editor->isReadOnly()](Session& session) {
                const bool underWay = readOnly || debug::isUnderWay(session);
                if (underWay && goal) {
                    session.debugger().runTo(*goal);
                    session.resume();
                }
                return underWay;
            },
            this,
            [this, cursor, found = goal.has_value()](bool underWay) {
                if (!underWay)
                    start(cursor);
                else if (!found)
                    sayNoCode();
            });
    }

    void back(bool (*command)(Session&)) {
        workbench_.emulator.ask(command, this, [this](bool moved) {
            if (!moved)
                workbench_.chrome.say(tr("The history holds no earlier step"));
        });
    }

    void whoWrote(MemoryRange range, const Links::Value& value) {
        workbench_.chrome.say(tr("Searching the history..."));
        workbench_.emulator.ask(
            [range, value](Session& session) {
                return debug::goToLastWrite(session, range.first, range.last, value);
            },
            this,
            [this, range, byValue = value != nullptr](bool found) {
                if (found)
                    return;
                workbench_.chrome.say(byValue
                                          ? tr("Nothing has changed it since the history began")
                                          : tr("Nothing has written #%1 since the history began")
                                                .arg(hexDigits(range.first, 4)));
            });
    }

    debug::Handlers handlers = debug::Handlers::skip;

private:
    /// Otherwise the answer would be typed into the source.
    void lendKeysToInput(const qt::FramePointer& frame) {
        if (!stepping_ || frame->paused())
            return;
        const auto statement = control::runningStatement(frame->state);
        if ((statement == basic::Token::input || statement == basic::Token::inputPrompt) &&
            !workbench_.screen.hasFocus() && !std::exchange(keysLent_, true)) {
            Chrome::reveal(workbench_.screen);
            workbench_.screen.setFocus();
        }
    }

    void endStep() {
        stepping_ = false;
        if (std::exchange(keysLent_, false))
            workbench_.tabs.setFocus();
    }

    /// Runs the source in front up to the cursor, or else up to its first step.
    void start(const std::optional<Location>& cursor) {
        const editor::SourceEditor* editor = workbench_.tabs.current();
        ProgramPointer program;
        std::string name;
        editor = editor ? &workbench_.launcher.wholeOf(*editor) : nullptr;
        if (editor && !editor->isReadOnly()) {
            name = editor->sourceName();
            program = workbench_.launcher.build(*editor);
        } else {
            workbench_.chrome.say(tr("Nothing is running. Open a program to step through it."));
        }
        if (!program)
            return;
        const auto goal = cursor
                              ? debug::SourceMap({program}, workbench_.emulator.frame()->firmware)
                                    .breakpointAt(cursor->file, cursor->line)
                              : debug::firstStepOf(*program);
        if (!goal || !debug::firstStepOf(*program))
            return sayNoCode();
        workbench_.emulator.perform([goal](Session& session) { session.aimNextStart(*goal); });
        workbench_.launcher.run(program, name);
        workbench_.tabs.setFocus();
    }

    void sayNoCode() { workbench_.chrome.say(tr("There is nothing to run here")); }

    const Workbench& workbench_;
    Sources& sources_;
    bool stepping_ = false;
    bool keysLent_ = false;
};

void addToToolBar(Chrome& chrome, const QString& id, const QString& caption) {
    QAction& action = chrome.action(id);
    chrome.toolBar().addAction(&action);
    if (caption.isEmpty())
        return;
    action.setIconText(caption);
    static_cast<QToolButton*>(chrome.toolBar().widgetForAction(&action))
        ->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
}

}  // namespace

void addStepCommands(const Workbench& workbench, Sources& sources) {
    Chrome& chrome = workbench.chrome;
    auto& stepping = *new Stepping(workbench, sources);
    const auto add = [&chrome](const Command& command, std::function<void()> handler) {
        chrome.addCommand(Menu::debug, command, std::move(handler));
    };
    add({"debug/into", Stepping::tr("Step &Into"), Qt::Key_F11, "step-into"},
        [&] { stepping.step(Step::into); });
    add({"debug/over", Stepping::tr("Step &Over"), Qt::Key_F10, "step-over"},
        [&] { stepping.step(Step::over); });
    add({"debug/out", Stepping::tr("Step O&ut"), Qt::SHIFT | Qt::Key_F11, "step-out"},
        [&] { stepping.step(Step::out); });
    add({"debug/runToCursor", Stepping::tr("Run to &Cursor"), Qt::CTRL | Qt::Key_F10},
        [&] { stepping.runToCursor(); });
    add({"debug/instruction", Stepping::tr("Step One I&nstruction"), Qt::ALT | Qt::Key_F11},
        [&] { stepping.step(Step::into, debug::Level::machineCode); });
    add({"debug/statement", Stepping::tr("Step to Next BASIC &Statement"), Qt::ALT | Qt::Key_F10},
        [&] { stepping.step(Step::into, debug::Level::basic); });
    chrome.addToggle(
        Menu::debug, {"debug/interrupts", Stepping::tr("Step into In&terrupts")}, false,
        [&](bool on) { stepping.handlers = on ? debug::Handlers::enter : debug::Handlers::skip; });
    chrome
        .addToggle(Menu::debug, {"debug/beam", Stepping::tr("Fo&llow the Beam")}, false,
                   [&](bool on) {
                       workbench.emulator.perform(
                           [on](Session& session) { session.followBeam(on); });
                   })
        ->setStatusTip(Stepping::tr(
            "While stepping, show what the beam has drawn so far, and not all that RAM holds"));
    chrome.menu(Menu::debug).addSeparator();
    add({"debug/back", Stepping::tr("Step &Back"), Qt::CTRL | Qt::Key_F11, "step-back"},
        [&] { stepping.back(debug::stepBack); });
    add({"debug/backInstruction", Stepping::tr("Step Bac&k One Instruction"),
         Qt::CTRL | Qt::SHIFT | Qt::Key_F11},
        [&] { stepping.back(debug::stepBackInstruction); });
    add({"debug/runBack", Stepping::tr("&Run Back to Breakpoint"), Qt::SHIFT | Qt::Key_F8,
         "run-back"},
        [&] { workbench.emulator.perform(debug::runBack); });
    QObject::connect(&workbench.links, &Links::lastWriteWanted, &stepping, &Stepping::whoWrote);

    chrome.toolBar().addSeparator();
    addToToolBar(chrome, "debug/into", Stepping::tr("Step"));
    addToToolBar(chrome, "debug/over", {});
    addToToolBar(chrome, "debug/out", {});
    addToToolBar(chrome, "debug/back", Stepping::tr("Back"));
}

}  // namespace dai::app
