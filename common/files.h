#pragma once

#include "common/bytes.h"

#include <filesystem>
#include <string>

namespace dai {

/// Paths travel through the project as UTF-8 strings, whatever the system's own form.
[[nodiscard]] std::filesystem::path toPath(std::string_view utf8);
[[nodiscard]] std::string fromPath(const std::filesystem::path& path);

/// The extension in lower case, with its dot.
[[nodiscard]] std::string extensionOf(std::string_view path);

/// Throws Error if the file cannot be read or has more than `limit` bytes.
[[nodiscard]] Bytes readFile(const std::string& path, std::size_t limit);

/// Replaces the file in one step, so that a failure leaves the old one whole. Throws Error.
void writeFile(const std::string& path, ByteView bytes);

}  // namespace dai
