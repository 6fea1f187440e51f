// Small zip files in memory, through libzip.
#pragma once

#include "common/bytes.h"

#include <functional>
#include <string>

namespace dai::media {

/// A file in a zip or a folder. It is read only when asked for, so that its size can refuse it.
struct ArchiveMember {
    std::string name;  ///< Without folders.
    std::uint64_t size = 0;
    std::function<Bytes()> read;  ///< Gives exactly `size` bytes, or throws Error.
};

[[nodiscard]] bool looksLikeZip(ByteView bytes);

/// `path` names the zip in errors.
[[nodiscard]] std::vector<ArchiveMember> listZip(Bytes zip, const std::string& path);

/// The same members always give the same bytes.
[[nodiscard]] Bytes makeZip(std::span<const std::pair<std::string, ByteView>> members,
                            const std::string& path);

}  // namespace dai::media
