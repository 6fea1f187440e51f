#pragma once

#include "app/inspectors/memory/hex_model.h"

#include <QAbstractScrollArea>
#include <QStaticText>

namespace dai::app {

/// Rows of bytes as digits and characters, tinted by region and named in the margin. Its actions
/// make its context menu, and their shortcuts come before the window's while it has the focus.
class HexView final : public QAbstractScrollArea {
    Q_OBJECT
public:
    HexView(HexModel& model, QWidget* parent);

    [[nodiscard]] HexModel& model() const { return model_; }
    [[nodiscard]] Address cursorAddress() const { return cursor_; }
    [[nodiscard]] MemoryRange selection() const {
        return {std::min(anchor_, cursor_), std::max(anchor_, cursor_)};
    }
    /// Scrolls to it if need be, and announces nothing.
    void select(MemoryRange range);
    [[nodiscard]] MemoryRange inView() const;
    /// Of the byte's digits, in the viewport.
    [[nodiscard]] QRect cellOf(Address address) const;

    /// Whether keys are characters to store, or hexadecimal digits.
    [[nodiscard]] bool typesText() const { return typesText_; }
    void setTypesText(bool text);
    /// Null if the key is the shortcut of none of its actions.
    [[nodiscard]] QAction* actionFor(const QKeyEvent& key) const;
    [[nodiscard]] QSize minimumSizeHint() const override;

signals:
    /// By the user.
    void selectionChanged();
    void typed(dai::Address address, dai::Byte value);
    void doubleClicked();

private:
    struct ByteLook {
        Byte value = 0;
        QRgb background = 0;

        bool operator==(const ByteLook&) const = default;
    };
    struct RowLook {
        std::array<ByteLook, HexModel::bytesPerRow> bytes;
        Area area = Area::nothing;
        QString note;
        bool noteContinues = false;  ///< It names something that began in an earlier row.

        bool operator==(const RowLook&) const = default;
    };

    bool event(QEvent* event) override;
    bool viewportEvent(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void scrollContentsBy(int dx, int dy) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;

    void measure();
    [[nodiscard]] int wholeRows() const;
    [[nodiscard]] int digitsLeft(int column) const;
    [[nodiscard]] int textLeft(int column) const;
    [[nodiscard]] Address addressAt(QPoint point) const;
    void moveCursor(int address, bool extending);
    void type(QChar character);

    /// Repaints the rows that look different.
    void updateLooks();
    [[nodiscard]] RowLook lookOf(Address first, bool topRow) const;
    void paintRow(QPainter& painter, Address first, const RowLook& look) const;

    HexModel& model_;
    Address anchor_ = 0;
    Address cursor_ = 0;
    bool typesText_ = false;
    std::optional<unsigned> firstDigit_;  ///< Typed, and waiting for the second.
    std::vector<RowLook> looks_;          ///< Of the rows in view.
    std::vector<QStaticText> digits_;     ///< By value, as are the characters.
    std::vector<QStaticText> characters_;
    int characterWidth_ = 0;
    int rowHeight_ = 1;
};

}  // namespace dai::app
