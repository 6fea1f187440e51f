#pragma once

#include <QStyledItemDelegate>

#include <functional>

namespace dai::editor {
struct Colours;
}

namespace dai::app {

/// Paints a table in which some cells are pictures. The selection is a tint, on which the pictures'
/// colours stay readable.
class CellPainter : public QStyledItemDelegate {
public:
    static constexpr int margin = 3;

    struct Cell {
        QPainter& painter;  ///< With the pen and font of the cell's text.
        QRect area;         ///< Within the margins.
        const QModelIndex& index;
        const editor::Colours& colours;

        /// In `place`, cut short if it does not fit.
        void write(const QRect& place, const QString& text,
                   Qt::Alignment alignment = Qt::AlignLeft) const;
        /// Changes to the code font, at the same size.
        void useCodeFont() const;
    };
    /// Returns false to have the cell's text shown instead.
    using Picture = std::function<bool(const Cell&)>;

    CellPainter(Picture picture, QObject* parent);

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override;

private:
    Picture picture_;
};

/// The font of dense views: a point smaller than the widget's.
[[nodiscard]] QFont smallerFont(const QWidget& widget);

}  // namespace dai::app
