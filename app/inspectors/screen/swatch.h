#pragma once

#include "emulator/machine/picture.h"

#include <QColor>

namespace dai::app {

[[nodiscard]] inline QColor daiColour(unsigned colour) {
    return QColor::fromRgb(machine::palette[colour % machine::palette.size()].rgb);
}

/// Black or white, whichever can be read on that colour.
[[nodiscard]] inline QColor inkOn(unsigned colour) {
    constexpr int lightEnough = 128;
    return qGray(daiColour(colour).rgb()) >= lightEnough ? Qt::black : Qt::white;
}

}  // namespace dai::app
