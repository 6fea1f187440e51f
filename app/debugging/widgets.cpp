#include "app/debugging/widgets.h"

#include "editor/fonts.h"

#include <QHeaderView>
#include <QLabel>
#include <QTreeView>
#include <QVBoxLayout>

namespace dai::app {

void styleAsList(QTreeView& view, const QString& id, const QString& accessibleName) {
    view.setObjectName(id);
    view.setAccessibleName(accessibleName);
    view.header()->setFont(view.font());
    view.setFont(editor::codeFont());
    view.setRootIsDecorated(false);
    view.setUniformRowHeights(true);
    view.setAllColumnsShowFocus(true);
    view.setFrameShape(QFrame::NoFrame);
    view.setMinimumSize(60, 40);
}

void setPlaceholder(QTreeView& view, const QString& text) {
    auto* label = new QLabel(text);
    label->setFont(view.header()->font());
    label->setForegroundRole(QPalette::PlaceholderText);
    label->setAlignment(Qt::AlignCenter);
    label->setWordWrap(true);
    label->setAttribute(Qt::WA_TransparentForMouseEvents);
    (new QVBoxLayout(view.viewport()))->addWidget(label);

    QAbstractItemModel* model = view.model();
    const auto follow = [label, model] { label->setVisible(model->rowCount() == 0); };
    QObject::connect(model, &QAbstractItemModel::modelReset, label, follow);
    QObject::connect(model, &QAbstractItemModel::rowsInserted, label, follow);
    QObject::connect(model, &QAbstractItemModel::rowsRemoved, label, follow);
    follow();
}

void DebugPanel::ensureBuilt() {
    if (!std::exchange(built_, true))
        build();
}

void DebugPanel::redisplay() {
    if (built_)
        display(*frame());
}

void DebugPanel::refresh(const qt::Frame& frame) {
    constexpr int readableMilliseconds = 100;
    ensureBuilt();
    const bool steady = !std::exchange(wasPaused_, frame.paused()) && !frame.paused();
    if (steady && shown_.isValid() && !shown_.hasExpired(readableMilliseconds))
        return;
    shown_.start();
    display(frame);
}

}  // namespace dai::app
