#pragma once

#include <QRect>
#include <QTimer>

class QMouseEvent;

namespace dai::editor {

class Card;
class Marks;
class SourceEditor;
struct AidSettings;

/// Explains what the mouse rests on, and makes links of names while Ctrl is held.
class Hover final : public QObject {
    Q_OBJECT
public:
    Hover(SourceEditor& editor, const AidSettings& settings, const Marks& marks);

    /// The word at the cursor, or else what it is an operand of. False if there is nothing to say.
    bool explainAtCursor();

signals:
    /// The cursor has been put on the name.
    void definitionWanted();

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void mouseMoved(const QMouseEvent& event);
    bool mousePressed(const QMouseEvent& event);
    void mouseRested();
    bool explain(std::size_t position);
    [[nodiscard]] QString explainToken(std::size_t position);
    void showCard(const QString& html);
    void hideCard();

    SourceEditor& editor_;
    const AidSettings& settings_;
    const Marks& marks_;
    Card* card_;
    QTimer rest_;
    QTimer refresh_;  ///< Keeps live content up to date.
    QPoint mouse_;
    QRect subject_;
    std::size_t position_ = 0;
};

}  // namespace dai::editor
