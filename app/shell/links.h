#pragma once

#include "common/bytes.h"

#include <QObject>

#include <functional>

namespace dai::machine {
struct MachineState;
}

namespace dai::app {

/// Addresses from `first` to `last`, both included.
struct MemoryRange {
    Address first = 0;
    Address last = 0;

    bool operator==(const MemoryRange&) const = default;
};

/// How views refer to each other without knowing each other: any of them may emit these.
class Links final : public QObject {
    Q_OBJECT
public:
    /// Something that depends on a few bytes, such as the colour of a pixel. It is called on the
    /// machine's thread.
    using Value = std::function<int(const machine::MachineState&)>;

signals:
    /// Whatever the user picks (an address, pixel, line or variable) is announced as its bytes.
    /// Each view but `origin` marks what they are to it, without raising itself or taking the
    /// focus.
    void selected(dai::app::MemoryRange range, const QObject* origin);
    /// Bring the hex view to the front, on these bytes.
    void bytesWanted(dai::app::MemoryRange range);
    /// Bring the disassembly to the front, at this address.
    void disassemblyWanted(dai::Address address);
    void watchpointWanted(dai::app::MemoryRange range, bool reads, bool writes);
    /// "Who wrote this?" With a `value`, the last write that changed it.
    void lastWriteWanted(dai::app::MemoryRange range, const dai::app::Links::Value& value);
};

}  // namespace dai::app
