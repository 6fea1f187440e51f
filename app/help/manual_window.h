#pragma once

#include "app/help/manual_pages.h"

#include <QMainWindow>

class QLineEdit;
class QStackedWidget;
class QTreeWidget;

namespace dai::app {

class ManualView;

/// The manual, with its contents, a search, and the way back.
class ManualWindow final : public QMainWindow {
    Q_OBJECT
public:
    explicit ManualWindow(QWidget* parent);

    /// Goes to a place that the manual has. Back returns from it.
    void go(const ManualPlace& place);
    [[nodiscard]] const ManualPlace& place() const { return visits_[current_].place; }

signals:
    void listingChosen(const QString& name, const QString& source);
    void exampleChosen(const QString& file);

private:
    struct Visit {
        ManualPlace place;
        int top = 0;  ///< ManualView::topPosition when it was left.
    };

    void mousePressEvent(QMouseEvent* event) override;
    void addCommands();
    void listContents();
    void search(const QString& text);
    void follow(const QUrl& link);
    void revisit(std::size_t index);
    void showCurrent();

    const Manual manual_;
    QLineEdit* search_;
    QStackedWidget* lists_;
    QTreeWidget* contents_;
    QTreeWidget* results_;
    ManualView* view_;
    QAction* back_ = nullptr;
    QAction* forward_ = nullptr;
    std::vector<Visit> visits_;
    std::size_t current_ = 0;
};

}  // namespace dai::app
