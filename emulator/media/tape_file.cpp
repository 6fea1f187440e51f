#include "emulator/media/tape_file.h"

#include "emulator/media/escape.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <fmt/core.h>

namespace dai::media {
namespace {

constexpr std::size_t longestName = 255;

std::string_view blockName(FileType type, std::size_t block) {
    if (block == 0)
        return "name";
    switch (type) {
    case FileType::program: return block == 1 ? "program" : "symbol table";
    case FileType::memory: return block == 1 ? "address" : "data";
    case FileType::array: return block == 1 ? "element type" : "elements";
    }
    return block == 1 ? "second" : "third";
}

}  // namespace

Byte tapeChecksum(ByteView bytes) {
    Byte sum = 0x56;
    for (const Byte value : bytes)
        sum = std::rotl(static_cast<Byte>(sum ^ value), 1);
    return sum;
}

bool sameContent(const TapeFile& one, const TapeFile& other) {
    return one.type == other.type &&
           std::ranges::equal(one.blocks, other.blocks, [](const TapeBlock& a, const TapeBlock& b) {
               return a.state == b.state && a.data == b.data;
           });
}

bool TapeFile::intact() const {
    return std::ranges::all_of(
        blocks, [](const TapeBlock& each) { return each.state == BlockState::good; });
}

std::optional<Address> TapeFile::loadAddress() const {
    if (type != FileType::memory || blocks[1].state != BlockState::good || head().size() != 2)
        return std::nullopt;
    return wordAt(head(), 0);
}

TapeFile makeTapeFile(FileType type, std::string_view name, ByteView head, ByteView body) {
    const auto block = [](ByteView bytes) { return TapeBlock{Bytes(bytes.begin(), bytes.end())}; };
    return {type, {block(asBytes(name.substr(0, longestName))), block(head), block(body)}};
}

TapeFile programFile(std::string_view name, ByteView program, ByteView symbolTable) {
    return makeTapeFile(FileType::program, name, program, symbolTable);
}

TapeFile memoryFile(std::string_view name, Address address, ByteView bytes) {
    return makeTapeFile(FileType::memory, name, std::array{lowByte(address), highByte(address)},
                        bytes);
}

Bytes encodeTapeFile(const TapeFile& file) {
    Bytes bytes{static_cast<Byte>(file.type)};
    for (const TapeBlock& block : file.blocks) {
        const auto size = static_cast<unsigned>(block.data.size());
        const std::array length{highByte(size), lowByte(size)};
        bytes.insert(bytes.end(), {length[0], length[1], tapeChecksum(length)});
        bytes.insert(bytes.end(), block.data.begin(), block.data.end());
        bytes.push_back(tapeChecksum(block.data) ^ (block.state == BlockState::good ? 0x00 : 0xFF));
    }
    return bytes;
}

bool TapeFileParser::add(Byte value, double seconds) {
    using enum Expected;
    if (expected_ == nothing)
        return true;
    TapeBlock& block = file_.blocks[block_];
    file_.end = seconds;
    if (expected_ == type) {
        file_.type = FileType{value};
        for (TapeBlock& each : file_.blocks)
            each.state = BlockState::missing;
        expected_ = lengthHigh;
    } else if (expected_ == lengthHigh) {
        block.seconds = seconds;
        length_[0] = value;
        expected_ = lengthLow;
    } else if (expected_ == lengthLow) {
        length_[1] = value;
        expected_ = lengthChecksum;
    } else if (expected_ == lengthChecksum) {
        const bool good = value == tapeChecksum(length_);
        goodChecksums_ += good ? 1 : 0;
        block.state = BlockState::badLength;
        expected_ = good ? data : nothing;
    } else if (block.data.size() < makeWord(length_[0], length_[1])) {
        block.data.push_back(value);
    } else {
        const bool good = value == tapeChecksum(block.data);
        goodChecksums_ += good ? 1 : 0;
        block.state = good ? BlockState::good : BlockState::badData;
        expected_ = ++block_ < file_.blocks.size() ? lengthHigh : nothing;
    }
    return expected_ == nothing;
}

TapeFile TapeFileParser::file() const {
    TapeFile file = file_;
    if (expected_ != Expected::nothing) {
        file.blocks[block_].state = BlockState::cutShort;
        if (expected_ == Expected::lengthHigh)
            file.blocks[block_].seconds = file.end;
    }
    return file;
}

std::string describe(FileType type) {
    switch (type) {
    case FileType::program: return "program";
    case FileType::memory: return "memory";
    case FileType::array: return "array";
    }
    const auto code = static_cast<Byte>(type);
    return code > ' ' && code <= '~' ? fmt::format("type {:c}", code)
                                     : fmt::format("type #{:02X}", code);
}

std::string_view describe(BlockState state) {
    switch (state) {
    case BlockState::good: return "ok";
    case BlockState::badData: return "bad checksum";
    case BlockState::badLength: return "bad length";
    case BlockState::cutShort: return "cut short";
    case BlockState::missing: break;
    }
    return "missing";
}

std::string quotedName(const TapeFile& file) { return '"' + escaped(file.name()) + '"'; }

std::string tapeTime(double seconds) {
    const long long tenths = std::llround(seconds * 10);
    return fmt::format("{}:{:02}.{}", tenths / 600, tenths / 10 % 60, tenths % 10);
}

std::vector<std::string> damageOf(const TapeFile& file) {
    std::vector<std::string> sentences;
    for (std::size_t index = 0; index < file.blocks.size(); ++index) {
        const TapeBlock& block = file.blocks[index];
        if (block.state == BlockState::good || block.state == BlockState::missing)
            continue;
        sentences.push_back(fmt::format(
            "{} {} is damaged in its {} block{}: {}", describe(file.type), quotedName(file),
            blockName(file.type, index), block.seconds > 0 ? " at " + tapeTime(block.seconds) : "",
            describe(block.state)));
    }
    return sentences;
}

}  // namespace dai::media
