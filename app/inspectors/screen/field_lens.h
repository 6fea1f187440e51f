#pragma once

#include "app/inspectors/screen/screen_reading.h"

#include <QCoreApplication>
#include <QWidget>

namespace dai::app {

/// One dot under a magnifying glass: where it is, its field, and how two bytes make the colours.
/// Its accessible description says the same in words.
class FieldLens final : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(FieldLens)
public:
    struct Actions {
        std::function<void(int dots, int lines)> move;  ///< To the right, and down.
        std::function<void(Address, Byte)> poke;
        std::function<void()> findWriter;
    };

    explicit FieldLens(Actions actions);

    void show(const Dot& dot, const DisplayList& list, const machine::Ram& ram,
              const machine::Font& font);
    [[nodiscard]] QSize sizeHint() const override;
    [[nodiscard]] QSize minimumSizeHint() const override { return {sizeHint().width(), 60}; }

private:
    using FieldColours = std::array<Byte, machine::dotsPerField>;
    static constexpr std::size_t linesAround = 3;
    /// The rows below the magnified dots.
    enum BitRow { patternRow, secondRow, resultRow };

    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void paintDots(QPainter& painter) const;
    void paintBits(QPainter& painter) const;
    void flip(BitRow row, int bit) const;
    [[nodiscard]] int lineHeight() const { return fontMetrics().height() + 1; }
    [[nodiscard]] QRect dotsArea() const;
    /// Columns 0 to 7 are the dots, from the left.
    [[nodiscard]] QRect bitCell(BitRow row, int column) const;

    Actions actions_;
    Dot dot_;
    QStringList words_;  ///< The place, the colour, the address and the reason.
    QStringList results_;
    std::array<FieldColours, 2 * linesAround + 1> colours_{};
};

}  // namespace dai::app
