#include "app/inspectors/memory/hex_view.h"

#include "app/inspectors/number_text.h"
#include "basic/characters.h"
#include "common/strings.h"
#include "editor/fonts.h"

#include <QAction>
#include <QKeyEvent>
#include <QScrollBar>
#include <QToolTip>

namespace dai::app {
namespace {

constexpr int rowBytes = HexModel::bytesPerRow;

}  // namespace

HexView::HexView(HexModel& model, QWidget* parent) : QAbstractScrollArea(parent), model_(model) {
    setAccessibleName(tr("Bytes of memory"));
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::StrongFocus);
    setContextMenuPolicy(Qt::ActionsContextMenu);
    setFont(editor::codeFont());
    viewport()->setAttribute(Qt::WA_OpaquePaintEvent);
    measure();
    connect(&model, &HexModel::dataChanged, this, &HexView::updateLooks);
}

void HexView::measure() {
    characterWidth_ = fontMetrics().horizontalAdvance('0');
    rowHeight_ = fontMetrics().height() + 1;
    digits_.clear();
    characters_.clear();
    for (unsigned value = 0; value <= 0xFF; ++value) {
        const auto character = static_cast<char>(value);
        digits_.emplace_back(hexDigits(value, 2)).setTextFormat(Qt::PlainText);
        characters_
            .emplace_back(basic::isPrintable(character) ? QString(character) : QStringLiteral("·"))
            .setTextFormat(Qt::PlainText);
    }
}

QSize HexView::minimumSizeHint() const { return {20 * characterWidth_, 2 * rowHeight_}; }

int HexView::wholeRows() const { return std::max(viewport()->height() / rowHeight_ - 1, 1); }

int HexView::digitsLeft(int column) const {
    const int pitch = characterWidth_ * 11 / 4;
    return 6 * characterWidth_ + column * pitch + column / 8 * (characterWidth_ / 2) -
           horizontalScrollBar()->value();
}

int HexView::textLeft(int column) const {
    return digitsLeft(rowBytes) + characterWidth_ / 2 + column * characterWidth_;
}

MemoryRange HexView::inView() const {
    const int first = verticalScrollBar()->value() * rowBytes;
    return upTo(first, std::min(first + (wholeRows() + 1) * rowBytes, addressCount));
}

QRect HexView::cellOf(Address address) const {
    return {digitsLeft(address % rowBytes),
            (address / rowBytes - verticalScrollBar()->value() + 1) * rowHeight_,
            digitsLeft(1) - digitsLeft(0), rowHeight_};
}

Address HexView::addressAt(QPoint point) const {
    const bool inText = point.x() >= textLeft(0);
    int column = rowBytes - 1;
    while (column > 0 && point.x() < (inText ? textLeft(column) : digitsLeft(column)))
        --column;
    const int row = verticalScrollBar()->value() + point.y() / rowHeight_ - 1;
    return static_cast<Address>(std::clamp(row, 0, model_.rowCount() - 1) * rowBytes + column);
}

void HexView::select(MemoryRange range) {
    cursor_ = range.first;
    anchor_ = range.last;
    firstDigit_.reset();
    const int first = range.first / rowBytes;
    const int last = range.last / rowBytes;
    const int top = verticalScrollBar()->value();
    if (first < top || last >= top + wholeRows()) {
        // A row before it shows what it follows.
        const int context = last - first + 2 <= wholeRows() ? 1 : 0;
        verticalScrollBar()->setValue(growsDown(model_.atlas().regionAt(range.first).area)
                                          ? last + context + 1 - wholeRows()
                                          : first - context);
    }
    viewport()->update();
}

void HexView::setTypesText(bool text) {
    typesText_ = text;
    firstDigit_.reset();
    viewport()->update();
}

void HexView::moveCursor(int address, bool extending) {
    cursor_ = static_cast<Address>(std::clamp(address, 0, addressCount - 1));
    if (!extending)
        anchor_ = cursor_;
    firstDigit_.reset();
    const int row = cursor_ / rowBytes;
    verticalScrollBar()->setValue(
        std::clamp(verticalScrollBar()->value(), row - wholeRows() + 1, row));
    viewport()->update();
    emit selectionChanged();
}

void HexView::type(QChar character) {
    const char ascii = character.toLatin1();
    const auto digit = parseUnsigned({&ascii, 1}, 16);
    if (typesText_ ? !basic::isPrintable(ascii) : !digit)
        return;
    if (!typesText_ && !firstDigit_ && machine::isWritable(cursor_)) {
        moveCursor(cursor_, false);
        firstDigit_ = static_cast<unsigned>(*digit);
        return;
    }
    const Address address = cursor_;
    const auto value = static_cast<Byte>(typesText_ ? static_cast<Byte>(ascii)
                                                    : firstDigit_.value_or(0) << 4U | *digit);
    if (machine::isWritable(address))
        moveCursor(address + 1, false);
    emit typed(address, value);
}

QAction* HexView::actionFor(const QKeyEvent& key) const {
    const QKeySequence pressed(
        QKeyCombination(key.modifiers() & ~Qt::KeypadModifier, static_cast<Qt::Key>(key.key())));
    for (QAction* action : actions()) {
        if (action->shortcuts().contains(pressed))
            return action;
    }
    return nullptr;
}

bool HexView::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride && actionFor(*static_cast<QKeyEvent*>(event))) {
        event->accept();
        return true;
    }
    if (event->type() == QEvent::FontChange)
        measure();
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::Show)
        updateLooks();
    if (event->type() == QEvent::FocusIn || event->type() == QEvent::FocusOut)
        setTypesText(typesText_);
    return QAbstractScrollArea::event(event);
}

bool HexView::viewportEvent(QEvent* event) {
    if (event->type() != QEvent::ToolTip)
        return QAbstractScrollArea::viewportEvent(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const bool onByte =
        help->y() >= rowHeight_ && help->x() >= digitsLeft(0) && help->x() < textLeft(rowBytes);
    const QModelIndex index = model_.indexOf(addressAt(help->pos()));
    QToolTip::showText(help->globalPos(),
                       onByte ? index.data(Qt::ToolTipRole).toString() : QString(), viewport());
    return true;
}

void HexView::resizeEvent(QResizeEvent* /*event*/) {
    verticalScrollBar()->setRange(0, model_.rowCount() - wholeRows());
    verticalScrollBar()->setPageStep(wholeRows());
    const int needed = textLeft(rowBytes) + horizontalScrollBar()->value();
    horizontalScrollBar()->setRange(0, needed - viewport()->width());
    horizontalScrollBar()->setPageStep(viewport()->width());
    updateLooks();
}

void HexView::scrollContentsBy(int /*dx*/, int /*dy*/) {
    updateLooks();
    viewport()->update();
}

void HexView::keyPressEvent(QKeyEvent* event) {
    if (QAction* action = actionFor(*event))
        return action->trigger();
    const bool extending = event->modifiers().testFlag(Qt::ShiftModifier);
    const bool far = event->modifiers().testFlag(Qt::ControlModifier);
    const int page = wholeRows() * rowBytes;
    const int rowStart = cursor_ - cursor_ % rowBytes;
    switch (event->key()) {
    case Qt::Key_Left: return moveCursor(cursor_ - 1, extending);
    case Qt::Key_Right: return moveCursor(cursor_ + 1, extending);
    case Qt::Key_Up: return moveCursor(cursor_ - rowBytes, extending);
    case Qt::Key_Down: return moveCursor(cursor_ + rowBytes, extending);
    case Qt::Key_PageUp: return moveCursor(cursor_ - page, extending);
    case Qt::Key_PageDown: return moveCursor(cursor_ + page, extending);
    case Qt::Key_Home: return moveCursor(far ? 0 : rowStart, extending);
    case Qt::Key_End: return moveCursor(far ? addressCount : rowStart + rowBytes - 1, extending);
    case Qt::Key_Escape: return moveCursor(cursor_, false);
    case Qt::Key_Backspace: return moveCursor(firstDigit_ ? cursor_ : cursor_ - 1, false);
    default: break;
    }
    if (event->text().size() == 1 && !far && !event->modifiers().testFlag(Qt::AltModifier))
        return type(event->text().front());
    event->ignore();
}

void HexView::mousePressEvent(QMouseEvent* event) {
    const Address address = addressAt(event->pos());
    if (event->pos().y() < rowHeight_ ||
        (event->button() != Qt::LeftButton && contains(selection(), address)))
        return;
    if (event->pos().x() < textLeft(rowBytes)) {
        typesText_ = event->pos().x() >= textLeft(0);
        return moveCursor(address, event->modifiers().testFlag(Qt::ShiftModifier));
    }
    // A note in the margin stands for the first thing that it names.
    const Atlas& atlas = model_.atlas();
    MemoryRange named = atlas.partAt(address).range;
    for (int each = address; each > address - rowBytes; --each) {
        const Part& part = atlas.partAt(static_cast<Address>(each));
        if (part.range.first == each && !part.label.isEmpty())
            named = part.range;
    }
    select(named);
    emit selectionChanged();
}

void HexView::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons().testFlag(Qt::LeftButton) && event->pos().x() < textLeft(rowBytes))
        moveCursor(addressAt(event->pos()), true);
}

void HexView::mouseDoubleClickEvent(QMouseEvent* /*event*/) { emit doubleClicked(); }

}  // namespace dai::app
