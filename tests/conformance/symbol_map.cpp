#include "tests/conformance/symbol_map.h"

#include "common/addresses.h"
#include "common/error.h"
#include "common/strings.h"
#include "common/text_file.h"

#include <fmt/core.h>

namespace dai::conformance {

Place placeOf(Address address, unsigned bank) {
    return address >= bankedRomStart && address < romEnd ? bank << 16U | address : address;
}

SymbolMap::SymbolMap(const std::string& path) {
    const std::string text = readSource(path);
    for (const std::string_view line : splitLines(text)) {
        std::vector<std::string_view> words = split(line, ' ');
        std::erase(words, "");
        const auto address = words.size() == 3 ? parseUnsigned(words[1], 16) : std::nullopt;
        if (!address)
            continue;
        const unsigned bank = static_cast<unsigned>(words[0].back()) & 3U;
        const Place place = placeOf(static_cast<Address>(*address), bank);
        labels_.emplace(place, words[2]);
        places_.emplace(toLower(words[2]), place);
    }
}

Place SymbolMap::find(const std::string& name) const {
    if (const auto found = places_.find(toLower(name)); found != places_.end())
        return found->second;
    if (const auto address = parseUnsigned(name, 16); address && *address < placeCount)
        return static_cast<Place>(*address);
    throw Error(name, "neither a label in the firmware's map nor a hexadecimal address");
}

const std::pair<const Place, std::string>* SymbolMap::labelBefore(Place place) const {
    constexpr Place longestRoutine = 0x200;
    auto after = labels_.upper_bound(place);
    return after == labels_.begin() || place - (--after)->first > longestRoutine ? nullptr
                                                                                 : &*after;
}

std::string SymbolMap::describe(Place place) const {
    std::string text = fmt::format("{:04X}", place & 0xFFFFU);
    if (const auto* label = labelBefore(place))
        text += ' ' + label->second +
                (place > label->first ? fmt::format("+{}", place - label->first) : "");
    return text;
}

std::string SymbolMap::routineOf(Place place) const {
    const auto* label = labelBefore(place);
    return label ? label->second.substr(0, label->second.find('.'))
                 : fmt::format("{:02X}xx", place >> 8U);
}

}  // namespace dai::conformance
