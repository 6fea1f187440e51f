#pragma once

#include "emulator/machine/machine.h"

#include <QObject>

namespace dai::qt {

/// Null for an empty deck.
using TapePointer = std::shared_ptr<const machine::TapeSignal>;

/// Sends out a copy of a deck's tape whenever that has been recorded on or exchanged. Unlike
/// frames, none of these is ever skipped.
class TapeReporter final : public QObject {
    Q_OBJECT
public:
    using QObject::QObject;

    void report(const machine::Machine& machine);
    /// The next report is made whether or not a change is seen.
    void forget() { seen_ = {}; }

signals:
    void changed(unsigned deck, dai::qt::TapePointer tape);

private:
    /// Tells tapes apart without reading them through.
    struct Mark {
        bool inserted = false;
        const Ticks* storage = nullptr;
        std::size_t edges = 0;

        bool operator==(const Mark&) const = default;
    };

    std::array<std::optional<Mark>, machine::deckCount> seen_;
};

}  // namespace dai::qt
