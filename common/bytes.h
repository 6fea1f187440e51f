#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace dai {

using Byte = std::uint8_t;
using Word = std::uint16_t;
using Address = std::uint16_t;
using Bytes = std::vector<Byte>;
using ByteView = std::span<const Byte>;

[[nodiscard]] constexpr Byte lowByte(unsigned value) { return static_cast<Byte>(value); }
[[nodiscard]] constexpr Byte highByte(unsigned value) { return static_cast<Byte>(value >> 8U); }
[[nodiscard]] constexpr Word makeWord(Byte high, Byte low) {
    return static_cast<Word>(high << 8U | low);
}

/// The word at `offset`, low byte first.
[[nodiscard]] constexpr Word wordAt(ByteView bytes, std::size_t offset) {
    return makeWord(bytes[offset + 1], bytes[offset]);
}

[[nodiscard]] inline ByteView asBytes(std::string_view text) {
    return {reinterpret_cast<const Byte*>(text.data()), text.size()};
}

[[nodiscard]] inline std::string_view asText(ByteView bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

}  // namespace dai
