#pragma once

#include "emulator/qt/frame.h"

#include <QObject>

namespace dai::app {

class Breakpoints;
class Sources;
struct Workbench;

/// Shows in the editors where the machine has stopped, and says why.
class CurrentPlace final : public QObject {
    Q_OBJECT
public:
    CurrentPlace(const Workbench& workbench, Sources& sources, const Breakpoints& breakpoints);

    /// A sentence about the stop; empty while the machine runs.
    [[nodiscard]] const QString& reason() const { return reason_; }

signals:
    void changed();
    /// It has stopped at an instruction, and the user will want the registers.
    void stoppedInCode(bool hasSource);

private:
    void show(const qt::FramePointer& frame);
    void clear();
    /// Returns whether the instruction that the stop is about has a source.
    bool markCode(const qt::Frame& frame);
    void markStatements(const qt::Frame& frame);
    [[nodiscard]] QString explain(const qt::Frame& frame) const;
    [[nodiscard]] QString explainTrap(const qt::Frame& frame) const;
    [[nodiscard]] QString culpritOf(const qt::Frame& frame) const;
    [[nodiscard]] QString named(debug::CodeAddress place) const;
    [[nodiscard]] QString accessedIn(const qt::Frame& frame) const;

    const Workbench& workbench_;
    Sources& sources_;
    const Breakpoints& breakpoints_;
    std::optional<Address> shownPc_;
    Ticks shownTime_ = 0;
    QString reason_;
    QString lastError_;
};

}  // namespace dai::app
