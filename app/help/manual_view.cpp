#include "app/help/manual_view.h"

#include "editor/colours.h"
#include "editor/fonts.h"
#include "editor/highlighter.h"

#include <QAbstractTextDocumentLayout>
#include <QEvent>
#include <QPainter>
#include <QScrollBar>
#include <QTextBlock>

namespace dai::app {
namespace {

constexpr int pageMargin = 20;

QString styleSheetFor(const QPalette& palette) {
    const editor::Colours colours(palette);
    const auto shade = [&colours](float share) {
        return editor::blend(colours.paper, colours.text, share).name();
    };
    QString tokens;
    for (const auto& [style, colour] : editor::styleColours(colours))
        tokens += QString(".style%1 { color: %2 }").arg(static_cast<int>(style)).arg(colour.name());
    return tokens +
           QString("p, li { line-height: 118% }"
                   "p { margin-top: 8px; margin-bottom: 8px }"
                   "p.picture { line-height: 100% }"
                   "h2, h3 { margin-top: 22px; margin-bottom: 6px }"
                   "a { color: %1 }"
                   "code, pre { font-family: '%2' }"
                   "code { color: %3 }"
                   "pre { margin: 0; white-space: pre-wrap }"
                   "table { border-collapse: collapse; margin-top: 6px; margin-bottom: 6px }"
                   "th, td { border: 1px solid %4; padding: 4px 7px }"
                   "th { background-color: %5; text-align: left }"
                   "td.code { border: none; background-color: %5; padding: 9px }")
               .arg(palette.link().color().name(), editor::codeFont().family(),
                    colours.function.name(), shade(0.22F), shade(0.06F));
}

int positionOfAnchor(const QTextDocument& document, const QString& anchor) {
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
        if (!block.begin().atEnd() &&
            block.begin().fragment().charFormat().anchorNames().contains(anchor))
            return block.position();
    }
    return 0;
}

}  // namespace

ManualView::ManualView(QWidget* parent) : QTextBrowser(parent) {
    setOpenLinks(false);
    setFrameShape(QFrame::NoFrame);
    // With a bar that came and went, pictures would be fitted again and again.
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    QFont reading = font();
    reading.setPointSizeF(qMax(reading.pointSizeF(), 10.0));
    setFont(reading);
    document()->setDocumentMargin(pageMargin);
    refit_.setSingleShot(true);
    refit_.setInterval(100);
    connect(&refit_, &QTimer::timeout, this, &ManualView::renderInPlace);
}

void ManualView::showPage(const ManualPage& page, const QString& anchor) {
    if (page_ != &page) {
        page_ = &page;
        render();
    }
    scrollToPosition(positionOfAnchor(*document(), anchor));
}

void ManualView::render() {
    fittedWidth_ = 0;
    document()->setDefaultStyleSheet(styleSheetFor(palette()));
    setHtml(page_->html);
    mark(words_);
}

void ManualView::renderInPlace() {
    if (!page_)
        return;
    const int top = topPosition();
    render();
    scrollToPosition(top);
}

int ManualView::topPosition() const {
    return cursorForPosition({pageMargin, pageMargin}).position();
}

void ManualView::scrollToPosition(int position) {
    // A long page is laid out bit by bit, and until then the bar does not reach its end.
    (void)document()->documentLayout()->pageCount();
    QTextCursor cursor(document());
    cursor.setPosition(qMin(position, document()->characterCount() - 1));
    setTextCursor(cursor);
    QScrollBar& bar = *verticalScrollBar();
    bar.setValue(position == 0 ? 0 : bar.value() + cursorRect().top() - pageMargin / 2);
}

void ManualView::mark(const QStringList& words) {
    constexpr qsizetype mostMarks = 1000;
    words_ = words;
    const editor::Colours colours(palette());
    ExtraSelection found;
    found.format.setBackground(editor::blend(colours.paper, QColor(0xFFC400), 0.35F));
    QList<ExtraSelection> marks;
    for (const QString& word : words_) {
        found.cursor = document()->find(word);
        for (; !found.cursor.isNull() && marks.size() < mostMarks;
             found.cursor = document()->find(word, found.cursor))
            marks.append(found);
    }
    std::ranges::sort(marks, {}, [](const ExtraSelection& each) { return each.cursor.position(); });
    setExtraSelections(marks);
}

void ManualView::selectMark(bool forwards) {
    QList<ExtraSelection> marks = extraSelections();
    if (marks.isEmpty())
        return;
    if (!forwards)
        std::ranges::reverse(marks);
    const int here = textCursor().position();
    const auto next = std::ranges::find_if(marks, [here, forwards](const ExtraSelection& each) {
        return forwards ? each.cursor.position() > here : each.cursor.position() < here;
    });
    const int scrolled = verticalScrollBar()->value();
    setTextCursor((next == marks.end() ? marks.first() : *next).cursor);
    if (QScrollBar& bar = *verticalScrollBar(); bar.value() != scrolled)
        bar.setValue(bar.value() + cursorRect().top() - viewport()->height() / 3);
}

QVariant ManualView::loadResource(int type, const QUrl& name) {
    if (type != QTextDocument::ImageResource || !page_)
        return {};
    QImage picture(Manual::root + page_->resolve(name.toString()).path);
    if (picture.isNull())
        return {};
    fittedWidth_ = viewport()->width();
    const int width = qBound(1, fittedWidth_ - 2 * pageMargin - 2, picture.width());
    // A picture with a colour table would come out dithered.
    picture = picture.convertToFormat(QImage::Format_RGB32)
                  .scaledToWidth(qRound(width * devicePixelRatioF()), Qt::SmoothTransformation);
    QPainter painter(&picture);
    painter.setPen(Qt::gray);
    painter.drawRect(picture.rect().adjusted(0, 0, -1, -1));
    painter.end();
    picture.setDevicePixelRatio(devicePixelRatioF());
    return picture;
}

void ManualView::changeEvent(QEvent* event) {
    QTextBrowser::changeEvent(event);
    if (event->type() == QEvent::PaletteChange)
        refit_.start();
}

void ManualView::resizeEvent(QResizeEvent* event) {
    QTextBrowser::resizeEvent(event);
    if (fittedWidth_ != 0 && fittedWidth_ != viewport()->width())
        refit_.start();
}

}  // namespace dai::app
