// From what the user types to a place in memory.
#pragma once

#include "app/inspectors/memory/atlas.h"

namespace dai::app {

/// A label, a name of dai.inc, a BASIC variable, a register pair, `line 100`, hexadecimal digits,
/// or an expression in the assembler's syntax; or two of those with `..` between them.
[[nodiscard]] std::optional<MemoryRange> findPlace(const Atlas& atlas, const QString& text);

/// Only the names among those, in either letter case.
[[nodiscard]] std::optional<MemoryRange> findName(const Atlas& atlas, const QString& name);

/// The names that findPlace knows just now.
[[nodiscard]] QStringList placeNames(const Atlas& atlas);

/// Pairs of hexadecimal digits, which blanks or commas may part; nothing if the text is not that.
[[nodiscard]] std::optional<Bytes> parseHexBytes(const QString& text);

enum class Direction { forwards = 1, backwards = -1 };

/// The nearest match that begins past `from`, going round the end. The pattern is hexadecimal
/// bytes, or else text, in either letter case and in quotes if need be. Text is also found as the
/// screen holds it: in every second byte, downwards. Ports are not searched.
[[nodiscard]] std::optional<MemoryRange> findBytes(const Atlas& atlas, const QString& pattern,
                                                   Address from, Direction direction);

}  // namespace dai::app
