// The DAI's public addresses. The two tables in docs/reference are their only home: the rows below
// and the constants (dai::sysvar::TXTBGN, dai::entry::OUTC) are made from them.
#pragma once

#include "common/address_constants.h"
#include "common/bytes.h"

#include <optional>

namespace dai {

inline constexpr std::size_t ramSize = 0xC000;
inline constexpr Address fixedRomStart = 0xC000;
inline constexpr Address bankedRomStart = 0xE000;
inline constexpr Address romEnd = 0xF000;
inline constexpr Address stackStart = sysvar::SRBOT;
inline constexpr Address stackEnd = 0xF900;
/// The first byte after the system variables, where the heap starts unless it has been raised.
inline constexpr Address userRamStart = 0x02EC;

enum class VariableKind { byte, word, pointer, bytes, code, port };

/// A public row of system-variables.tsv.
struct SystemVariable {
    Address address = 0;
    Word size = 0;
    std::string_view name;
    VariableKind kind = VariableKind::byte;
    std::string_view group;
    std::string_view initial;  ///< As the table writes it; "-" promises nothing.
    std::string_view meaning;
};

/// A row of entry-points.tsv.
struct EntryPoint {
    Address address = 0;
    std::optional<int> bank;  ///< Nothing for the fixed ROM.
    std::string_view name;
    int tier = 1;
    std::string_view inputs;
    std::string_view outputs;
    std::string_view preserves;
    std::string_view meaning;
};

/// In order of address.
[[nodiscard]] std::span<const SystemVariable> systemVariables();
[[nodiscard]] std::span<const EntryPoint> entryPoints();

}  // namespace dai
