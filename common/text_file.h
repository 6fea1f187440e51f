#pragma once

#include "common/bytes.h"

#include <functional>
#include <optional>
#include <string>

namespace dai {

inline constexpr std::size_t largestSource = std::size_t{16} << 20U;

enum class Encoding { utf8, utf16LittleEndian, utf16BigEndian, windows1252 };
enum class LineEnd { lf, crLf, cr };

/// How a text was stored, so that it can be saved the same way.
struct TextFormat {
    Encoding encoding = Encoding::utf8;
    bool byteOrderMark = false;
    LineEnd lineEnd = LineEnd::lf;

    bool operator==(const TextFormat&) const = default;
};

struct TextFile {
    std::string text;  ///< Valid UTF-8 with LF line ends, cut at CP/M's Ctrl-Z.
    TextFormat format;
};

/// Throws Error, which names `name`, if the bytes are not text.
[[nodiscard]] TextFile decodeText(ByteView bytes, const std::string& name);

/// Nothing if the encoding lacks one of the text's characters.
[[nodiscard]] std::optional<Bytes> encodeText(std::string_view text, TextFormat format);

/// Reads and decodes a file of at most `largestSource` bytes. Throws Error.
[[nodiscard]] TextFile readTextFile(const std::string& path);

/// Gives the decoded text of a source, or throws Error. The IDE's looks in unsaved buffers first.
using SourceReader = std::function<std::string(const std::string& path)>;

/// The SourceReader that knows only the disk.
[[nodiscard]] std::string readSource(const std::string& path);

/// The path of the file that the source `from` calls `name`: relative to its folder, with either
/// kind of slash, and in any letter case if there is no exact match. The file need not exist.
[[nodiscard]] std::string resolveBeside(const std::string& from, std::string_view name);

}  // namespace dai
