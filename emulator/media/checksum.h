#pragma once

#include "common/bytes.h"

namespace dai::media {

/// The CRC-32 of zip files and of MAME's lists.
[[nodiscard]] std::uint32_t crc32Of(ByteView bytes);

}  // namespace dai::media
