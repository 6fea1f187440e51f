#pragma once

#include "common/bytes.h"

#include <map>
#include <string>

namespace dai::conformance {

/// An address, made unique across the ROM banks: those of #E000-#EFFF have the bank above them.
using Place = std::uint32_t;
inline constexpr Place placeCount = 0x40000;

[[nodiscard]] Place placeOf(Address address, unsigned bank);

/// The labels in a map that `dai-firmware --map` wrote.
class SymbolMap {
public:
    SymbolMap() = default;
    /// Throws Error.
    explicit SymbolMap(const std::string& path);

    /// A label, or else a hexadecimal address. Throws Error.
    [[nodiscard]] Place find(const std::string& name) const;
    /// Such as `E123 fpt_sin.loop+3`.
    [[nodiscard]] std::string describe(Place place) const;
    /// The label at or before the place, without its local part; or else the place's page.
    [[nodiscard]] std::string routineOf(Place place) const;

private:
    [[nodiscard]] const std::pair<const Place, std::string>* labelBefore(Place place) const;

    std::map<Place, std::string> labels_;
    std::map<std::string, Place> places_;
};

}  // namespace dai::conformance
