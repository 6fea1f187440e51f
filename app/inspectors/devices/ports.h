// The devices' registers, write-only ones included, in bits and in words
// (docs/reference/hardware.md, sections 3 to 10).
#pragma once

#include "common/bytes.h"

#include <QStringList>

namespace dai::qt {
struct Frame;
}

namespace dai::app {

struct PortReading {
    Address address = 0;
    QString name;
    unsigned value = 0;
    Byte outputs = 0;  ///< The bits that the program sets.
    QString meaning;
    /// From bit 0 up, divided by `|`. Null for a counter, whose value is 16 bits.
    const char* bitNames = nullptr;

    [[nodiscard]] QString bitName(int bit) const;
};

/// Always the same ports, in the same order.
[[nodiscard]] std::vector<PortReading> portsOf(const qt::Frame& frame);

}  // namespace dai::app
