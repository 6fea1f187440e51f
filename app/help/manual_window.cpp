#include "app/help/manual_window.h"

#include "app/help/examples.h"
#include "app/help/manual_view.h"
#include "app/shell/icons.h"

#include <QDesktopServices>
#include <QFileInfo>
#include <QLineEdit>
#include <QMouseEvent>
#include <QSplitter>
#include <QStackedWidget>
#include <QStatusBar>
#include <QToolBar>
#include <QTreeWidget>

namespace dai::app {
namespace {

constexpr int pathRole = Qt::UserRole;
constexpr int anchorRole = Qt::UserRole + 1;

ManualPlace placeOfEntry(const QTreeWidgetItem& entry) {
    return {entry.data(0, pathRole).toString(), entry.data(0, anchorRole).toString()};
}

QTreeWidgetItem* addEntry(QTreeWidgetItem* parent, const QString& title, const ManualPlace& place) {
    const QString shortTitle = place.anchor.isEmpty() ? title.section(": ", 0, 0) : title;
    auto* entry = new QTreeWidgetItem(parent, {shortTitle});
    entry->setToolTip(0, title);
    entry->setData(0, pathRole, place.path);
    entry->setData(0, anchorRole, place.anchor);
    return entry;
}

}  // namespace

ManualWindow::ManualWindow(QWidget* parent)
    : QMainWindow(parent), search_(new QLineEdit(this)), lists_(new QStackedWidget(this)),
      contents_(new QTreeWidget(this)), results_(new QTreeWidget(this)),
      view_(new ManualView(this)) {
    setWindowTitle(tr("Manual"));
    search_->setAccessibleName(tr("Search the manual"));
    search_->setPlaceholderText(tr("Search the manual (Ctrl+F)"));
    search_->setClearButtonEnabled(true);
    contents_->setObjectName("manual/contents");
    contents_->setAccessibleName(tr("Contents"));
    results_->setAccessibleName(tr("Search results"));
    results_->setRootIsDecorated(false);
    view_->setAccessibleName(tr("Page"));
    for (QTreeWidget* list : {contents_, results_}) {
        list->setHeaderHidden(true);
        list->setIndentation(14);
        lists_->addWidget(list);
    }

    auto* splitter = new QSplitter(this);
    splitter->addWidget(lists_);
    splitter->addWidget(view_);
    splitter->setStretchFactor(1, 1);
    splitter->setSizes({250, 810});
    setCentralWidget(splitter);
    statusBar()->show();
    resize(1060, 670);
    addCommands();
    listContents();

    connect(search_, &QLineEdit::textChanged, this, &ManualWindow::search);
    connect(search_, &QLineEdit::returnPressed, this, [this] {
        if (const QTreeWidgetItem* best = results_->topLevelItem(0)) {
            results_->setCurrentItem(best->child(0));
            results_->setFocus();
        }
    });
    connect(results_, &QTreeWidget::currentItemChanged, this, [this](QTreeWidgetItem* entry) {
        if (entry) {
            go(placeOfEntry(*entry));
            view_->selectMark(true);
        }
    });
    connect(contents_, &QTreeWidget::currentItemChanged, this, [this](QTreeWidgetItem* entry) {
        if (entry && !placeOfEntry(*entry).path.isEmpty())
            go(placeOfEntry(*entry));
    });
    connect(view_, &QTextBrowser::anchorClicked, this, &ManualWindow::follow);
    visits_.push_back({{manual_.pages().front().path}});
    showCurrent();
    view_->setFocus();
}

void ManualWindow::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::BackButton)
        back_->trigger();
    else if (event->button() == Qt::ForwardButton)
        forward_->trigger();
}

void ManualWindow::addCommands() {
    QToolBar* bar = addToolBar(tr("Navigation"));
    bar->setMovable(false);
    bar->setIconSize({18, 18});
    bar->toggleViewAction()->setVisible(false);
    back_ = bar->addAction(icon("back"), tr("Back"), QKeySequence::Back, this,
                           [this] { revisit(current_ - 1); });
    forward_ = bar->addAction(icon("forward"), tr("Forward"), QKeySequence::Forward, this,
                              [this] { revisit(current_ + 1); });
    bar->addAction(icon("home"), tr("First Page"), Qt::ALT | Qt::Key_Home, this,
                   [this] { go({manual_.pages().front().path}); });
    bar->addWidget(search_);

    addAction(tr("Search"), QKeySequence::Find, this, [this] {
        search_->setFocus();
        search_->selectAll();
    });
    addAction(tr("Next Match"), Qt::Key_F3, this, [this] { view_->selectMark(true); });
    addAction(tr("Previous Match"), Qt::SHIFT | Qt::Key_F3, this,
              [this] { view_->selectMark(false); });
    addAction(tr("Close"), Qt::CTRL | Qt::Key_W, this, &QWidget::close);
    addAction(tr("End Search"), Qt::Key_Escape, this, [this] {
        if (search_->text().isEmpty())
            close();
        search_->clear();
        view_->setFocus();
    });
}

void ManualWindow::listContents() {
    QTreeWidgetItem* const top = contents_->invisibleRootItem();
    QTreeWidgetItem* group = top;
    for (const ManualPage& page : manual_.pages()) {
        if (group == top && page.isReference())
            group = addEntry(top, tr("Reference"), {});
        QTreeWidgetItem* entry = addEntry(group, page.title(), {page.path});
        for (const ManualSection& section : page.sections) {
            if (section.level == 2)
                addEntry(entry, section.title, {page.path, section.anchor});
        }
    }
    group->setExpanded(true);
}

void ManualWindow::search(const QString& text) {
    const QStringList words = text.split(' ', Qt::SkipEmptyParts);
    const QSignalBlocker blocker(results_);
    results_->clear();
    lists_->setCurrentIndex(words.isEmpty() ? 0 : 1);
    view_->mark(words);
    statusBar()->clearMessage();
    if (words.isEmpty())
        return;
    QFont bold = font();
    bold.setBold(true);
    for (const ManualMatch& match : manual_.search(words)) {
        const QString& path = match.page->path;
        auto* page = addEntry(results_->invisibleRootItem(), match.page->title(), {path});
        page->setFont(0, bold);
        for (const ManualSection* section : match.sections)
            addEntry(page, section->level == 1 ? tr("Beginning") : section->title,
                     {path, section->anchor});
    }
    results_->expandAll();
    statusBar()->showMessage(
        results_->topLevelItemCount() == 0
            ? tr("No section holds all those words.")
            : tr("F3 goes to the next match on a page, and Escape ends the search."));
}

void ManualWindow::follow(const QUrl& link) {
    if (link.scheme() == "listing") {
        const ManualListing& listing = view_->page()->listings.at(link.path().toUInt());
        emit listingChosen(listing.name, listing.source);
        return;
    }
    if (!link.isRelative()) {
        QDesktopServices::openUrl(link);
        return;
    }
    const ManualPlace target = view_->page()->resolve(link.toString());
    const QFileInfo file(target.path);
    // A link to a folder of pages leads to the first of them.
    const auto page = std::ranges::find_if(manual_.pages(), [&target](const ManualPage& each) {
        return each.path == target.path || QFileInfo(each.path).path() == target.path;
    });
    if (page != manual_.pages().end())
        go({page->path, target.anchor});
    else if (file.path() == "resources/examples" && file.suffix() != "tsv" &&
             exampleSource(file.fileName()))
        emit exampleChosen(file.fileName());
    else
        statusBar()->showMessage(tr("%1 is in the workbench's source code.").arg(target.path));
}

void ManualWindow::go(const ManualPlace& place) {
    if (place != this->place()) {
        visits_[current_].top = view_->topPosition();
        visits_.resize(++current_);
        visits_.push_back({place});
    }
    showCurrent();
}

void ManualWindow::revisit(std::size_t index) {
    visits_[current_].top = view_->topPosition();
    current_ = index;
    showCurrent();
    view_->scrollToPosition(visits_[current_].top);
}

void ManualWindow::showCurrent() {
    view_->showPage(*manual_.page(place().path), place().anchor);
    back_->setEnabled(current_ > 0);
    forward_->setEnabled(current_ + 1 < visits_.size());

    const QSignalBlocker blocker(contents_);
    for (QTreeWidgetItemIterator entry(contents_); *entry; ++entry) {
        const ManualPlace listed = placeOfEntry(**entry);
        if (listed == place() || listed == ManualPlace{place().path})
            contents_->setCurrentItem(*entry);
    }
}

}  // namespace dai::app
