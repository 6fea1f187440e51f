// Addresses and sizes as the inspectors write them. Hexadecimal is DAI BASIC's: #03EC.
#pragma once

#include "app/shell/links.h"

#include <QString>

namespace dai::app {

/// Capitals with no prefix, padded with zeros.
[[nodiscard]] inline QString hexDigits(unsigned value, int digits) {
    return QString::number(value, 16).toUpper().rightJustified(digits, '0');
}
[[nodiscard]] inline QString hexByte(unsigned value) { return '#' + hexDigits(value, 2); }
[[nodiscard]] inline QString hexWord(unsigned value) { return '#' + hexDigits(value, 4); }

/// `C3 B8 D2`
[[nodiscard]] QString hexBytes(ByteView bytes);
/// `#0300-#03FF`, or one address.
[[nodiscard]] QString rangeText(MemoryRange range);
/// `1 byte`, `44,898 bytes`
[[nodiscard]] QString sizeText(int bytes);

[[nodiscard]] inline QString fromUtf8(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

}  // namespace dai::app
