// Banks and sections: their declarations, and finding each section its address.
#pragma once

#include "assembler/engine/sources.h"
#include "assembler/layout/packer.h"

namespace dai::assembler {

class Sections {
public:
    struct Entry {
        Section section;
        Place place;
        Place runsOffAt = {};  ///< Its last statement, if the processor can go past that.
    };

    explicit Sections(Sources& sources) : sources_(sources) {}

    /// The names are parts of the line. These two throw Fault.
    void declareBank(int line, std::string_view name, AddressRange range, std::string_view spill);
    std::int16_t open(Place bankName, std::optional<Address> pin);

    [[nodiscard]] Entry& operator[](std::int16_t index) {
        return entries_[static_cast<std::size_t>(index)];
    }

    /// Gives every floating section its address, and reports all that is wrong with the layout.
    void place(Layout layout);

    [[nodiscard]] std::vector<Address> addresses() const;

    /// Whether two different banks share addresses, so that only one can be visible at a time.
    [[nodiscard]] bool excludeEachOther(BankIndex one, BankIndex other) const;
    [[nodiscard]] const Bank& bank(BankIndex index) const {
        return banks_[static_cast<std::size_t>(index)];
    }

    void describe(Assembly& assembly);

private:
    [[nodiscard]] BankIndex findBank(std::string_view name) const;
    [[nodiscard]] std::vector<Entry*> pinnedIn(BankIndex bank);
    void resolveSpills();
    void findGaps(BankIndex index, std::vector<Gap>& gaps);
    void reportOverflow(BankIndex index, const std::vector<Gap>& gaps);
    void checkEnds();

    Sources& sources_;
    std::vector<Bank> banks_;
    std::vector<Place> bankPlaces_;
    std::vector<Place> spillNames_;
    std::vector<Entry> entries_;
    int rangeCount_ = 0;
};

}  // namespace dai::assembler
