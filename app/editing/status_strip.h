#pragma once

#include <QCoreApplication>
#include <QWidget>

class QLabel;
class QToolButton;

namespace dai::editor {
class SourceEditor;
}

namespace dai::app {

struct Workbench;

/// A slim line below the editors: where the cursor is, what the source or the selection costs, and
/// how the file is read and stored.
class StatusStrip final : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(StatusStrip)
public:
    explicit StatusStrip(const Workbench& workbench);

private:
    QToolButton* addButton(const char* id, const QString& name);
    void addFormatMenus();
    void refresh();
    void showSize(const editor::SourceEditor& editor);

    const Workbench& workbench_;
    QToolButton* place_;
    QLabel* size_;
    QToolButton* position_;
    QLabel* dialect_;
    QToolButton* encoding_;
    QToolButton* lineEnds_;
};

}  // namespace dai::app
