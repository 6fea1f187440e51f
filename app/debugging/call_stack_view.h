#pragma once

#include "common/diagnostic.h"
#include "emulator/qt/frame.h"

#include <QCoreApplication>
#include <QTreeWidget>

namespace dai::debug {
struct Call;
}

namespace dai::app {

class Sources;
struct Workbench;

/// The open calls of machine code, and below them BASIC's statement and its open GOSUBs.
class CallStackView final : public QTreeWidget {
    Q_DECLARE_TR_FUNCTIONS(CallStackView)
public:
    CallStackView(const Workbench& workbench, Sources& sources);

    void follow(const qt::FramePointer& frame);

private:
    struct Level {
        std::optional<debug::CodeAddress> instruction;
        Word statement = 0;
    };

    void fill(const std::vector<debug::Call>& calls);
    void open(const Level& level);

    const Workbench& workbench_;
    Sources& sources_;
    qt::FramePointer frame_;
    std::vector<Level> levels_;
    bool asking_ = false;
};

}  // namespace dai::app
