#include "app/editing/find_bar.h"

#include "app/editing/edit_commands.h"
#include "app/editing/navigator.h"
#include "app/shell/chrome.h"
#include "app/shell/icons.h"
#include "app/workbench.h"
#include "common/strings.h"
#include "editor/editor_tabs.h"
#include "editor/plain_text.h"
#include "editor/scintilla.h"
#include "editor/source_editor.h"

#include <QGridLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QToolButton>

namespace dai::app {
namespace {

using editor::Scintilla;
using editor::SourceEditor;
using editor::TextEdit;

constexpr std::size_t mostMarkedMatches = 5000;
constexpr int searchPauseMilliseconds = 200;

}  // namespace

FindBar::FindBar(const Workbench& workbench, Navigator& navigator)
    : workbench_(workbench), navigator_(navigator) {
    setObjectName("findBar");
    hide();
    pause_.setSingleShot(true);
    pause_.setInterval(searchPauseMilliseconds);
    connect(&pause_, &QTimer::timeout, this, &FindBar::refresh);
    connect(&workbench.tabs, &editor::EditorTabs::currentEditorChanged, this, &FindBar::follow);
    addCommands();
}

void FindBar::addCommands() {
    QMenu& menu = workbench_.chrome.menu(Menu::edit);
    using Keys = EditorCommand::Keys;
    const auto add = [&](const char* id, const QString& text, const char* shortcuts,
                         const std::function<void()>& handler) {
        addEditorCommand(workbench_, menu,
                         {id, text, QKeySequence::listFromString(shortcuts), {}, Keys::anywhere},
                         [handler](SourceEditor&) { handler(); });
    };
    add("edit/find", tr("F&ind..."), "Ctrl+F", [this] { open(false); });
    add("edit/findNext", tr("Find Ne&xt"), "F3", [this] { step(true); });
    add("edit/findPrevious", tr("Find Pre&vious"), "Shift+F3", [this] { step(false); });
    add("edit/replace", tr("R&eplace..."), "Ctrl+H", [this] { open(true); });
    add("edit/findAll", tr("Find in &Open Sources..."), "Ctrl+Shift+F", [this] {
        open(false);
        listsAll_ = true;
    });
    menu.addSeparator();
}

void FindBar::build() {
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(4, 3, 4, 3);
    grid->setSpacing(2);
    grid->setColumnStretch(0, 1);
    const auto field = [&](const char* id, const QString& name, int row) {
        auto* added = new QLineEdit;
        added->setObjectName(id);
        added->setAccessibleName(name);
        added->setPlaceholderText(name);
        grid->addWidget(added, row, 0);
        return added;
    };
    find_ = field("find/text", tr("Find"), 0);
    replacement_ = field("find/replacement", tr("Replace with"), 1);
    setFocusProxy(find_);

    int column = 1;
    const auto button = [&](const char* id, const QString& text, const QString& name,
                            const std::function<void()>& handler, int row = 0, int columns = 1) {
        auto* added = new QToolButton;
        added->setObjectName(id);
        added->setText(text);
        added->setAccessibleName(name);
        added->setToolTip(name);
        added->setAutoRaise(row == 0);
        added->setSizePolicy(QSizePolicy::Minimum, QSizePolicy::Fixed);
        connect(added, &QToolButton::clicked, this, handler);
        grid->addWidget(added, row, std::exchange(column, column + columns), 1, columns);
        return added;
    };
    const auto search = [this] {
        refresh();
        if (editor_)
            goToMatchFrom(editor_->send(Scintilla::SCI_GETSELECTIONSTART));
    };
    matchCase_ = button("find/case", "Aa", tr("Match case (Alt+C)"), search);
    wholeWords_ = button("find/words", "|ab|", tr("Whole words (Alt+W)"), search);
    pattern_ = button("find/pattern", ".*", tr("Regular expression (Alt+X)"), search);
    for (const auto& [option, key] :
         {std::pair{matchCase_, Qt::Key_C}, {wholeWords_, Qt::Key_W}, {pattern_, Qt::Key_X}}) {
        option->setCheckable(true);
        option->setShortcut(Qt::ALT | key);
    }
    count_ = new QLabel;
    count_->setObjectName("find/count");
    count_->setTextFormat(Qt::PlainText);
    count_->setAlignment(Qt::AlignCenter);
    count_->setMinimumWidth(fontMetrics().horizontalAdvance(tr("No matches")) + 16);
    grid->addWidget(count_, 0, column++);
    button("find/previous", {}, tr("Previous match (Shift+F3)"), [this] {
        step(false);
    })->setIcon(icon("back"));
    button("find/next", {}, tr("Next match (F3)"), [this] {
        step(true);
    })->setIcon(icon("forward"));
    button("find/list", tr("List"), tr("List the matches in all open sources"),
           [this] { listAll(); });
    button("find/close", {}, tr("Close (Escape)"), [this] { dismiss(); })->setIcon(icon("close"));
    column = 1;
    replaceRow_ = {replacement_,
                   button(
                       "find/replace", tr("Replace"), tr("Replace this match (Return)"),
                       [this] { replaceOne(); }, 1, 3),
                   button(
                       "find/replaceAll", tr("Replace All"),
                       tr("Replace all matches (Ctrl+Alt+Return)"), [this] { replaceAll(); }, 1)};
    connect(find_, &QLineEdit::textEdited, this, search);
}

void FindBar::follow(SourceEditor* editor) {
    if (editor == editor_)
        return;
    if (editor_) {
        editor_->disconnect(this);
        editor_->clearIndicator(editor::indicator::match);
    }
    editor_ = editor;
    if (!editor)
        return hide();
    connect(editor, &SourceEditor::escaped, this, &FindBar::dismiss);
    connect(editor, &QsciScintilla::textChanged, this, [this] {
        if (isVisible())
            pause_.start();
    });
    if (isVisible())
        refresh();
}

void FindBar::open(bool replacing) {
    if (!find_)
        build();
    listsAll_ = false;
    for (QWidget* widget : replaceRow_)
        widget->setVisible(replacing);
    refresh();
    const std::size_t caret = editor_->caret();
    const QString wanted =
        editor_->hasSelectedText()
            ? editor_->selectedText()
            : editor_->text(
                  static_cast<int>(editor_->send(Scintilla::SCI_WORDSTARTPOSITION, caret, 1)),
                  static_cast<int>(editor_->send(Scintilla::SCI_WORDENDPOSITION, caret, 1)));
    if (!wanted.isEmpty() && !wanted.contains('\n') && !selectedMatch() &&
        !isAncestorOf(window()->focusWidget()))
        find_->setText(pattern_->isChecked() ? QRegularExpression::escape(wanted) : wanted);
    show();
    find_->selectAll();
    find_->setFocus();
    refresh();
}

void FindBar::dismiss() {
    if (!isVisible())
        return;
    editor_->setFocus();
    editor_->clearIndicator(editor::indicator::match);
    hide();
}

void FindBar::keyPressEvent(QKeyEvent* event) {
    const bool isReturn = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (event->key() == Qt::Key_Escape)
        dismiss();
    else if (!isReturn)
        QWidget::keyPressEvent(event);
    else if (event->modifiers() & Qt::ControlModifier && replacement_->isVisible())
        replaceAll();
    else if (replacement_->hasFocus())
        replaceOne();
    else if (listsAll_)
        listAll();
    else
        step(!(event->modifiers() & Qt::ShiftModifier));
}

editor::Query FindBar::query() const {
    return {find_->text(), matchCase_->isChecked(), wholeWords_->isChecked(),
            pattern_->isChecked()};
}

void FindBar::refresh() {
    pause_.stop();
    if (!editor_)
        return;
    matches_ = editor::findAll(editor_->view(), query(), replacement_->text());
    editor_->clearIndicator(editor::indicator::match);
    if (isVisible()) {
        for (const TextEdit& match :
             std::span(matches_).first(std::min(matches_.size(), mostMarkedMatches)))
            editor_->indicate(editor::indicator::match, match.begin, match.end);
    }
    showCount();
}

void FindBar::showCount() {
    const QRegularExpression expression = query().expression();
    const TextEdit* selected = selectedMatch();
    count_->setToolTip(expression.isValid() ? "" : editor::plainToolTip(expression.errorString()));
    count_->setText(find_->text().isEmpty() ? QString()
                    : !expression.isValid() ? tr("Bad pattern")
                    : matches_.empty()      ? tr("No matches")
                    : selected
                        ? tr("%1 of %2").arg(selected - matches_.data() + 1).arg(matches_.size())
                        : tr("%1 found").arg(matches_.size()));
}

const TextEdit* FindBar::selectedMatch() const {
    const std::size_t begin = editor_->send(Scintilla::SCI_GETSELECTIONSTART);
    const std::size_t end = editor_->send(Scintilla::SCI_GETSELECTIONEND);
    const auto found = std::ranges::lower_bound(matches_, begin, {}, &TextEdit::begin);
    return found != matches_.end() && found->begin == begin && found->end == end ? &*found
                                                                                 : nullptr;
}

void FindBar::goToMatchFrom(std::size_t position) {
    if (matches_.empty())
        return;
    const auto found = std::ranges::lower_bound(matches_, position, {}, &TextEdit::begin);
    const TextEdit& match = found != matches_.end() ? *found : matches_.front();
    editor_->select(match.begin, match.end);
    showCount();
}

void FindBar::step(bool forwards) {
    if (!find_ || find_->text().isEmpty())
        return open(false);
    refresh();
    if (matches_.empty())
        return workbench_.chrome.say(tr("%1 was not found").arg(find_->text()));
    const std::size_t here = editor_->send(Scintilla::SCI_GETSELECTIONSTART);
    if (forwards)
        return goToMatchFrom(here + (selectedMatch() ? 1 : 0));
    const auto after = std::ranges::lower_bound(matches_, here, {}, &TextEdit::begin);
    goToMatchFrom((after == matches_.begin() ? matches_.back() : after[-1]).begin);
}

void FindBar::replaceOne() {
    refresh();
    const TextEdit* selected = selectedMatch();
    if (!selected || editor_->isReadOnly())
        return step(true);
    const TextEdit edit = *selected;
    editor_->apply(edit);
    const std::size_t after = edit.begin + edit.text.size();
    editor_->select(after, after);
    refresh();
    goToMatchFrom(after + (edit.begin == edit.end ? 1 : 0));
}

void FindBar::replaceAll() {
    refresh();
    if (editor_->isReadOnly())
        return workbench_.chrome.say(tr("This source cannot be changed"));
    editor_->apply(matches_);
    workbench_.chrome.say(tr("Matches replaced: %1").arg(matches_.size()));
    refresh();
}

void FindBar::listAll() {
    std::vector<PlaceList::Row> rows;
    for (const SourceEditor* editor : workbench_.tabs.editors()) {
        for (const TextEdit& match : editor::findAll(editor->view(), query())) {
            const int row = editor->rowOf(match.begin);
            if (!rows.empty() && rows.back().location.line == row + 1 &&
                rows.back().location.file == editor->sourceName())
                continue;
            const std::string_view line = editor->rowText(row);
            const int column = countCharacters(line.substr(0, match.begin - editor->startOf(row)));
            rows.push_back(Navigator::rowFor({editor->sourceName(), row + 1, column + 1}, line));
        }
    }
    navigator_.list(find_->text(), std::move(rows));
}

}  // namespace dai::app
