#pragma once

#include "editor/search.h"

#include <QCoreApplication>
#include <QPointer>
#include <QTimer>
#include <QWidget>

class QLabel;
class QLineEdit;
class QToolButton;

namespace dai::editor {
class SourceEditor;
}

namespace dai::app {

class Navigator;
struct Workbench;

/// Find and replace, below the editors, with their commands.
class FindBar final : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(FindBar)
public:
    FindBar(const Workbench& workbench, Navigator& navigator);

private:
    void keyPressEvent(QKeyEvent* event) override;
    void build();
    void addCommands();
    void follow(editor::SourceEditor* editor);
    void open(bool replacing);
    void dismiss();
    [[nodiscard]] editor::Query query() const;
    /// Searches the editor again, and marks the matches.
    void refresh();
    void showCount();
    void goToMatchFrom(std::size_t position);
    void step(bool forwards);
    void replaceOne();
    void replaceAll();
    void listAll();
    [[nodiscard]] const editor::TextEdit* selectedMatch() const;

    const Workbench& workbench_;
    Navigator& navigator_;
    QPointer<editor::SourceEditor> editor_;
    QLineEdit* find_ = nullptr;  ///< Null until the bar is first wanted.
    QLineEdit* replacement_ = nullptr;
    QToolButton* matchCase_ = nullptr;
    QToolButton* wholeWords_ = nullptr;
    QToolButton* pattern_ = nullptr;
    QLabel* count_ = nullptr;
    QList<QWidget*> replaceRow_;
    QTimer pause_;
    std::vector<editor::TextEdit> matches_;
    bool listsAll_ = false;  ///< Return lists the matches of all open sources.
};

}  // namespace dai::app
