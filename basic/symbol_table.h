// The table of variables behind a program: docs/reference/basic-encoding.md, section 1.
#pragma once

#include "basic/byte_code.h"

#include <string>

namespace dai::basic {

struct Symbol {
    std::string name;  ///< With no suffix.
    Type type = Type::fpt;
    bool isArray = false;
    std::size_t offset = 0;  ///< Of the second kind byte: what code refers to. The value follows.
    std::size_t valueSize = 0;

    /// As people would write it: `A`, `A%`, `A$()`.
    [[nodiscard]] std::string displayName(const ImpState& imp = {}) const;

    bool operator==(const Symbol&) const = default;
};

/// The entries up to the final zero, or up to the first that is malformed. Safe on any bytes.
[[nodiscard]] std::vector<Symbol> readSymbols(ByteView table);

/// The one at that offset among those that readSymbols gave, or null.
[[nodiscard]] const Symbol* symbolAt(std::span<const Symbol> symbols, std::size_t offset);

/// The table of these entries, with every value zero.
[[nodiscard]] Bytes writeSymbols(std::span<const Symbol> symbols);

/// The bytes that writeSymbols would give.
[[nodiscard]] std::size_t tableSize(std::span<const Symbol> symbols);

}  // namespace dai::basic
