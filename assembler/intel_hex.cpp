#include "assembler/intel_hex.h"

#include "common/error.h"
#include "common/strings.h"

#include <fmt/core.h>

#include <numeric>

namespace dai::assembler {
namespace {

enum class RecordType : Byte { data, end, segmentBase, segmentStart, linearBase, linearStart };

struct Record {
    RecordType type;
    Address address;
    Bytes data;
};

/// The length, the address, the type and the checksum.
constexpr std::size_t recordOverhead = 5;

Byte checksumOf(ByteView bytes) {
    return lowByte(0U - std::accumulate(bytes.begin(), bytes.end(), 0U));
}

std::string recordText(RecordType type, Address address, ByteView data) {
    Bytes bytes{static_cast<Byte>(data.size()), highByte(address), lowByte(address),
                static_cast<Byte>(type)};
    for (const Byte byte : data)
        bytes.push_back(byte);
    bytes.push_back(checksumOf(bytes));
    std::string text = ":";
    for (const Byte byte : bytes)
        text += fmt::format("{:02X}", byte);
    return text + '\n';
}

Record parseRecord(std::string_view line, const Location& location) {
    if (!line.starts_with(':'))
        throw Error(location, "an Intel HEX record starts with ':'");
    Bytes bytes;
    for (std::size_t at = 1; at < line.size(); at += 2) {
        const auto byte =
            at + 1 < line.size() ? parseUnsigned(line.substr(at, 2), 16) : std::nullopt;
        if (!byte)
            throw Error(Location{location.file, location.line, static_cast<int>(at) + 1},
                        "two hexadecimal digits are due here");
        bytes.push_back(static_cast<Byte>(*byte));
    }
    // CP/M's tools may leave the checksum off their empty last record.
    if (bytes.size() == recordOverhead - 1 && bytes[0] == 0)
        bytes.push_back(checksumOf(bytes));
    if (bytes.size() < recordOverhead || bytes.size() != bytes[0] + recordOverhead)
        throw Error(location, "the record is not as long as its first byte says");
    if (checksumOf(bytes) != 0)
        throw Error(location,
                    fmt::format("the record's checksum is {:02X}, but should be {:02X}",
                                bytes.back(), checksumOf(ByteView(bytes).first(bytes.size() - 1))));
    if (bytes[3] > static_cast<Byte>(RecordType::linearStart))
        throw Error(location, fmt::format("there is no record type {:02X}", bytes[3]));
    return {static_cast<RecordType>(bytes[3]),
            makeWord(bytes[1], bytes[2]),
            {bytes.begin() + 4, bytes.end() - 1}};
}

}  // namespace

std::string writeIntelHex(std::span<const Segment> segments) {
    constexpr std::size_t longestRecord = 16;
    std::string text;
    for (const Segment& segment : segments) {
        for (std::size_t done = 0; done < segment.bytes.size(); done += longestRecord)
            text += recordText(
                RecordType::data, static_cast<Address>(segment.address + done),
                ByteView(segment.bytes)
                    .subspan(done, std::min(longestRecord, segment.bytes.size() - done)));
    }
    return text + recordText(RecordType::end, 0, {});
}

HexFile readIntelHex(std::string_view text, const std::string& path) {
    constexpr std::size_t memorySize = 0x10000;
    HexFile file;
    Location location{path, 0, 1};
    for (std::string_view line : splitLines(text)) {
        ++location.line;
        line = trimmed(line);
        if (line.empty() || line.starts_with(';'))
            continue;
        const Record record = parseRecord(line, location);
        const Bytes& data = record.data;
        // The 8080's tools end with an empty record of either type, whose address is the entry.
        if (record.type == RecordType::end || (record.type == RecordType::data && data.empty())) {
            if (record.address != 0)
                file.entry = record.address;
            return file;
        }
        const bool start =
            record.type == RecordType::segmentStart || record.type == RecordType::linearStart;
        if (record.type != RecordType::data && data.size() != (start ? 4U : 2U))
            throw Error(location, "the record has the wrong length for its type");
        if (record.type == RecordType::data ? record.address + data.size() > memorySize
                                            : wordAt(data, 0) != 0)
            throw Error(location, "the record lies beyond address FFFF, the 8080's last");
        if (start)
            file.entry = makeWord(data[2], data[3]);
        if (record.type != RecordType::data)
            continue;
        if (file.segments.empty() ||
            file.segments.back().address + file.segments.back().bytes.size() != record.address)
            file.segments.push_back({record.address, noBank, {}, {0, location.line, 1}});
        Bytes& bytes = file.segments.back().bytes;
        bytes.insert(bytes.end(), data.begin(), data.end());
    }
    throw Error(location, "the Intel HEX file has no end record; it may be cut short");
}

}  // namespace dai::assembler
