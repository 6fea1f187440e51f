#include "emulator/media/checksum.h"

#include <zlib.h>

namespace dai::media {

std::uint32_t crc32Of(ByteView bytes) {
    return static_cast<std::uint32_t>(crc32_z(0, bytes.data(), bytes.size()));
}

}  // namespace dai::media
