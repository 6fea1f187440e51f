#include "app/editing/navigator.h"

#include "app/documents/documents.h"
#include "app/editing/checker.h"
#include "app/editing/edit_commands.h"
#include "app/editing/prompt.h"
#include "app/running/problems.h"
#include "app/shell/chrome.h"
#include "app/workbench.h"
#include "editor/aids.h"
#include "editor/analysis/references.h"
#include "editor/editor_tabs.h"
#include "editor/explanations.h"
#include "editor/source_editor.h"

#include <QDockWidget>
#include <QFileInfo>
#include <QMenuBar>
#include <QMouseEvent>

namespace dai::app {
namespace {

using editor::FileFacts;
using editor::Name;
using editor::NameKind;
using editor::SourceEditor;
using editor::toQString;

constexpr std::size_t longestListedLine = 200;

QString describeKind(editor::OutlineEntry::Kind kind) {
    using enum editor::OutlineEntry::Kind;
    switch (kind) {
    case subroutine: return Navigator::tr("subroutine");
    case constant: return Navigator::tr("constant");
    case macro: return Navigator::tr("macro");
    default: return {};
    }
}

/// The value of the name that the entry defines, or else its kind.
QString detailOf(const editor::OutlineEntry& entry, const FileFacts& file) {
    const auto named = std::ranges::lower_bound(file.occurrences, file.startOf(entry.row), {},
                                                &editor::Occurrence::begin);
    if (file.syntax.isBasic() || named == file.occurrences.end() || !named->name->symbol)
        return describeKind(entry.kind);
    const bool isConstant = entry.kind == editor::OutlineEntry::Kind::constant;
    return (isConstant ? "= " : "") + editor::hexText(named->name->symbol->value);
}

std::vector<PlaceList::Row> outlineOf(const FileFacts& file) {
    std::vector<PlaceList::Row> rows;
    for (const editor::OutlineEntry& entry : file.outline) {
        const bool isLocal = entry.kind == editor::OutlineEntry::Kind::localLabel;
        rows.push_back({(isLocal ? "  " : "") + toQString(entry.text.substr(0, longestListedLine)),
                        detailOf(entry, file),
                        {file.path, entry.row + 1, 1}});
    }
    return rows;
}

/// The row of that BASIC line, or of the next higher one, or else of the highest.
int rowOfBasicLine(const FileFacts& file, int number) {
    std::map<int, int> rows;
    for (const editor::Occurrence& each : file.occurrences) {
        if (each.name->kind == NameKind::line && each.name->file && each.name->offset == each.begin)
            rows[std::stoi(each.name->spelling)] = file.rowOf(each.begin);
    }
    if (rows.empty())
        return 0;
    const auto found = rows.lower_bound(number);
    return found != rows.end() ? found->second : rows.rbegin()->second;
}

void gatherCommands(const QMenu& menu, const QString& path, std::vector<Prompt::Choice>& choices) {
    for (QAction* action : menu.actions()) {
        if (!action->isEnabled() || !action->isVisible() || action->isSeparator())
            continue;
        if (const QMenu* inner = QMenu::menuInAction(action))
            gatherCommands(*inner, path + action->iconText() + ": ", choices);
        else
            choices.push_back({path + action->iconText(),
                               action->shortcut().toString(QKeySequence::NativeText),
                               [guard = QPointer(action)] {
                                   if (guard)
                                       guard->trigger();
                               }});
    }
}

}  // namespace

Navigator::Navigator(const Workbench& workbench, Checker& checker, Prompt& prompt)
    : QObject(&workbench.chrome), workbench_(workbench), checker_(checker), prompt_(prompt),
      outline_(new PlaceList("outlineList", [this](const Location& place) { jump(place); })),
      references_(new PlaceList("referenceList", [this](const Location& place) { jump(place); })) {
    const QDockWidget& dock = workbench.chrome.addPanel("outline", tr("Outline"), outline_,
                                                        Place::belowEditor, Presence::hidden);
    workbench.chrome.addPanel("references", tr("References"), references_, Place::belowEditor,
                              Presence::hidden);
    connect(&dock, &QDockWidget::visibilityChanged, this, &Navigator::refreshOutline);
    connect(&workbench.tabs, &editor::EditorTabs::currentEditorChanged, this,
            &Navigator::refreshOutline);
    connect(&workbench.tabs, &editor::EditorTabs::editorAdded, this,
            [this](SourceEditor* editor) { watch(*editor); });
    for (PlaceList* list : {outline_, references_}) {
        QAction* leave = list->addAction(tr("Back to the Editor"), Qt::Key_Escape, this,
                                         [this] { workbench_.tabs.setFocus(); });
        leave->setShortcutContext(Qt::WidgetShortcut);
    }
    addCommands();
}

void Navigator::addCommands() {
    Chrome& chrome = workbench_.chrome;
    auto* menu = new QMenu(tr("&Go"), chrome.menuBar());
    chrome.menuBar()->insertMenu(chrome.menu(Menu::run).menuAction(), menu);
    using Keys = EditorCommand::Keys;
    const auto add = [&](const char* id, const QString& text, const char* shortcuts, Keys keys,
                         std::function<void(SourceEditor&)> handler) {
        addEditorCommand(workbench_, *menu,
                         {id, text, QKeySequence::listFromString(shortcuts), {}, keys},
                         std::move(handler));
    };
    add("go/back", tr("&Back"), "Alt+Left", Keys::inEditors,
        [this](auto&) { retrace(behind_, ahead_); });
    add("go/forward", tr("&Forward"), "Alt+Right", Keys::inEditors,
        [this](auto&) { retrace(ahead_, behind_); });
    menu->addSeparator();
    add("go/definition", tr("Go to &Definition"), "F12", Keys::inEditors,
        [this](auto& editor) { goToDefinition(editor); });
    add("go/references", tr("Find &References"), "Shift+F12", Keys::inEditors,
        [this](auto& editor) {
            if (const Name* name = nameAtCursor(editor))
                listReferences(*name);
        });
    menu->addSeparator();
    add("go/line", tr("&Line..."), "Ctrl+G; Ctrl+L", Keys::inEditors,
        [this](auto& editor) { goToLine(editor); });
    add("go/symbol", tr("&Symbol..."), "Ctrl+Shift+O; Ctrl+K", Keys::anywhere,
        [this](auto& editor) { goToSymbol(editor); });
    add("go/file", tr("F&ile..."), "Ctrl+P", Keys::anywhere, [this](auto&) { goToFile(); });
    chrome.addCommand(*menu, {"go/command", tr("&Command..."), Qt::CTRL | Qt::SHIFT | Qt::Key_P},
                      [this] { goToCommand(); });
    menu->addSeparator();
    add("go/nextProblem", tr("&Next Problem"), "F4", Keys::anywhere,
        [this](auto& editor) { goToProblem(editor, true); });
    add("go/previousProblem", tr("&Previous Problem"), "Shift+F4", Keys::anywhere,
        [this](auto& editor) { goToProblem(editor, false); });
}

void Navigator::watch(SourceEditor& editor) {
    editor.viewport()->installEventFilter(this);
    connect(&editor::Aids::of(editor).hover, &editor::Hover::definitionWanted, this,
            [this, &editor] { goToDefinition(editor); });
    connect(&editor, &SourceEditor::analysed, this, &Navigator::refreshOutline);
    connect(&editor, &QsciScintilla::cursorPositionChanged, this, [this](int row) {
        if (outline_->isVisible())
            outline_->follow(row + 1);
    });
}

bool Navigator::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() != QEvent::MouseButtonPress && event->type() != QEvent::MouseButtonDblClick)
        return false;
    const Qt::MouseButton button = static_cast<QMouseEvent*>(event)->button();
    if (button == Qt::BackButton)
        retrace(behind_, ahead_);
    else if (button == Qt::ForwardButton)
        retrace(ahead_, behind_);
    return button == Qt::BackButton || button == Qt::ForwardButton;
}

void Navigator::jump(const Location& location) {
    const SourceEditor* editor = workbench_.tabs.current();
    const auto from = editor ? std::optional(editor->cursorLocation()) : std::nullopt;
    if (!workbench_.documents.show(location))
        return workbench_.chrome.say(tr("There is no source %1").arg(toQString(location.file)));
    if (from && from != workbench_.tabs.current()->cursorLocation()) {
        behind_.push_back(*from);
        ahead_.clear();
    }
}

void Navigator::retrace(std::vector<Location>& from, std::vector<Location>& to) {
    const Location here = workbench_.tabs.current()->cursorLocation();
    while (!from.empty()) {
        const Location there = from.back();
        from.pop_back();
        if (there != here && workbench_.documents.show(there))
            return to.push_back(here);
    }
}

const Name* Navigator::nameAtCursor(const SourceEditor& editor) {
    checker_.current();
    const editor::Occurrence* here =
        editor.facts() ? editor.facts()->occurrenceAt(editor.caret()) : nullptr;
    if (!here)
        workbench_.chrome.say(tr("The cursor is not on a name or a line number"));
    return here ? here->name : nullptr;
}

void Navigator::goToDefinition(SourceEditor& editor) {
    const Name* name = nameAtCursor(editor);
    if (!name)
        return;
    const QString spelling = toQString(name->spelling);
    if (name->kind == NameKind::file)
        return jump({name->spelling});
    if (!name->file) {
        return workbench_.chrome.say((name->kind == NameKind::line       ? tr("There is no line %1")
                                      : name->kind == NameKind::variable ? tr("%1 is never set")
                                                                         : tr("%1 is not defined"))
                                         .arg(spelling));
    }
    if (name->file == editor.facts() &&
        name->offset == name->file->occurrenceAt(editor.caret())->begin)
        listReferences(*name);
    else
        jump(name->file->locate(name->offset));
}

PlaceList::Row Navigator::rowFor(const Location& location, std::string_view line) {
    return {toQString(line.substr(0, longestListedLine)).simplified(),
            QFileInfo(toQString(location.file)).fileName() + ':' + QString::number(location.line),
            location};
}

void Navigator::listReferences(const Name& name) {
    std::vector<PlaceList::Row> rows;
    for (const auto& [file, occurrence] : editor::usagesOf(name, checker_.current()))
        rows.push_back(
            rowFor(file->locate(occurrence->begin), file->rows[file->rowOf(occurrence->begin)]));
    list(QFileInfo(toQString(name.spelling)).fileName(), std::move(rows));
}

void Navigator::list(const QString& title, std::vector<PlaceList::Row> rows) {
    workbench_.chrome.say(tr("Places with %1: %2").arg(title, QString::number(rows.size())));
    references_->parentWidget()->setWindowTitle(tr("References (%1)").arg(rows.size()));
    references_->setRows(std::move(rows));
    Chrome::reveal(*references_);
    references_->setFocus();
    references_->setCurrentItem(references_->topLevelItem(0));
}

void Navigator::goToLine(SourceEditor& editor) {
    const QString question =
        editor.syntax().isBasic()
            ? tr("Go to a BASIC line number, or with : before it to a line of the file")
            : tr("Go to a line from 1 to %1, or to line:column").arg(editor.lines());
    prompt_.ask(question, {}, [this, editor = QPointer(&editor)](const QString& answer) {
        const QStringList numbers = answer.split(':', Qt::SkipEmptyParts);
        bool valid = false;
        int line = numbers.value(0).toInt(&valid);
        if (!valid || !editor)
            return tr("That is not a line number");
        checker_.current();
        if (editor->syntax().isBasic() && !answer.contains(':') && editor->facts())
            line = rowOfBasicLine(*editor->facts(), line) + 1;
        jump({editor->sourceName(), std::max(line, 1), numbers.value(1).toInt()});
        return QString();
    });
}

void Navigator::goToSymbol(SourceEditor& editor) {
    checker_.current();
    if (!editor.facts() || editor.facts()->outline.empty())
        return workbench_.chrome.say(editor.syntax().isBasic()
                                         ? tr("There are no REM headings or subroutines to go to")
                                         : tr("There are no labels to go to"));
    std::vector<Prompt::Choice> choices;
    for (const PlaceList::Row& row : outlineOf(*editor.facts()))
        choices.push_back({row.text, row.detail, [this, place = row.location] { jump(place); }});
    prompt_.choose(tr("Go to a place in %1").arg(editor.title()), std::move(choices));
}

void Navigator::goToFile() {
    std::set<std::string> paths;
    for (const editor::AnalysisPointer& analysis : checker_.current()) {
        for (const FileFacts& file : analysis->files())
            paths.insert(file.path);
    }
    std::vector<Prompt::Choice> choices;
    for (const std::string& path : paths) {
        const QFileInfo file(toQString(path));
        choices.push_back({file.fileName(), file.path() == "." ? "" : file.path(),
                           [this, path] { jump({path}); }});
    }
    prompt_.choose(tr("Go to an open source, or one that they include"), std::move(choices));
}

void Navigator::goToCommand() {
    std::vector<Prompt::Choice> choices;
    for (QAction* title : workbench_.chrome.menuBar()->actions())
        gatherCommands(*QMenu::menuInAction(title), title->iconText() + ": ", choices);
    prompt_.choose(tr("Run a command"), std::move(choices));
}

void Navigator::goToProblem(const SourceEditor& editor, bool forwards) {
    checker_.current();
    const auto order = [](const Location& at) {
        return std::tuple(at.file, at.line, std::max(at.column, 1));
    };
    std::vector<Location> places;
    for (const Diagnostic& problem : workbench_.problems.all())
        places.push_back(problem.location);
    if (places.empty())
        return workbench_.chrome.say(tr("There are no problems"));
    std::ranges::sort(places, {}, order);
    const auto here = order(editor.cursorLocation());
    const std::size_t index =
        forwards ? std::ranges::upper_bound(places, here, {}, order) - places.begin()
                 : std::ranges::lower_bound(places, here, {}, order) - places.begin() +
                       std::ssize(places) - 1;
    jump(places[index % places.size()]);
    editor::Aids& aids = editor::Aids::of(*workbench_.tabs.current());
    aids.autoTyping.settleOffer();  // An edit would put the explanation away.
    checker_.current();
    aids.hover.explainAtCursor();
}

void Navigator::refreshOutline() {
    const SourceEditor* editor = workbench_.tabs.current();
    if (!outline_->isVisible())
        return;
    if (!editor)
        return outline_->setRows({});
    if (editor->facts())
        outline_->setRows(outlineOf(*editor->facts()));
    outline_->follow(editor->cursorLocation().line);
}

}  // namespace dai::app
