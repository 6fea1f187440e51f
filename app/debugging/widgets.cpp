#include "app/debugging/widgets.h"

#include "editor/fonts.h"

#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QStyledItemDelegate>
#include <QTreeView>
#include <QVBoxLayout>

namespace dai::app {
namespace {

class ListDelegate final : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    /// A new frame must not undo what is being typed.
    void setEditorData(QWidget* editor, const QModelIndex& index) const override {
        if (const auto* field = qobject_cast<QLineEdit*>(editor); !field || !field->isModified())
            QStyledItemDelegate::setEditorData(editor, index);
    }

    /// Keeps columns that are sized to their contents from touching.
    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option,
                                 const QModelIndex& index) const override {
        return QStyledItemDelegate::sizeHint(option, index) +
               QSize(option.fontMetrics.horizontalAdvance("00"), 0);
    }
};

}  // namespace

void styleAsList(QTreeView& view, const QString& id, const QString& accessibleName) {
    view.setObjectName(id);
    view.setAccessibleName(accessibleName);
    view.setItemDelegate(new ListDelegate(&view));
    // Only what is set in a font keeps a child from inheriting.
    QFont plain = view.font();
    plain.setFamilies(plain.families());
    plain.setPointSizeF(plain.pointSizeF());
    plain.setFixedPitch(false);
    view.header()->setFont(plain);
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

void Baseline::follow(const qt::FramePointer& frame) {
    const qt::FramePointer before = std::exchange(last_, frame);
    if (!before)
        restart();
    else if (!frame->paused())
        earlier_ = before;
    else if (!before->paused() || before->state.now != frame->state.now)
        earlier_ = lastStop_;
    if (frame->paused())
        lastStop_ = frame;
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
