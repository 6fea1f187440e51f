#include "editor/completer.h"

#include "assembler/dai_include.h"
#include "common/strings.h"
#include "editor/analysis/line_edits.h"
#include "editor/explanations.h"
#include "editor/fonts.h"
#include "editor/popups.h"
#include "editor/scintilla.h"
#include "editor/source_editor.h"

#include <QKeyEvent>
#include <QVBoxLayout>

namespace dai::editor {
namespace {

constexpr std::size_t lettersBeforeOffering = 2;
constexpr int completionRows = 7;
constexpr int completionWidth = 440;

}  // namespace

Completer::Completer(SourceEditor& editor, const AidSettings& settings)
    : editor_(editor), settings_(settings), tip_(new Card(editor, "callTip", tr("Call tip"))) {
    editor.installEventFilter(this);
    editor.viewport()->installEventFilter(this);
    connect(&editor, &Scintilla::SCN_CHARADDED, this, &Completer::typed);
    // Queued, since Scintilla says this while it paints.
    connect(&editor, &Scintilla::SCN_UPDATEUI, this, &Completer::followCaret, Qt::QueuedConnection);
}

void Completer::complete() {
    asked_ = true;
    refreshList();
    if (!isOpen())
        showCallTip();
}

void Completer::showCallTip() {
    dismissedWord_.reset();
    tipRow_ = editor_.rowOf(editor_.caret());
    refreshTip();
}

bool Completer::eventFilter(QObject* /*watched*/, QEvent* event) {
    switch (event->type()) {
    case QEvent::KeyPress: {
        const auto& key = *static_cast<QKeyEvent*>(event);
        followCaret();
        return (key.modifiers() & ~Qt::KeypadModifier) == Qt::NoModifier && takeKey(key.key());
    }
    case QEvent::FocusOut:
    case QEvent::MouseButtonPress:
    case QEvent::Wheel: closeAll(); return false;
    default: return false;
    }
}

bool Completer::takeKey(int key) {
    if (key == Qt::Key_Escape && (isOpen() || tip_->isVisible())) {
        dismissedWord_ = tipWord_;
        closeAll();
        return true;
    }
    if (!isOpen())
        return false;
    if (list_->steer(key)) {
        place();
        return true;
    }
    const bool chosen = list_->currentRow() >= 0;
    const bool isReturn = key == Qt::Key_Return || key == Qt::Key_Enter;
    if ((isReturn && chosen) || (key == Qt::Key_Tab && (chosen || !suggestions_.complete))) {
        accept(std::max(list_->currentRow(), 0));
        return true;
    }
    if (isReturn || key == Qt::Key_Tab || (key >= Qt::Key_Home && key <= Qt::Key_Right))
        closeList();
    return false;
}

void Completer::typed() {
    if (editor_.send(Scintilla::SCI_GETSELECTIONS) > 1)
        return;
    if (settings_.callTips)
        tipRow_ = editor_.rowOf(editor_.caret());
    if (settings_.completion || isOpen())
        refreshList();
    refreshTip();
}

void Completer::followCaret() {
    if (editor_.caret() == caret_)
        return place();
    if (isOpen()) {
        const std::size_t start = caret_ - suggestions_.typed;
        refreshList();
        if (caret_ - suggestions_.typed != start)
            closeList();
    }
    refreshTip();
}

void Completer::refreshList() {
    const std::string_view text = editor_.view();
    const std::size_t start = caret_ - suggestions_.typed;
    const bool wasOpen = isOpen();
    caret_ = editor_.caret();
    suggestions_ = suggest(text, caret_, editor_.syntax(), editor_.analysis());
    asked_ = asked_ && (!wasOpen || caret_ - suggestions_.typed == start);
    const bool inWord = caret_ < text.size() && (isLetter(text[caret_]) || isDigit(text[caret_]));
    const bool inBraces = text.substr(0, caret_ - suggestions_.typed).ends_with('{');
    const bool wanted = !inWord && (suggestions_.typed >= lettersBeforeOffering || inBraces) &&
                        !(suggestions_.complete && suggestions_.list.size() == 1);
    if (!isOpen() || !(asked_ || wanted) || editor_.isReadOnly())
        return closeList();

    if (!popup_)
        buildList();
    list_->clear();
    for (const Suggestion& each : suggestions_.list)
        list_->addRow(toQString(each.text), toQString(each.detail));
    if (!suggestions_.complete && (asked_ || suggestions_.closedSet))
        list_->setCurrentRow(0);
    list_->fit(completionRows);
    place();
}

void Completer::buildList() {
    popup_ = new Sheet(&editor_);
    list_ = new ChoiceList(popup_);
    list_->setObjectName("completions");
    list_->setAccessibleName(tr("Completions"));
    list_->setFrameShape(QFrame::NoFrame);
    list_->setFont(codeFont());
    list_->setFixedWidth(completionWidth);
    hint_ = new QLabel(popup_);
    hint_->setContentsMargins(4, 1, 4, 1);
    hint_->setForegroundRole(QPalette::PlaceholderText);
    auto* layout = new QVBoxLayout(popup_);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(list_);
    layout->addWidget(hint_);
    connect(list_, &QTreeWidget::itemClicked, this, [this] { accept(list_->currentRow()); });
}

void Completer::refreshTip() {
    caret_ = editor_.caret();
    const int row = editor_.rowOf(caret_);
    if (tipRow_ != row)
        tipRow_.reset();
    const std::size_t start = editor_.startOf(row);
    const auto call =
        tipRow_ ? callAtEnd(editor_.view().substr(start, caret_ - start), editor_.syntax())
                : std::nullopt;
    if (call)
        tipWord_ = start + call->word.begin;
    const QString html = call && dismissedWord_ != tipWord_
                             ? explainCall(*call, editor_.syntax(), editor_.analysis(), settings_)
                             : QString();
    if (!html.isEmpty())
        tip_->setContent(html);
    tip_->setVisible(!html.isEmpty());
    place();
}

void Completer::place() {
    QRect taken;
    if (tip_->isVisible()) {
        showBeside(*tip_, editor_.rectOf(tipWord_, caret_));
        taken = tip_->geometry();
    }
    if (!isOpen())
        return;
    hint_->setText(list_->currentRow() >= 0 ? tr("Return or Tab completes")
                   : suggestions_.complete  ? tr("Down chooses")
                                            : tr("Tab completes; Down chooses"));
    popup_->adjustSize();
    QRect word = editor_.rectOf(caret_ - suggestions_.typed, caret_).adjusted(-4, 0, 1, 0);
    if (taken.isValid())
        word.setCoords(word.left(), std::min(word.top(), taken.top()), word.right(),
                       std::max(word.bottom(), taken.bottom()));
    showBeside(*popup_, word);
}

void Completer::accept(int row) {
    const Suggestion chosen = suggestions_.list.at(row);
    const std::size_t start = caret_ - suggestions_.typed;
    closeList();
    std::vector<TextEdit> edits{{start, caret_, chosen.text}};
    std::size_t end = start + chosen.text.size();
    // The analysis may be older than the text.
    if (chosen.needsBuiltInInclude &&
        toLower(editor_.view()).find(assembler::builtInIncludeName) == std::string::npos) {
        edits.insert(edits.begin(), includeBuiltIn(editor_.view(), editor_.syntax(),
                                                   editor_.indentationsUseTabs()));
        end += edits.front().text.size();
    }
    editor_.apply(edits);
    editor_.select(end, end);
    refreshTip();
}

void Completer::closeList() {
    suggestions_ = {};
    asked_ = false;
    if (popup_)
        popup_->hide();
}

void Completer::closeAll() {
    closeList();
    tipRow_.reset();
    tip_->hide();
}

}  // namespace dai::editor
