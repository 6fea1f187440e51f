#include "editor/auto_typing.h"

#include "common/strings.h"
#include "editor/aid_settings.h"
#include "editor/analysis/line_edits.h"
#include "editor/analysis/tokens.h"
#include "editor/colours.h"
#include "editor/scintilla.h"
#include "editor/source_editor.h"
#include "editor/text_commands.h"

#include <QApplication>
#include <QKeyEvent>
#include <QPalette>

namespace dai::editor {
namespace {

bool startsWithNumber(const QString& text) {
    const QString words = text.trimmed();
    return !words.isEmpty() && words.front().isDigit();
}

}  // namespace

AutoTyping::AutoTyping(SourceEditor& editor, const AidSettings& settings)
    : editor_(editor), settings_(settings) {
    editor.installEventFilter(this);
    editor.indicatorDefine(QsciScintilla::TextColorIndicator, indicator::offeredNumber);
    connect(&editor, &Scintilla::SCN_UPDATEUI, this, &AutoTyping::settleOffer,
            Qt::QueuedConnection);
    connect(&editor, &SourceEditor::aboutToBeSaved, this, &AutoTyping::withdrawOffer);
    connect(&editor, &SourceEditor::aboutToPaste, this, [this](const QString& text) {
        if (startsWithNumber(text))
            withdrawOffer();
    });
    connect(&editor, &Scintilla::SCN_CHARADDED, this, [this](int character) {
        if (character == ':' && !editor_.syntax().isBasic())
            outdentLabel();
    });
}

bool AutoTyping::eventFilter(QObject* /*watched*/, QEvent* event) {
    return event->type() == QEvent::KeyPress && !editor_.isReadOnly() &&
           editor_.send(Scintilla::SCI_GETSELECTIONS) == 1 &&
           takeKey(*static_cast<QKeyEvent*>(event));
}

bool AutoTyping::takeKey(const QKeyEvent& key) {
    settleOffer();
    // Whoever copies a listing types its blanks too, and they replace those that Return gave.
    if (const int row = editor_.rowOf(editor_.caret());
        std::exchange(indentedTo_, std::nullopt) == editor_.caret() && key.key() == Qt::Key_Space &&
        trimmed(editor_.rowText(row)).empty())
        editor_.apply({editor_.startOf(row), editor_.caret()});
    if (key.modifiers() & (Qt::ControlModifier | Qt::AltModifier))
        return false;
    if (key.key() == Qt::Key_Return || key.key() == Qt::Key_Enter || key.text() == "\n") {
        newLine();
        return true;
    }
    if (const auto [first, last] = editor_.selectedRows();
        key.key() == Qt::Key_Backtab || (key.key() == Qt::Key_Tab && first != last)) {
        (key.key() == Qt::Key_Tab ? indentLines : unindentLines)(editor_);
        return true;
    }
    if (!offer_ || editor_.caret() < offer_->end || editor_.hasSelectedText())
        return false;
    const bool rubsOut = key.key() == Qt::Key_Backspace && editor_.caret() == offer_->end;
    if (rubsOut || startsWithNumber(key.text()))
        withdrawOffer();
    return rubsOut;
}

void AutoTyping::newLine() {
    editor_.beginUndoAction();
    if (editor_.syntax().isBasic()) {
        newBasicLine();
    } else {
        const std::size_t begin = editor_.send(Scintilla::SCI_GETSELECTIONSTART);
        const std::size_t start = editor_.startOf(editor_.rowOf(begin));
        const std::string_view before = editor_.view().substr(start, begin - start);
        const TextEdit edit{
            trimmed(before).empty() ? start : begin,
            static_cast<std::size_t>(editor_.send(Scintilla::SCI_GETSELECTIONEND)),
            '\n' + indentationAfter(before, editor_.syntax(), editor_.indentationsUseTabs())};
        editor_.apply(edit);
        editor_.select(edit.begin + edit.text.size(), edit.begin + edit.text.size());
        indentedTo_ = editor_.caret();
    }
    editor_.endUndoAction();
}

void AutoTyping::newBasicLine() {
    withdrawOffer();
    if (splitStatements())
        return;
    const int row = editor_.rowOf(editor_.caret());
    const Tokens tokens = tokenize(editor_.rowText(row), editor_.syntax());
    // These work only without a number.
    if (row == numberedRow_ && tokens.size() > 2 && tokens[0].role == Role::lineNumber &&
        (tokens[1].is("IMP") || (tokens[1].is("USE") && tokens[2].role == Role::string)))
        editor_.apply({editor_.startOf(row), editor_.startOf(row) + tokens[1].begin});

    const bool atEnd = editor_.caret() == editor_.endOf(row) && !editor_.hasSelectedText();
    const std::optional<int> number = settings_.autoNumber && atEnd
                                          ? nextLineNumber(editor_.view(), editor_.caret())
                                          : std::nullopt;
    const std::string offer = number ? std::to_string(*number) + ' ' : "";
    editor_.SendScintilla(Scintilla::SCI_REPLACESEL, ('\n' + offer).c_str());
    if (!number)
        return;
    offer_ = {editor_.caret() - offer.size(), editor_.caret()};
    numberedRow_ = row + 1;
    editor_.setIndicatorForegroundColor(Colours(QApplication::palette()).faint,
                                        indicator::offeredNumber);
    editor_.indicate(indicator::offeredNumber, offer_->begin, offer_->end);
}

bool AutoTyping::splitStatements() {
    const int row = editor_.rowOf(editor_.caret());
    const std::size_t start = editor_.startOf(row);
    const Tokens tokens = tokenize(editor_.rowText(row), editor_.syntax());
    const auto colon = std::ranges::find_if(tokens, [&](const Token& token) {
        return token.isMark(':') && start + token.end() >= editor_.caret();
    });
    if (!settings_.autoNumber || editor_.hasSelectedText() || tokens.end() - colon < 2 ||
        start + colon->begin > editor_.caret())
        return false;
    const std::optional<int> number = nextLineNumber(editor_.view(), editor_.endOf(row));
    if (!number)
        return false;
    const TextEdit edit{start + colon->begin, start + colon[1].begin,
                        '\n' + std::to_string(*number) + ' '};
    editor_.apply(edit);
    editor_.select(edit.begin + edit.text.size(), edit.begin + edit.text.size());
    return true;
}

bool AutoTyping::offerIsUntouched() const {
    const auto extent = [this](unsigned message) -> std::size_t {
        return editor_.send(message, indicator::offeredNumber, offer_->begin);
    };
    if (!offer_ || offer_->end > editor_.view().size() ||
        !extent(Scintilla::SCI_INDICATORVALUEAT) ||
        extent(Scintilla::SCI_INDICATOREND) != offer_->end)
        return false;
    const std::size_t end = editor_.endOf(editor_.rowOf(offer_->end));
    return trimmed(editor_.view().substr(offer_->end, end - offer_->end)).empty();
}

void AutoTyping::withdrawOffer() {
    if (offerIsUntouched()) {
        editor_.apply({offer_->begin, offer_->end});
        numberedRow_ = -1;
    }
    offer_.reset();
    editor_.clearIndicator(indicator::offeredNumber);
}

void AutoTyping::settleOffer() {
    if (offer_ &&
        (!offerIsUntouched() || editor_.rowOf(editor_.caret()) != editor_.rowOf(offer_->begin)))
        withdrawOffer();
}

void AutoTyping::outdentLabel() {
    const int row = editor_.rowOf(editor_.caret());
    const Tokens tokens = tokenize(editor_.rowText(row), editor_.syntax());
    if (tokens.size() == 2 && tokens[0].role == Role::label && tokens[0].begin > 0 &&
        tokens[0].end() == tokens[1].begin)
        editor_.apply({editor_.startOf(row), editor_.startOf(row) + tokens[0].begin});
}

}  // namespace dai::editor
