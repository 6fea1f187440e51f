#include "app/editing/prompt.h"

#include "editor/colours.h"

#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QVBoxLayout>

namespace dai::app {
namespace {

constexpr int promptWidth = 480;
constexpr int promptTop = 32;
constexpr int promptRows = 12;
constexpr std::size_t mostListedChoices = 300;

/// 0 if the text starts with what was typed, 1 if it holds all the words, 2 if it holds the letters
/// in order.
std::optional<int> closeness(const QString& text, const QString& typed) {
    if (text.startsWith(typed, Qt::CaseInsensitive))
        return 0;
    if (std::ranges::all_of(typed.split(' '), [&](const QString& word) {
            return text.contains(word, Qt::CaseInsensitive);
        }))
        return 1;
    qsizetype from = 0;
    for (const QChar letter : typed) {
        from = text.indexOf(letter, from, Qt::CaseInsensitive) + 1;
        if (from == 0)
            return std::nullopt;
    }
    return 2;
}

}  // namespace

Prompt::Prompt(QWidget& editors)
    : Sheet(editors.parentWidget()), editors_(editors), question_(new QLabel),
      answer_(new QLineEdit), complaint_(new QLabel), list_(new editor::ChoiceList(this)) {
    setObjectName("prompt");
    setFocusPolicy(Qt::ClickFocus);
    setFocusProxy(answer_);
    answer_->setObjectName("prompt/answer");
    answer_->setAccessibleName(tr("Answer"));
    complaint_->setObjectName("prompt/complaint");
    list_->setObjectName("prompt/choices");
    list_->setAccessibleName(tr("Choices"));
    for (QLabel* label : {question_, complaint_}) {
        label->setTextFormat(Qt::PlainText);
        label->setWordWrap(true);
    }
    auto* layout = new QVBoxLayout(this);
    layout->setSpacing(4);
    for (QWidget* widget : std::initializer_list<QWidget*>{question_, answer_, complaint_, list_})
        layout->addWidget(widget);
    hide();

    answer_->installEventFilter(this);
    connect(answer_, &QLineEdit::textEdited, this, &Prompt::narrow);
    connect(list_, &QTreeWidget::itemClicked, this, &Prompt::answer);
}

void Prompt::ask(const QString& question, const QString& initial, Accept accept) {
    accept_ = std::move(accept);
    choices_.clear();
    open(question, initial);
}

void Prompt::choose(const QString& question, std::vector<Choice> choices) {
    accept_ = {};
    choices_ = std::move(choices);
    open(question, {});
}

void Prompt::open(const QString& question, const QString& initial) {
    question_->setText(question);
    answer_->setAccessibleName(question);
    answer_->setText(initial);
    answer_->selectAll();
    show();
    raise();
    answer_->setFocus();
    narrow();
}

bool Prompt::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::FocusOut &&
        static_cast<QFocusEvent*>(event)->reason() != Qt::PopupFocusReason)
        hide();
    if (event->type() != QEvent::KeyPress)
        return false;
    const int key = static_cast<QKeyEvent*>(event)->key();
    if (key == Qt::Key_Escape)
        withdraw();
    else if (key == Qt::Key_Return || key == Qt::Key_Enter)
        answer();
    else
        return list_->steer(key);
    return true;
}

void Prompt::narrow() {
    std::array<std::vector<const Choice*>, 3> ranks;
    const QString typed = answer_->text().trimmed();
    for (const Choice& choice : choices_) {
        if (const auto rank = closeness(choice.text, typed))
            ranks.at(*rank).push_back(&choice);
    }
    listed_.clear();
    for (const auto& rank : ranks)
        listed_.insert(listed_.end(), rank.begin(), rank.end());
    listed_.resize(std::min(listed_.size(), mostListedChoices));
    list_->clear();
    for (const Choice* choice : listed_)
        list_->addRow(choice->text, choice->detail);
    list_->setCurrentRow(0);
    list_->setVisible(!listed_.empty());
    complaint_->setText(accept_ || !listed_.empty() ? QString() : tr("Nothing fits"));
    place();
}

void Prompt::answer() {
    if (accept_) {
        complaint_->setText(Accept(accept_)(answer_->text().trimmed()));
        if (complaint_->text().isEmpty())
            withdraw();
        else
            place();
    } else if (list_->currentRow() >= 0) {
        // A copy, since the action may ask another question.
        const std::function<void()> action = listed_.at(list_->currentRow())->action;
        withdraw();
        action();
    }
}

void Prompt::withdraw() {
    editors_.setFocus();
    hide();
}

void Prompt::place() {
    QPalette colours = palette();
    colours.setColor(QPalette::WindowText, editor::Colours(colours).error);
    complaint_->setPalette(colours);
    complaint_->setVisible(!complaint_->text().isEmpty());
    const int width = std::min(promptWidth, editors_.width() - 16);
    list_->resize(width, list_->height());
    list_->fit(promptRows);
    layout()->invalidate();
    setGeometry((editors_.width() - width) / 2, promptTop, width, heightForWidth(width));
}

}  // namespace dai::app
