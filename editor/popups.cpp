#include "editor/popups.h"

#include "editor/colours.h"

#include <QApplication>
#include <QHeaderView>
#include <QPainter>

namespace dai::editor {
namespace {

constexpr int widestCard = 560;
constexpr int popupGap = 2;
constexpr int rowsOfAPage = 8;

QColor edgeOf(const Colours& colours) { return blend(colours.paper, colours.text, 0.35F); }

}  // namespace

Card::Card(QWidget& parent, const QString& name, const QString& accessibleName) : QLabel(&parent) {
    setObjectName(name);
    setAccessibleName(accessibleName);
    setTextFormat(Qt::RichText);
    setTextInteractionFlags(Qt::NoTextInteraction);
    setAttribute(Qt::WA_TransparentForMouseEvents);
    hide();
}

void Card::setContent(const QString& html) {
    const Colours colours(QApplication::palette());
    const QString style =
        QString("color:%1; background:%2; border:1px solid %3; padding:4px 6px")
            .arg(colours.text.name(), colours.currentLine.name(), edgeOf(colours).name());
    if (style != styleSheet())
        setStyleSheet(style);
    else if (html == text() && isVisible())
        return;
    setText(html);
    setWordWrap(false);
    const int width = std::min({sizeHint().width(), widestCard, parentWidget()->width() - 24});
    setWordWrap(true);
    resize(width, heightForWidth(width));
}

Sheet::Sheet(QWidget* parent) : QFrame(parent) { setFrameShape(QFrame::Box); }

void Sheet::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), edgeOf(Colours(QApplication::palette())));
    painter.fillRect(contentsRect(), palette().window());
}

ChoiceList::ChoiceList(QWidget* parent) : QTreeWidget(parent) {
    setColumnCount(2);
    setHeaderHidden(true);
    setRootIsDecorated(false);
    setUniformRowHeights(true);
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
}

void ChoiceList::addRow(const QString& text, const QString& detail) {
    auto* item = new QTreeWidgetItem(this, {text, detail});
    item->setForeground(1, Colours(QApplication::palette()).faint);
    item->setFont(1, QApplication::font());
}

bool ChoiceList::steer(int key) {
    const int count = topLevelItemCount();
    const int row = currentRow();
    if (count == 0)
        return false;
    switch (key) {
    case Qt::Key_Down: setCurrentRow((row + 1) % count); return true;
    case Qt::Key_Up: setCurrentRow(row > 0 ? row - 1 : count - 1); return true;
    case Qt::Key_PageDown: setCurrentRow(std::min(row + rowsOfAPage, count - 1)); return true;
    case Qt::Key_PageUp: setCurrentRow(std::max(row - rowsOfAPage, 0)); return true;
    default: return false;
    }
}

void ChoiceList::fit(int mostRows) {
    setColumnWidth(0, std::min(sizeHintForColumn(0) + 16, width() * 3 / 4));
    setFixedHeight(std::min(topLevelItemCount(), mostRows) * std::max(sizeHintForRow(0), 0) +
                   2 * frameWidth());
}

void showBeside(QWidget& widget, const QRect& anchor) {
    const QRect room = widget.parentWidget()->rect();
    const int below = anchor.bottom() + popupGap;
    const int above = anchor.top() - popupGap - widget.height();
    const bool fitsBelow = below + widget.height() <= room.height();
    const bool moreRoomAbove = anchor.top() > room.height() - below;
    widget.move(std::max(std::min(anchor.left(), room.width() - widget.width() - 18), 0),
                fitsBelow || !moreRoomAbove ? below : std::max(above, 0));
    widget.raise();
    widget.show();
}

}  // namespace dai::editor
