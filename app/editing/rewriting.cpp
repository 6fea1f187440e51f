#include "app/editing/rewriting.h"

#include "app/documents/documents.h"
#include "app/editing/checker.h"
#include "app/editing/edit_commands.h"
#include "app/editing/navigator.h"
#include "app/editing/prompt.h"
#include "app/shell/chrome.h"
#include "app/workbench.h"
#include "basic/renumber.h"
#include "editor/analysis/programs.h"
#include "editor/analysis/references.h"
#include "editor/editor_tabs.h"
#include "editor/explanations.h"
#include "editor/source_editor.h"

#include <QPointer>

namespace dai::app {
namespace {

using editor::Renaming;
using editor::SourceEditor;
using editor::toQString;

struct Rewriting {
    Q_DECLARE_TR_FUNCTIONS(Rewriting)
};

QString describeRefusal(const Renaming& plan, const QString& wanted) {
    switch (plan.refusal) {
    case Renaming::Refusal::malformed: return Rewriting::tr("%1 cannot be a name here").arg(wanted);
    case Renaming::Refusal::taken: return Rewriting::tr("%1 is already in use").arg(wanted);
    case Renaming::Refusal::changesProgram:
        return plan.error.empty()
                   ? Rewriting::tr("With that name the program would not be the same")
                   : Rewriting::tr("That would be an error: %1").arg(toQString(plan.error));
    case Renaming::Refusal::none: break;
    }
    return {};
}

/// Files that are not open are opened, and left unsaved like the others.
QString renameEverywhere(const Workbench& workbench, Checker& checker, const editor::Name& name,
                         const QString& wanted) {
    const editor::Analyses analyses = checker.current();
    const Renaming plan = editor::planRenaming(name, wanted.toStdString(), analyses);
    if (plan.refusal != Renaming::Refusal::none)
        return describeRefusal(plan, wanted);

    SourceEditor* const front = workbench.tabs.current();
    std::vector<std::pair<SourceEditor*, std::span<const editor::TextEdit>>> work;
    for (const auto& [path, edits] : plan.edits) {
        SourceEditor* editor = workbench.tabs.named(path);
        editor = editor ? editor : workbench.documents.show({path});
        if (!editor || editor->view() != editor::analysisOf(analyses, path)->file(path)->text) {
            const QString complaint =
                Rewriting::tr("%1 has changed; nothing was renamed").arg(toQString(path));
            workbench.chrome.say(complaint);
            return complaint;
        }
        work.emplace_back(editor, edits);
    }
    for (const auto& [editor, edits] : work)
        editor->apply(edits);
    workbench.tabs.setCurrentWidget(front);
    workbench.chrome.say(
        Rewriting::tr("Renamed. Places: %1; files: %2").arg(plan.places).arg(work.size()));
    return {};
}

void askToRenumber(const Workbench& workbench, Prompt& prompt, SourceEditor& editor) {
    const auto accept = [&workbench, editor = QPointer(&editor)](QString answer) {
        const QStringList numbers = answer.replace(',', ' ').split(' ', Qt::SkipEmptyParts);
        const basic::Renumbering wanted{numbers.value(0).toInt(), numbers.value(1, "10").toInt()};
        if (!editor || numbers.size() > 2 || wanted.first < 1 || wanted.step < 1)
            return Rewriting::tr("Give two numbers from 1 up, such as 100,10");
        const basic::RenumberedSource result =
            basic::renumber(editor->view(), editor->sourceName(), wanted);
        if (hasErrors(result.diagnostics))
            return toQString(result.diagnostics.front().message);
        editor->replaceSource(result.text);
        workbench.chrome.say(result.diagnostics.empty()
                                 ? Rewriting::tr("Renumbered")
                                 : Rewriting::tr("Renumbered, but %1")
                                       .arg(toQString(result.diagnostics.front().message)));
        return QString();
    };
    prompt.ask(Rewriting::tr("Renumber: the first number, and the step"), "10,10", accept);
}

}  // namespace

void addRewritingCommands(const Workbench& workbench, Checker& checker, Navigator& navigator,
                          Prompt& prompt) {
    using Needs = EditorCommand::Needs;
    const auto rename = [&](SourceEditor& editor) {
        const editor::Name* name = navigator.nameAtCursor(editor);
        if (!name)
            return;
        if (name->kind == editor::NameKind::line)
            return askToRenumber(workbench, prompt, editor);
        if (name->kind == editor::NameKind::file ||
            (name->symbol && name->symbol->kind == assembler::SymbolKind::predefined))
            return workbench.chrome.say(
                Rewriting::tr("Only the program's own names can be renamed"));
        // The name lives in its analysis.
        prompt.ask(Rewriting::tr("Rename %1 to").arg(toQString(name->spelling)),
                   toQString(editor::renamablePart(*name)),
                   [&workbench, &checker, name, kept = checker.current()](const QString& wanted) {
                       return renameEverywhere(workbench, checker, *name, wanted);
                   });
    };
    QMenu& menu = workbench.chrome.menu(Menu::edit);
    addEditorCommand(workbench, menu,
                     {"edit/rename",
                      Rewriting::tr("Re&name..."),
                      {Qt::Key_F2, Qt::CTRL | Qt::SHIFT | Qt::Key_R},
                      Needs::writable},
                     rename);
    addEditorCommand(workbench, menu,
                     {"edit/renumber",
                      Rewriting::tr("Renum&ber..."),
                      {Qt::SHIFT | Qt::Key_F2},
                      Needs::writableBasic},
                     [&](SourceEditor& editor) { askToRenumber(workbench, prompt, editor); });
    menu.addSeparator();
}

}  // namespace dai::app
