#pragma once

#include "emulator/machine/picture.h"

namespace dai::media {

inline constexpr int screenshotWidth = machine::pictureWidth;
inline constexpr int screenshotHeight = screenshotWidth * 3 / 4;

/// A PNG file of the visible scan lines at 4:3, in the palette's colours and no others.
[[nodiscard]] Bytes encodeScreenshot(const machine::Picture& picture);

/// Throws Error.
void writeScreenshot(const std::string& path, const machine::Picture& picture);

}  // namespace dai::media
