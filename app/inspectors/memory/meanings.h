// What a byte is, in words.
#pragma once

#include "app/inspectors/memory/atlas.h"

namespace dai::app {

struct Meaning {
    QString place;        ///< What it belongs to: `Line 10`.
    QString role = {};    ///< What it is there: `the variable A`.
    QString detail = {};  ///< Such as the line's listing.
    /// What it refers to, if it is part of a pointer, a jump or a variable's use.
    std::optional<MemoryRange> target = {};

    /// On one line.
    [[nodiscard]] QString text() const;
};

[[nodiscard]] Meaning meaningAt(const Atlas& atlas, Address address);

/// The public variable or port that holds the address; the innermost, where they nest. Ports
/// are found at their documented addresses only.
[[nodiscard]] const SystemVariable* systemVariableAt(Address address);

/// A few words for where a pointer leads: `line 10`, `heap: A$`, `OUTC`.
[[nodiscard]] QString placeName(const Atlas& atlas, Address address);

}  // namespace dai::app
