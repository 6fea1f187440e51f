#include "app/editing/editing.h"

#include "app/documents/documents.h"
#include "app/editing/checker.h"
#include "app/editing/edit_commands.h"
#include "app/editing/find_bar.h"
#include "app/editing/live_content.h"
#include "app/editing/navigator.h"
#include "app/editing/prompt.h"
#include "app/editing/rewriting.h"
#include "app/editing/status_strip.h"
#include "app/shell/chrome.h"
#include "app/shell/profile.h"
#include "app/workbench.h"
#include "assembler/dai_include.h"
#include "common/error.h"
#include "editor/aids.h"
#include "editor/editor_tabs.h"
#include "editor/explanations.h"
#include "editor/source_editor.h"
#include "emulator/machine/picture.h"

#include <QMenu>
#include <QVBoxLayout>

namespace dai::app {
namespace {

using editor::AidSettings;
using editor::SourceEditor;

constexpr auto zoomKey = "editor/zoom";
constexpr int smallestZoom = -5;
constexpr int largestZoom = 20;

std::shared_ptr<AidSettings> giveAidsToEditors(const Workbench& workbench) {
    auto settings = std::make_shared<AidSettings>();
    for (const machine::Colour& colour : machine::palette)
        settings->palette.push_back({QColor(colour.rgb), editor::toQString(colour.name)});
    settings->liveContent = [&workbench](const editor::Name& name) {
        return liveContentOf(name, workbench);
    };
    settings->liveRegister = [&workbench](std::string_view name) {
        return liveRegisterOf(name, workbench);
    };
    QObject::connect(&workbench.tabs, &editor::EditorTabs::editorAdded, &workbench.chrome,
                     [&workbench, settings](SourceEditor* editor) {
                         new editor::Aids(*editor, settings);
                         QObject::connect(
                             editor, &SourceEditor::contextMenuWanted, editor,
                             [&workbench](const QPoint& at) { showContextMenu(workbench, at); });
                     });
    return settings;
}

void addSwitches(const Workbench& workbench, const std::shared_ptr<AidSettings>& settings) {
    QMenu& view = workbench.chrome.menu(Menu::view);
    QMenu& menu = *view.addMenu(Chrome::tr("&Editor"));
    const auto add = [&](const Command& command, bool AidSettings::*setting) {
        QAction* toggle = workbench.chrome.addToggle(
            Menu::view, command, (*settings).*setting, [&workbench, settings, setting](bool on) {
                (*settings).*setting = on;
                for (SourceEditor* editor : workbench.tabs.editors()) {
                    emit editor->restyled();
                    editor->viewport()->update();
                }
            });
        view.removeAction(toggle);
        menu.addAction(toggle);
    };
    add({"editor/completion", Chrome::tr("&Completion While Typing")}, &AidSettings::completion);
    add({"editor/callTips", Chrome::tr("Call &Tips While Typing")}, &AidSettings::callTips);
    add({"editor/autoNumber", Chrome::tr("&Number New BASIC Lines")}, &AidSettings::autoNumber);
    add({"editor/swatches", Chrome::tr("Colour &Swatches")}, &AidSettings::swatches);
    add({"editor/codeMargin", Chrome::tr("&Addresses, Bytes and States")},
        &AidSettings::codeMargin);
    add({"editor/folding", Chrome::tr("&Folding Margin")}, &AidSettings::folding);
    add({"editor/wrap", Chrome::tr("&Wrap Long Lines"), Qt::ALT | Qt::Key_Z}, &AidSettings::wrap);
    add({"editor/blanks", Chrome::tr("Show &Blanks and Tabs")}, &AidSettings::blanks);
}

/// All editors have one size, whether it was set by a command or by the wheel.
void addZoom(const Workbench& workbench) {
    const auto stored = [&workbench] {
        return workbench.profile.number(zoomKey, 0, smallestZoom, largestZoom);
    };
    const auto zoomTo = [&workbench](int zoom) {
        zoom = std::clamp(zoom, smallestZoom, largestZoom);
        workbench.profile.settings().setValue(zoomKey, zoom);
        for (SourceEditor* editor : workbench.tabs.editors()) {
            if (editor->send(SourceEditor::SCI_GETZOOM) != zoom)
                editor->zoomTo(zoom);
        }
    };
    QObject::connect(&workbench.tabs, &editor::EditorTabs::editorAdded, &workbench.chrome,
                     [stored, zoomTo](SourceEditor* editor) {
                         editor->zoomTo(stored());
                         QObject::connect(
                             editor, &SourceEditor::SCN_ZOOM, editor, [editor, zoomTo] {
                                 zoomTo(static_cast<int>(editor->send(SourceEditor::SCI_GETZOOM)));
                             });
                     });
    const auto add = [&](const char* id, const QString& text, const QList<QKeySequence>& keys,
                         int by) {
        addEditorCommand(workbench, workbench.chrome.menu(Menu::view), {id, text, keys},
                         [=](SourceEditor&) { zoomTo(by == 0 ? 0 : stored() + by); });
    };
    add("view/zoomIn", Chrome::tr("Zoom &In"), {Qt::CTRL | Qt::Key_Plus, Qt::CTRL | Qt::Key_Equal},
        1);
    add("view/zoomOut", Chrome::tr("Zoom &Out"), {Qt::CTRL | Qt::Key_Minus}, -1);
    add("view/zoomReset", Chrome::tr("Usual Si&ze"), {Qt::CTRL | Qt::Key_0}, 0);
    workbench.chrome.menu(Menu::view).addSeparator();
}

void addHelpOnWord(const Workbench& workbench, Checker& checker) {
    addEditorCommand(workbench, workbench.chrome.menu(Menu::help),
                     {"help/word", Chrome::tr("Explain This &Word"), {Qt::Key_F1}},
                     [&](SourceEditor& editor) {
                         checker.current();
                         if (!editor::Aids::of(editor).hover.explainAtCursor())
                             workbench.chrome.say(Chrome::tr(
                                 "F1 explains the word at the cursor; Shift+F1 opens the manual"));
                     });
}

/// Puts the tabs into a column, which takes their place in the window.
QVBoxLayout& makeEditorColumn(const Workbench& workbench) {
    auto* column = new QWidget;
    auto* layout = new QVBoxLayout(column);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(workbench.chrome.takeCentralWidget(), 1);
    workbench.chrome.setCentralWidget(column);
    column->setFocusProxy(&workbench.tabs);
    column->lower();  // As the window's first child, it outlives the features.
    return *layout;
}

}  // namespace

void addEditing(const Workbench& workbench) {
    workbench.documents.addBuiltInSources([](const std::string& path) {
        if (path != assembler::builtInIncludePath)
            throw Error(path, "no such file");
        return assembler::builtInIncludeText();
    });
    QVBoxLayout& column = makeEditorColumn(workbench);
    addSwitches(workbench, giveAidsToEditors(workbench));
    addZoom(workbench);

    auto& checker = *new Checker(workbench);
    auto& prompt = *new Prompt(workbench.tabs);
    auto& navigator = *new Navigator(workbench, checker, prompt);
    addClipboardCommands(workbench);
    column.addWidget(new FindBar(workbench, navigator));
    addRewritingCommands(workbench, checker, navigator, prompt);
    addTextCommands(workbench);
    column.addWidget(new StatusStrip(workbench));
    addHelpOnWord(workbench, checker);
}

}  // namespace dai::app
