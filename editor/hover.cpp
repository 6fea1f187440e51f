#include "editor/hover.h"

#include "editor/explanations.h"
#include "editor/marks.h"
#include "editor/popups.h"
#include "editor/scintilla.h"
#include "editor/source_editor.h"

#include <QMouseEvent>

namespace dai::editor {
namespace {

constexpr int restMilliseconds = 400;
constexpr int liveMilliseconds = 200;

long characterAt(const SourceEditor& editor, QPoint point) {
    return editor.send(Scintilla::SCI_CHARPOSITIONFROMPOINTCLOSE, point.x(), point.y());
}

const Occurrence* nameAt(const SourceEditor& editor, long position) {
    return editor.facts() && position >= 0 ? editor.facts()->occurrenceAt(position) : nullptr;
}

bool isInCodeMargin(const SourceEditor& editor, int x) {
    for (int each = 0; each < margin::code; ++each)
        x -= editor.marginWidth(each);
    return x >= 0 && x < editor.marginWidth(margin::code);
}

}  // namespace

Hover::Hover(SourceEditor& editor, const AidSettings& settings, const Marks& marks)
    : editor_(editor), settings_(settings), marks_(marks),
      card_(new Card(editor, "explanation", tr("Explanation"))) {
    editor.installEventFilter(this);
    editor.viewport()->installEventFilter(this);
    rest_.setSingleShot(true);
    rest_.setInterval(restMilliseconds);
    refresh_.setInterval(liveMilliseconds);
    connect(&rest_, &QTimer::timeout, this, &Hover::mouseRested);
    connect(&refresh_, &QTimer::timeout, this, [this] { explain(position_); });
    connect(&editor, &QsciScintilla::textChanged, this, &Hover::hideCard);
}

bool Hover::explainAtCursor() {
    const std::size_t caret = editor_.caret();
    const int row = editor_.rowOf(caret);
    const std::size_t start = editor_.startOf(row);
    const Tokens tokens = tokenize(editor_.rowText(row), editor_.syntax());
    const Token* token = tokenAt(tokens, caret - start);
    if (token && explain(std::min(caret, start + token->end() - 1)))
        return true;
    const auto call = callAtEnd(editor_.rowText(row).substr(0, caret - start), editor_.syntax());
    if (call)
        return explain(start + call->word.begin);
    const auto first = std::ranges::find_if(tokens, &Token::isOperation);
    return first != tokens.end() && explain(start + first->begin);
}

bool Hover::eventFilter(QObject* watched, QEvent* event) {
    switch (event->type()) {
    case QEvent::MouseMove:
        if (watched == editor_.viewport())
            mouseMoved(*static_cast<QMouseEvent*>(event));
        return false;
    case QEvent::MouseButtonPress:
        hideCard();
        return watched == editor_.viewport() && mousePressed(*static_cast<QMouseEvent*>(event));
    case QEvent::KeyPress: {
        const bool dismisses =
            card_->isVisible() && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape;
        hideCard();
        return dismisses;
    }
    case QEvent::KeyRelease: editor_.clearIndicator(indicator::link); return false;
    case QEvent::Leave:
    case QEvent::FocusOut:
    case QEvent::Hide:
    case QEvent::Wheel: hideCard(); return false;
    default: return false;
    }
}

void Hover::mouseMoved(const QMouseEvent& event) {
    if (std::exchange(mouse_, event.pos()) == event.pos())
        return;
    editor_.clearIndicator(indicator::link);
    if (event.modifiers() == Qt::ControlModifier) {
        if (const Occurrence* link = nameAt(editor_, characterAt(editor_, mouse_)))
            editor_.indicate(indicator::link, link->begin, link->end);
    }
    if (card_->isVisible() && subject_.contains(mouse_))
        return;
    hideCard();
    if (event.buttons() == Qt::NoButton)
        rest_.start();
}

bool Hover::mousePressed(const QMouseEvent& event) {
    if (event.button() != Qt::LeftButton)
        return false;
    if (event.modifiers() == Qt::AltModifier) {
        const long position =
            editor_.send(Scintilla::SCI_POSITIONFROMPOINT, event.pos().x(), event.pos().y());
        editor_.send(Scintilla::SCI_ADDSELECTION, position, position);
        return true;
    }
    const long position = characterAt(editor_, event.pos());
    if (event.modifiers() != Qt::ControlModifier || position < 0)
        return false;
    editor_.clearIndicator(indicator::link);
    editor_.send(Scintilla::SCI_SETEMPTYSELECTION, position);
    emit definitionWanted();
    return true;
}

void Hover::mouseRested() {
    if (const long position = characterAt(editor_, mouse_); position >= 0) {
        explain(position);
    } else if (editor_.facts() && isInCodeMargin(editor_, mouse_.x())) {
        const int row =
            editor_.rowOf(editor_.send(Scintilla::SCI_POSITIONFROMPOINT, 0, mouse_.y()));
        subject_ = editor_.rectOf(editor_.startOf(row), editor_.startOf(row));
        subject_.setLeft(0);
        const std::vector<LineCode>& code = editor_.facts()->code;
        if (subject_.contains(mouse_) && row < std::ssize(code) && code[row].size > 0)
            showCard(explainCode(code[row]));
    }
}

bool Hover::explain(std::size_t position) {
    position_ = position;
    QStringList parts;
    for (const Diagnostic& problem : marks_.problemsAt(position))
        parts << explainProblem(problem);
    if (const QString html = explainToken(position); !html.isEmpty())
        parts << html;
    if (parts.isEmpty())
        return false;
    showCard(parts.join("<div style='font-size:4px'>&nbsp;</div>"));
    refresh_.start();
    return true;
}

QString Hover::explainToken(std::size_t position) {
    const int row = editor_.rowOf(position);
    const std::size_t start = editor_.startOf(row);
    const Tokens tokens = tokenize(editor_.rowText(row), editor_.syntax());
    const Token* token = tokenAt(tokens, position - start);
    subject_ = editor_.rectOf(position, position + 1);
    if (!token || start + token->end() == position)
        return {};
    subject_ = editor_.rectOf(start + token->begin, start + token->end());
    if (const Occurrence* name = nameAt(editor_, static_cast<long>(position));
        name && position < name->end)
        return token->role == Role::lineNumber ? QString() : explainName(*name->name, settings_);
    if (editor_.syntax().isBasic() && !settings_.palette.empty()) {
        for (const auto& [digits, number] : colourNumbers(tokens)) {
            if (digits.begin == token->begin)
                return explainColour(number, colourMeant(number, row, editor_.facts()), settings_);
        }
    }
    return explainWord(*token, editor_.syntax(), settings_);
}

void Hover::showCard(const QString& html) {
    card_->setContent(html);
    showBeside(*card_, subject_);
}

void Hover::hideCard() {
    rest_.stop();
    refresh_.stop();
    card_->hide();
}

}  // namespace dai::editor
