// What floats over an editor. They are its children rather than windows, and never take the keys.
#pragma once

#include <QLabel>
#include <QTreeWidget>

namespace dai::editor {

/// A few lines of our own markup.
class Card final : public QLabel {
public:
    Card(QWidget& parent, const QString& name, const QString& accessibleName);

    /// Takes the size that it needs.
    void setContent(const QString& html);
};

/// For widgets in a layout, with an edge that shows on any theme.
class Sheet : public QFrame {
public:
    explicit Sheet(QWidget* parent);

private:
    void paintEvent(QPaintEvent* event) override;
};

/// Rows of a text and a fainter detail, steered by the keys of another widget.
class ChoiceList final : public QTreeWidget {
public:
    explicit ChoiceList(QWidget* parent);

    void addRow(const QString& text, const QString& detail);
    /// -1 for none.
    [[nodiscard]] int currentRow() const { return indexOfTopLevelItem(currentItem()); }
    void setCurrentRow(int row) { setCurrentItem(topLevelItem(row)); }
    /// False if the key is not one that moves in a list.
    bool steer(int key);
    /// Fits the first column to its texts, and the height to so many rows at most.
    void fit(int mostRows);
};

/// Puts the widget below `anchor` in its parent, or above if it fits only there, and shows it.
void showBeside(QWidget& widget, const QRect& anchor);

}  // namespace dai::editor
