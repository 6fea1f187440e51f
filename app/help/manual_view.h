#pragma once

#include "app/help/manual_pages.h"

#include <QTextBrowser>
#include <QTimer>

namespace dai::app {

/// Shows one page of the manual in the palette's colours, with its pictures fitted to the width.
class ManualView final : public QTextBrowser {
public:
    explicit ManualView(QWidget* parent);

    /// Null at first.
    [[nodiscard]] const ManualPage* page() const { return page_; }
    void showPage(const ManualPage& page, const QString& anchor);

    /// Marks the words wherever they stand, on this page and those that follow.
    void mark(const QStringList& words);
    /// Selects the mark after the cursor, or before it, going round at the ends.
    void selectMark(bool forwards);

    /// The character at the top of the view. Unlike a scroll position, it outlasts a new layout.
    [[nodiscard]] int topPosition() const;
    void scrollToPosition(int position);

private:
    QVariant loadResource(int type, const QUrl& name) override;
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void render();
    void renderInPlace();

    const ManualPage* page_ = nullptr;
    QStringList words_;
    QTimer refit_;
    int fittedWidth_ = 0;  ///< That the pictures were scaled for; 0 on a page with none.
};

}  // namespace dai::app
