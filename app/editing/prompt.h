#pragma once

#include "editor/popups.h"

#include <QCoreApplication>

#include <functional>

class QLineEdit;

namespace dai::app {

/// Asks for one line at the top of the editors. Escape or a click elsewhere withdraws it.
class Prompt final : public editor::Sheet {
    Q_DECLARE_TR_FUNCTIONS(Prompt)
public:
    struct Choice {
        QString text;
        QString detail;
        std::function<void()> action;
    };
    /// Returns what is wrong with the answer, or nothing once it has acted on it.
    using Accept = std::function<QString(const QString& answer)>;

    /// It floats over `editors`, and gives the keys back to them.
    explicit Prompt(QWidget& editors);

    void ask(const QString& question, const QString& initial, Accept accept);
    /// Typing narrows the list.
    void choose(const QString& question, std::vector<Choice> choices);

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void open(const QString& question, const QString& initial);
    void narrow();
    void answer();
    void withdraw();
    void place();

    QWidget& editors_;
    QLabel* question_;
    QLineEdit* answer_;
    QLabel* complaint_;
    editor::ChoiceList* list_;
    Accept accept_;
    std::vector<Choice> choices_;
    std::vector<const Choice*> listed_;
};

}  // namespace dai::app
