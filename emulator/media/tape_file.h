// The files on a cassette, and the `.dai` format that holds them (docs/reference/devices.md,
// sections 6 and 8).
#pragma once

#include "common/bytes.h"

#include <array>
#include <optional>
#include <string>

namespace dai::media {

/// Add-on software used other values too.
enum class FileType : Byte { program = '0', memory = '1', array = '2' };

enum class BlockState { good, badData, badLength, cutShort, missing };

inline constexpr std::size_t largestBlock = 0xFFFF;

struct TapeBlock {
    Bytes data;  ///< Of a damaged block, what could be read.
    BlockState state = BlockState::good;
    double seconds = 0;  ///< Where it starts in the recording; 0 in a `.dai`.

    bool operator==(const TapeBlock&) const = default;
};

struct TapeFile {
    FileType type = FileType::program;
    /// The name, then: a program and its symbol table; or a load address and the bytes; or an
    /// array's element type and the elements.
    std::array<TapeBlock, 3> blocks;
    double start = 0;  ///< Seconds into the recording at which its leader begins.
    double end = 0;

    [[nodiscard]] std::string name() const { return std::string(asText(blocks[0].data)); }
    [[nodiscard]] const Bytes& head() const { return blocks[1].data; }
    [[nodiscard]] const Bytes& body() const { return blocks[2].data; }
    [[nodiscard]] bool intact() const;
    /// Nothing unless it is a memory file whose address block is good.
    [[nodiscard]] std::optional<Address> loadAddress() const;

    bool operator==(const TapeFile&) const = default;
};

/// Whether they differ at most in their times.
[[nodiscard]] bool sameContent(const TapeFile& one, const TapeFile& other);

[[nodiscard]] Byte tapeChecksum(ByteView bytes);

/// A name is cut to 255 bytes. The blocks must not be longer than largestBlock.
[[nodiscard]] TapeFile makeTapeFile(FileType type, std::string_view name, ByteView head,
                                    ByteView body);
[[nodiscard]] TapeFile programFile(std::string_view name, ByteView program, ByteView symbolTable);
[[nodiscard]] TapeFile memoryFile(std::string_view name, Address address, ByteView bytes);

/// The bytes from the type to the last checksum. A damaged block is given a wrong checksum, so
/// that it never passes for sound.
[[nodiscard]] Bytes encodeTapeFile(const TapeFile& file);

/// Builds a file from its bytes as they come.
class TapeFileParser {
public:
    /// Returns true once the file is over: complete, or unreadable from here on.
    bool add(Byte value, double seconds = 0);
    /// The file so far, with the block being read marked as cut short.
    [[nodiscard]] TapeFile file() const;
    /// 1 for each checksum that has been right.
    [[nodiscard]] int goodChecksums() const { return goodChecksums_; }

private:
    enum class Expected { type, lengthHigh, lengthLow, lengthChecksum, data, nothing };

    TapeFile file_;
    Expected expected_ = Expected::type;
    std::size_t block_ = 0;
    std::array<Byte, 2> length_{};
    int goodChecksums_ = 0;
};

/// "program", "memory", "array", or "type $" for another.
[[nodiscard]] std::string describe(FileType type);
/// Such as "bad checksum".
[[nodiscard]] std::string_view describe(BlockState state);
/// The name in quotes, with `\xNN` for bytes that cannot be shown.
[[nodiscard]] std::string quotedName(const TapeFile& file);
/// Such as "1:07.3".
[[nodiscard]] std::string tapeTime(double seconds);
/// A sentence for each damaged block, with the file's name and the time into the recording.
[[nodiscard]] std::vector<std::string> damageOf(const TapeFile& file);

}  // namespace dai::media
