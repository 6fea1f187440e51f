#include "app/debugging/watch_list.h"

#include "app/debugging/sources.h"
#include "app/debugging/widgets.h"
#include "app/shell/profile.h"
#include "app/workbench.h"
#include "editor/colours.h"
#include "emulator/debug/code_expression.h"
#include "emulator/qt/emulator.h"

#include <QHeaderView>
#include <QKeyEvent>
#include <QStyledItemDelegate>

namespace dai::app {
namespace {

constexpr auto watchesKey = "debug/watches";
enum WatchColumn { expressionColumn, resultColumn };

/// Shows in the empty row what it is for, and lets only the expressions be edited.
class WatchDelegate final : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

private:
    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& option,
                          const QModelIndex& index) const override {
        return index.column() == expressionColumn
                   ? QStyledItemDelegate::createEditor(parent, option, index)
                   : nullptr;
    }
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override {
        QStyledItemDelegate::initStyleOption(option, index);
        if (index.column() == expressionColumn && option->text.isEmpty()) {
            option->text = WatchList::tr("Add a watch...");
            option->features |= QStyleOptionViewItem::HasDisplay;
            option->palette.setBrush(QPalette::Text, option->palette.placeholderText());
        }
    }
};

}  // namespace

WatchList::WatchList(const Workbench& workbench, Sources& sources)
    : workbench_(workbench), sources_(sources), frame_(workbench.emulator.frame()) {
    styleAsList(*this, "watches", tr("Watch expressions"));
    setHeaderLabels({tr("Watch"), tr("Value")});
    header()->resizeSection(expressionColumn, fontMetrics().horizontalAdvance('0') * 16);
    setToolTip(tr("An expression as in the assembler, with registers, flags and symbols. [x] is "
                  "the byte at x, and WORD[x] the word."));
    setItemDelegate(new WatchDelegate(this));
    connect(this, &QTreeWidget::itemClicked, this, [this](QTreeWidgetItem* item) {
        if (item->text(expressionColumn).isEmpty())
            editItem(item, expressionColumn);
    });
    setEditTriggers(DoubleClicked | SelectedClicked | EditKeyPressed | AnyKeyPressed);
    setExpressions(workbench.profile.settings().value(watchesKey).toStringList());
    connect(this, &QTreeWidget::itemActivated, this,
            [this](QTreeWidgetItem* item) { editItem(item, expressionColumn); });
    connect(this, &QTreeWidget::itemChanged, this, [this](const QTreeWidgetItem*, int column) {
        if (column == expressionColumn)
            QMetaObject::invokeMethod(this, &WatchList::takeEdits, Qt::QueuedConnection);
    });
}

void WatchList::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Delete) && currentItem())
        currentItem()->setText(expressionColumn, {});
    else
        QTreeWidget::keyPressEvent(event);
}

void WatchList::setExpressions(const QStringList& expressions) {
    const QSignalBlocker quiet(this);
    clear();
    for (const QString& expression : expressions + QStringList{QString()}) {
        auto* item = new QTreeWidgetItem(this, {expression});
        item->setFlags(item->flags() | Qt::ItemIsEditable);
        setCurrentItem(item, expressionColumn, QItemSelectionModel::NoUpdate);
    }
}

void WatchList::takeEdits() {
    QStringList expressions;
    for (int row = 0; row < topLevelItemCount(); ++row)
        expressions << topLevelItem(row)->text(expressionColumn).trimmed();
    expressions.removeAll(QString());
    workbench_.profile.settings().setValue(watchesKey, expressions);
    setExpressions(expressions);
    follow(frame_);
}

void WatchList::follow(const qt::FramePointer& frame) {
    baseline_.follow(frame);
    frame_ = frame;
    const editor::Colours colours(palette());
    for (int row = 0; row + 1 < topLevelItemCount(); ++row) {
        QTreeWidgetItem& item = *topLevelItem(row);
        debug::CodeExpression expression(item.text(expressionColumn).toStdString(), sources_.map());
        const assembler::Evaluation result = expression.evaluate(frame->state);
        if (!result.value) {
            item.setText(resultColumn, fromUtf8(result.error));
            item.setForeground(resultColumn, colours.faint);
            continue;
        }
        const Word value = *result.value;
        item.setText(
            resultColumn,
            QString("#%1  %2").arg(hexDigits(value, highByte(value) == 0 ? 2 : 4)).arg(value));
        item.setForeground(resultColumn,
                           expression.evaluate(baseline_.frame()->state).value == value
                               ? colours.text
                               : colours.error);
    }
}

}  // namespace dai::app
