#pragma once

#include "app/inspectors/memory/atlas.h"
#include "emulator/qt/frame_view.h"

class QLabel;
class QLineEdit;

namespace dai::app {

class CompactTable;
class FaultBanner;
class PointersModel;
struct Workbench;

/// The Pointers tab: every public variable and port, live. Its rows are made when it is first seen.
class PointersPanel final : public qt::FrameView {
    Q_OBJECT
public:
    explicit PointersPanel(const Workbench& workbench);

private:
    void refresh(const qt::Frame& frame) override;
    bool eventFilter(QObject* watched, QEvent* event) override;
    void addActions();
    void arrange();
    /// Without announcing it.
    void mark(const SystemVariable* variable);
    void explain();
    void togglePin();
    void showTarget();

    const Workbench& workbench_;
    Atlas atlas_;
    PointersModel* model_;
    QLineEdit* filter_;
    FaultBanner* faults_;
    CompactTable* table_;
    QLabel* explanation_;
    QStringList pinned_;
    const SystemVariable* current_ = nullptr;
    bool arranged_ = false;
};

}  // namespace dai::app
