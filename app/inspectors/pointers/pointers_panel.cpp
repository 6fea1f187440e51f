#include "app/inspectors/pointers/pointers_panel.h"

#include "app/inspectors/memory/meanings.h"
#include "app/inspectors/number_text.h"
#include "app/inspectors/pointers/decoding.h"
#include "app/inspectors/pointers/faults.h"
#include "app/inspectors/pointers/pointers_model.h"
#include "app/shell/chrome.h"
#include "app/shell/profile.h"
#include "app/workbench.h"

#include <QBoxLayout>
#include <QKeyEvent>
#include <QLineEdit>

namespace dai::app {
namespace {

constexpr auto pinnedKey = "pointers/pinned";

MemoryRange bytesOf(const SystemVariable& variable) {
    return upTo(variable.address, variable.address + variable.size);
}

}  // namespace

PointersPanel::PointersPanel(const Workbench& workbench)
    : FrameView(workbench.emulator), workbench_(workbench), atlas_(frame()),
      model_(new PointersModel(atlas_, this)), filter_(new QLineEdit(this)),
      faults_(new FaultBanner(this)),
      table_(new CompactTable(*model_, tr("System variables"), this)),
      explanation_(new QLabel(this)),
      pinned_(workbench.profile.settings().value(pinnedKey).toStringList()) {
    filter_->setObjectName("pointers/filter");
    filter_->setAccessibleName(tr("Filter"));
    filter_->setPlaceholderText(tr("Filter by name, address, group or meaning"));
    filter_->setClearButtonEnabled(true);
    filter_->installEventFilter(this);
    table_->setObjectName("pointers/table");
    table_->setColumnWidths({2, 7, 5, 12, 21});
    table_->setContextMenuPolicy(Qt::ActionsContextMenu);
    table_->installEventFilter(this);
    explanation_->setTextFormat(Qt::PlainText);
    explanation_->setWordWrap(true);
    explanation_->setAlignment(Qt::AlignTop);
    explanation_->setContentsMargins(6, 2, 4, 0);
    explanation_->setFixedHeight(2 * fontMetrics().lineSpacing() + 4);
    explanation_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    setFocusProxy(table_);
    addActions();

    auto* top = new QHBoxLayout;
    top->setContentsMargins(4, 3, 4, 3);
    top->addWidget(filter_);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    column->addLayout(top);
    column->addWidget(faults_);
    column->addWidget(table_, 1);
    column->addWidget(explanation_);

    connect(filter_, &QLineEdit::textChanged, this, &PointersPanel::arrange);
    connect(table_->selectionModel(), &QItemSelectionModel::currentRowChanged, this,
            [this](const QModelIndex& index) {
                const SystemVariable* variable = model_->variableAt(index.row());
                if (std::exchange(current_, variable) != variable && variable)
                    emit workbench_.links.selected(bytesOf(*variable), this);
                explain();
            });
    connect(table_, &QTableView::clicked, this, [this](const QModelIndex& index) {
        if (index.column() == PointersModel::pinColumn)
            togglePin();
    });
    connect(table_, &QTableView::doubleClicked, this, [this](const QModelIndex& index) {
        if (index.column() != PointersModel::pinColumn)
            showTarget();
    });
    connect(&workbench.links, &Links::selected, this,
            [this](MemoryRange range, const QObject* origin) {
                if (origin != this)
                    mark(systemVariableAt(range.first));
            });
    connect(&workbench.launcher, &Launcher::loadedChanged, this,
            [this] { atlas_.setPrograms(workbench_.launcher.loaded()); });
    workbench.chrome.addPanel("pointers", tr("Pointers"), this, Place::belowScreen);
}

void PointersPanel::addActions() {
    const auto add = [this](const QString& id, const QString& text,
                            const std::function<void(MemoryRange)>& handler) {
        auto* action = new QAction(text, table_);
        action->setObjectName("pointers/" + id);
        connect(action, &QAction::triggered, this, [this, handler] {
            if (current_)
                handler(bytesOf(*current_));
        });
        table_->addAction(action);
    };
    Links* links = &workbench_.links;
    add("target", tr("&Follow in Memory\tReturn"), [this](MemoryRange) { showTarget(); });
    add("bytes", tr("Show Its Own &Bytes"),
        [links](MemoryRange range) { emit links->bytesWanted(range); });
    add("pin", tr("&Pin or Unpin\tSpace"), [this](MemoryRange) { togglePin(); });
    add("whoWrote", tr("Who Wrote &This?"),
        [links](MemoryRange range) { emit links->lastWriteWanted(range, {}); });
    add("watchWrites", tr("Stop on &Write"),
        [links](MemoryRange range) { emit links->watchpointWanted(range, false, true); });
}

bool PointersPanel::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() != QEvent::KeyPress && event->type() != QEvent::ShortcutOverride)
        return false;
    const auto& key = *static_cast<QKeyEvent*>(event);
    // Here Find is the filter, and not the editor's.
    if (key.matches(QKeySequence::Find)) {
        event->accept();
        filter_->setFocus();
        filter_->selectAll();
        return true;
    }
    if (event->type() != QEvent::KeyPress)
        return false;
    if (watched == filter_) {
        if (key.key() != Qt::Key_Down && key.key() != Qt::Key_Return)
            return false;
        table_->setFocus();
        table_->selectRow(1);
        return true;
    }
    switch (key.key()) {
    case Qt::Key_Space: togglePin(); return true;
    case Qt::Key_Return:
    case Qt::Key_Enter: showTarget(); return true;
    default: return false;
    }
}

void PointersPanel::refresh(const qt::Frame& frame) {
    atlas_.setFrame(this->frame());
    if (!arranged_)
        arrange();
    model_->refresh();
    faults_->check(frame);
}

void PointersPanel::arrange() {
    arranged_ = true;
    model_->arrange(filter_->text(), pinned_);
    table_->clearSpans();
    for (int row = 0; row < model_->rowCount(); ++row) {
        if (!model_->variableAt(row))
            table_->setSpan(row, 0, 1, model_->columnCount());
    }
    mark(current_);
}

void PointersPanel::mark(const SystemVariable* variable) {
    const int row = model_->rowOf(variable);
    current_ = row >= 0 || !arranged_ ? variable : nullptr;
    table_->setCurrentIndex(model_->index(row, PointersModel::nameColumn));
    explain();
}

void PointersPanel::explain() {
    if (!current_) {
        explanation_->setText(model_->rowCount() == 0
                                  ? tr("No variable matches the filter.")
                                  : tr("Double-click a pointer to see what it points to. Click a "
                                       "star to keep its row at the top."));
        return;
    }
    QString text = fromUtf8(current_->name) + ": " + fromUtf8(current_->meaning) + '.';
    if (current_->initial != "-" && current_->size <= 4)
        text += ' ' + tr("After reset: #%1.").arg(fromUtf8(current_->initial).replace(" ", " #"));
    explanation_->setText(text);
}

void PointersPanel::togglePin() {
    if (!current_)
        return;
    if (const QString name = fromUtf8(current_->name); pinned_.removeAll(name) == 0)
        pinned_ << name;
    workbench_.profile.settings().setValue(pinnedKey, pinned_);
    arrange();
}

void PointersPanel::showTarget() {
    if (!current_)
        return;
    const auto target = decodeVariable(atlas_, *current_).target;
    emit workbench_.links.bytesWanted(target ? MemoryRange{*target, *target} : bytesOf(*current_));
}

}  // namespace dai::app
