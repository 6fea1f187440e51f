#pragma once

#include "app/debugging/widgets.h"
#include "emulator/qt/frame.h"

#include <QCoreApplication>
#include <QTreeWidget>

namespace dai::app {

class Sources;
struct Workbench;

/// Expressions in the assembler's syntax, with their values. The last row is for typing a new one,
/// and one that is emptied goes. They are remembered.
class WatchList final : public QTreeWidget {
    Q_DECLARE_TR_FUNCTIONS(WatchList)
public:
    WatchList(const Workbench& workbench, Sources& sources);

    void follow(const qt::FramePointer& frame);

private:
    void keyPressEvent(QKeyEvent* event) override;
    void setExpressions(const QStringList& expressions);
    void takeEdits();

    const Workbench& workbench_;
    Sources& sources_;
    qt::FramePointer frame_;
    Baseline baseline_;
};

}  // namespace dai::app
