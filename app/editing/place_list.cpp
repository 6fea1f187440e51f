#include "app/editing/place_list.h"

#include "editor/fonts.h"

#include <QHeaderView>

namespace dai::app {
namespace {

constexpr std::size_t mostListedPlaces = 5000;

}  // namespace

PlaceList::PlaceList(const QString& name, std::function<void(const Location&)> jump) {
    setObjectName(name);
    setColumnCount(2);
    setHeaderHidden(true);
    setRootIsDecorated(false);
    setUniformRowHeights(true);
    setFrameShape(QFrame::NoFrame);
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(0, QHeaderView::Stretch);
    const auto go = [this, jump = std::move(jump)](QTreeWidgetItem* item) {
        // A copy, since opening a file may refill the list.
        jump(Location(rows_.at(indexOfTopLevelItem(item)).location));
    };
    connect(this, &QTreeWidget::itemClicked, this, go);
    connect(this, &QTreeWidget::itemActivated, this, go);
}

void PlaceList::setRows(std::vector<Row> rows) {
    rows.resize(std::min(rows.size(), mostListedPlaces));
    if (rows == rows_)
        return;
    rows_ = std::move(rows);
    clear();
    const QFont font = editor::codeFont();
    QList<QTreeWidgetItem*> items;
    for (const Row& row : rows_) {
        items << new QTreeWidgetItem({row.text, row.detail});
        items.last()->setFont(0, font);
    }
    addTopLevelItems(items);
    resizeColumnToContents(1);
}

void PlaceList::follow(int line) {
    const auto after =
        std::ranges::upper_bound(rows_, line, {}, [](const Row& row) { return row.location.line; });
    setCurrentItem(topLevelItem(static_cast<int>(after - rows_.begin()) - 1));
}

}  // namespace dai::app
