#include "app/inspectors/screen/field_lens.h"

#include "app/inspectors/cell_painter.h"
#include "app/inspectors/number_text.h"
#include "app/inspectors/screen/display_list_table.h"
#include "app/inspectors/screen/swatch.h"
#include "editor/colours.h"
#include "editor/fonts.h"
#include "editor/plain_text.h"

#include <QKeyEvent>
#include <QPainter>

namespace dai::app {
namespace {

using machine::dotsPerField;

constexpr int lensMargin = 5;
constexpr int headingLines = 3, reasonLines = 2;
enum LensWords { placeWords, colourWord, addressWords, reasonWords };

QString placeOf(const Dot& dot, const machine::Ram& ram) {
    if (const auto place = basicPlaceOf(dot, ram))
        return (dot.line.text() ? FieldLens::tr("Column %1, row %2") : FieldLens::tr("x %1, y %2"))
            .arg(place->x)
            .arg(place->y);
    return FieldLens::tr("Dot %1, scan line %2").arg(dot.number()).arg(dot.scanLine);
}

QString addressOf(const Dot& dot) {
    const QString address = hexWord(dot.firstAddress());
    if (!dot.line.text())
        return FieldLens::tr("%1 bit %2").arg(address).arg(dot.bit);
    const bool printable = dot.first >= ' ' && dot.first <= '~';
    return FieldLens::tr("%1 holds %2").arg(address, hexByte(dot.first)) +
           (printable ? QStringLiteral(" \"%1\"").arg(QChar(dot.first)) : QString());
}

QString reasonOf(const Dot& dot) {
    switch (dot.source) {
    case Dot::Source::foreground:
        return FieldLens::tr("A 1 is the foreground: the high digit of %1.")
            .arg(hexByte(dot.second));
    case Dot::Source::background:
        return FieldLens::tr("A 0 is the background: the low digit of %1.")
            .arg(hexByte(dot.second));
    case Dot::Source::leftBackground:
        return FieldLens::tr("A 0 before the first 1 keeps the background to its left.");
    case Dot::Source::colourRegister: break;
    }
    return FieldLens::tr("2 × %1 + %2 picks register %3, which holds %4 on this line.")
        .arg(dot.registerNumber / 2)
        .arg(dot.registerNumber % 2)
        .arg(dot.registerNumber)
        .arg(dot.colour);
}

}  // namespace

FieldLens::FieldLens(Actions actions) : actions_(std::move(actions)) {
    setObjectName("screenMode/lens");
    setAccessibleName(tr("Pixel"));
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setFont(smallerFont(*this));
    setToolTip(editor::plainToolTip(
        tr("Point at the picture, and click to keep a pixel.\nHere the arrow keys move it, with "
           "Shift by eight.\nClick a bit to flip it, or press 1 or 2 for the dot's upper or lower "
           "bit.\nReturn finds who wrote the pixel.")));
}

void FieldLens::show(const Dot& dot, const DisplayList& list, const machine::Ram& ram,
                     const machine::Font& font) {
    decltype(colours_) colours{};
    QStringList results;
    const int step = dot.line.text() ? 1 : dot.line.height();
    int scanLine = dot.scanLine - static_cast<int>(linesAround) * step;
    for (FieldColours& row : colours) {
        const int y = std::clamp(scanLine, 0, machine::scanLineCount - 1);
        const machine::DisplayLine& line = lineAt(list, y);
        int number = dot.field * dotsPerField;
        for (Byte& colour : row) {
            const Dot each =
                dotOf(line, number++ * dot.line.pixelsPerDot() / line.pixelsPerDot(), y, ram, font);
            colour = each.colour;
            if (scanLine == dot.scanLine)
                results << hexDigits(line.sixteenColours() ? colour : each.registerNumber, 1);
        }
        scanLine += step;
    }

    const QStringList words{placeOf(dot, ram), colourText(dot.colour), addressOf(dot),
                            reasonOf(dot)};
    const bool same = words == words_ && colours == colours_ && results == results_ &&
                      dot.line == dot_.line && dot.pattern == dot_.pattern &&
                      dot.second == dot_.second && dot.bit == dot_.bit;
    dot_ = dot;
    if (same)
        return;
    words_ = words;
    results_ = results;
    colours_ = colours;
    setAccessibleDescription(words.join("; "));
    update();
}

QSize FieldLens::sizeHint() const {
    const int digit = fontMetrics().horizontalAdvance('0');
    return {26 * digit + 2 * lensMargin, 14 * lineHeight()};
}

QRect FieldLens::dotsArea() const {
    const int digit = fontMetrics().horizontalAdvance('0');
    const int side = std::clamp((width() - 2 * lensMargin - 8 * digit) / dotsPerField, 1, 28);
    const int top = lensMargin + headingLines * lineHeight() + 2;
    const int room = height() - top - (3 + reasonLines) * lineHeight() - 2 * lensMargin;
    return {lensMargin + 11 * digit / 2, top, side * dotsPerField,
            std::clamp(room, lineHeight(), static_cast<int>(colours_.size()) * side)};
}

QRect FieldLens::bitCell(BitRow row, int column) const {
    const QRect dots = dotsArea();
    const int side = dots.width() / dotsPerField;
    return {dots.left() + column * side, dots.bottom() + 4 + row * lineHeight(), side,
            lineHeight()};
}

void FieldLens::paintEvent(QPaintEvent* /*event*/) {
    const editor::Colours colours(palette());
    QPainter painter(this);
    painter.fillRect(rect(), colours.margin);
    if (words_.isEmpty())
        return;
    if (hasFocus()) {
        painter.setPen(palette().color(QPalette::Highlight));
        painter.drawRect(rect().adjusted(0, 0, -1, -1));
    }

    QRect line(lensMargin, lensMargin - 1, width() - 2 * lensMargin, lineHeight());
    QFont bold = font();
    bold.setBold(true);
    painter.setFont(bold);
    painter.setPen(colours.text);
    painter.drawText(line, Qt::AlignVCenter, words_[placeWords]);
    painter.setFont(font());
    line.translate(0, lineHeight());
    painter.drawText(line.adjusted(lineHeight(), 0, 0, 0), Qt::AlignVCenter, words_[colourWord]);
    const QRect swatch(line.left(), line.top() + 2, lineHeight() - 4, lineHeight() - 4);
    painter.fillRect(swatch, colours.faint);
    painter.fillRect(swatch.adjusted(1, 1, -1, -1), daiColour(dot_.colour));
    line.translate(0, lineHeight());
    painter.drawText(line, Qt::AlignVCenter, words_[addressWords]);

    line.setTop(bitCell(resultRow, 0).bottom() + 3);
    line.setBottom(height());
    painter.setPen(colours.faint);
    painter.drawText(line, Qt::TextWordWrap, words_[reasonWords]);
    paintDots(painter);
    paintBits(painter);
}

void FieldLens::paintDots(QPainter& painter) const {
    const editor::Colours colours(palette());
    const QRect area = dotsArea();
    const int side = area.width() / dotsPerField;
    const int middle = area.center().y() - side / 2 + 1;
    const QColor grid(128, 128, 128, 90);
    painter.save();
    painter.setClipRect(area);
    int top = middle - static_cast<int>(linesAround) * side;
    for (const FieldColours& row : colours_) {
        int left = area.left();
        for (const Byte colour : row) {
            painter.fillRect(left, top, side, side, daiColour(colour));
            painter.fillRect(left, top, 1, side, grid);
            left += side;
        }
        painter.fillRect(area.left(), top, area.width(), 1, grid);
        top += side;
    }
    painter.restore();
    painter.setPen(colours.faint);
    painter.drawRect(area);
    painter.drawText(QRect(0, middle, area.left() - 3, side), Qt::AlignRight | Qt::AlignVCenter,
                     QStringLiteral("▸"));
    const QRect chosen(area.left() + (7 - dot_.bit) * side, middle, side, side);
    painter.setPen(Qt::black);
    painter.drawRect(chosen.adjusted(-1, -1, 1, 1));
    painter.setPen(Qt::white);
    painter.drawRect(chosen);
}

void FieldLens::paintBits(QPainter& painter) const {
    const editor::Colours colours(palette());
    const bool sixteen = dot_.line.sixteenColours();
    QFont code = editor::codeFont();
    code.setPointSize(font().pointSize());
    painter.setFont(code);
    painter.fillRect(bitCell(patternRow, 7 - dot_.bit).united(bitCell(resultRow, 7 - dot_.bit)),
                     colours.selection);

    const QStringList labels{dot_.line.text() ? tr("glyph") : hexWord(dot_.firstAddress()),
                             hexWord(dot_.secondAddress()), sixteen ? tr("col") : tr("reg")};
    for (const BitRow row : {patternRow, secondRow, resultRow}) {
        const QRect first = bitCell(row, 0), after = bitCell(row, dotsPerField);
        const Byte value = row == patternRow ? dot_.pattern : dot_.second;
        painter.setPen(colours.faint);
        painter.drawText(QRect(0, first.top(), first.left() - 3, first.height()),
                         Qt::AlignRight | Qt::AlignVCenter, labels[row]);
        painter.setPen(colours.number);
        if (row != resultRow)
            painter.drawText(after.adjusted(3, 0, width(), 0), Qt::AlignVCenter,
                             hexDigits(value, 2));
        if (row == secondRow && sixteen) {
            // Here the byte is two colours, and not a bit for each dot.
            for (const int column : {0, 4}) {
                const unsigned colour = column == 0 ? value / 16U : value % 16U;
                const QRect half = bitCell(row, column).united(bitCell(row, column + 3));
                painter.fillRect(half.adjusted(1, 0, -1, 0), daiColour(colour));
                painter.setPen(inkOn(colour));
                painter.drawText(half, Qt::AlignCenter,
                                 (column == 0 ? tr("1 = %1") : tr("0 = %1")).arg(colour));
            }
            continue;
        }
        for (int column = 0; column < dotsPerField; ++column) {
            const int bit = value >> (7 - column) & 1;
            painter.setPen(row == resultRow || bit != 0 ? colours.text : colours.faint);
            painter.drawText(bitCell(row, column), Qt::AlignCenter,
                             row == resultRow ? results_[column] : QString::number(bit));
        }
    }
    const QRect results = bitCell(resultRow, 0);
    painter.fillRect(results.left(), results.top(), dotsArea().width(), 1, colours.faint);
}

void FieldLens::flip(BitRow row, int bit) const {
    if (row == patternRow && !dot_.line.text())
        actions_.poke(dot_.firstAddress(), lowByte(dot_.first ^ 1U << bit));
    else if (row == secondRow && !dot_.line.sixteenColours())
        actions_.poke(dot_.secondAddress(), lowByte(dot_.second ^ 1U << bit));
}

void FieldLens::keyPressEvent(QKeyEvent* event) {
    const int step = event->modifiers().testFlag(Qt::ShiftModifier) ? dotsPerField : 1;
    switch (event->key()) {
    case Qt::Key_Left: return actions_.move(-step, 0);
    case Qt::Key_Right: return actions_.move(step, 0);
    case Qt::Key_Up: return actions_.move(0, -step);
    case Qt::Key_Down: return actions_.move(0, step);
    case Qt::Key_1: return flip(patternRow, dot_.bit);
    case Qt::Key_2: return flip(secondRow, dot_.bit);
    case Qt::Key_Return:
    case Qt::Key_Enter: return actions_.findWriter();
    default: QWidget::keyPressEvent(event);
    }
}

void FieldLens::mousePressEvent(QMouseEvent* event) {
    const QRect dots = dotsArea();
    const QPoint at = event->position().toPoint();
    if (event->button() != Qt::LeftButton || at.x() < dots.left() || at.x() > dots.right())
        return;
    const int side = dots.width() / dotsPerField, column = (at.x() - dots.left()) / side;
    if (dots.contains(at))
        actions_.move(column - (7 - dot_.bit),
                      qRound((at.y() - dots.center().y()) / static_cast<qreal>(side)));
    for (const BitRow row : {patternRow, secondRow}) {
        if (bitCell(row, column).contains(at))
            flip(row, 7 - column);
    }
}

}  // namespace dai::app
