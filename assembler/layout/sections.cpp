#include "assembler/layout/sections.h"

#include "assembler/source_limits.h"
#include "assembler/syntax/literals.h"

#include <fmt/core.h>

#include <algorithm>

namespace dai::assembler {
namespace {

bool shareAddresses(AddressRange one, AddressRange other) {
    return one.first <= other.last && other.first <= one.last;
}

int endOf(const Section& section) { return section.address + section.size; }

std::string titleOf(const Section& section) {
    return section.name.empty() ? "the section" : "section " + inQuotes(section.name);
}

}  // namespace

BankIndex Sections::findBank(std::string_view name) const {
    const std::string key = canonicalName(name);
    const auto found = std::ranges::find_if(
        banks_, [&](const Bank& bank) { return canonicalName(bank.name) == key; });
    return found == banks_.end() ? noBank : static_cast<BankIndex>(found - banks_.begin());
}

void Sections::declareBank(int line, std::string_view name, AddressRange range,
                           std::string_view spill) {
    if (++rangeCount_ > limit::bankRanges)
        sources_.stopAtLimit(
            {line, name},
            fmt::format("there are more BANK lines than the limit of {}", limit::bankRanges));
    if (range.last < range.first)
        throw Fault{name, "the bank's last address is below its first"};
    if (findBank(name) == noBank) {
        banks_.push_back({std::string(name), {}});
        bankPlaces_.push_back({line, name});
        spillNames_.emplace_back();
    }
    const auto index = static_cast<std::size_t>(findBank(name));
    Bank& bank = banks_[index];
    if (std::ranges::any_of(bank.ranges,
                            [&](AddressRange old) { return shareAddresses(old, range); }))
        throw Fault{name, "this range overlaps an earlier one of " + inQuotes(name)};
    bank.ranges.insert(std::ranges::upper_bound(bank.ranges, range.first, {}, &AddressRange::first),
                       range);
    bank.freeBytes += range.size();
    if (!spill.empty())
        spillNames_[index] = {line, spill};
}

std::int16_t Sections::open(Place bankName, std::optional<Address> pin) {
    if (entries_.size() == limit::sections)
        sources_.stopAtLimit(
            bankName, fmt::format("there are more sections than the limit of {}", limit::sections));
    const BankIndex bank = findBank(bankName.text);
    if (bank == noBank)
        throw Fault{bankName.text, "no earlier BANK declares " + inQuotes(bankName.text)};
    const Address address = pin.value_or(this->bank(bank).ranges.front().first);
    entries_.push_back({{{}, {}, bank, bank, address, 0, pin.has_value()}, bankName});
    return static_cast<std::int16_t>(entries_.size() - 1);
}

bool Sections::excludeEachOther(BankIndex one, BankIndex other) const {
    if (one == other || one == noBank || other == noBank ||
        static_cast<std::size_t>(std::max(one, other)) >= banks_.size())
        return false;
    return std::ranges::any_of(bank(one).ranges, [&](AddressRange mine) {
        return std::ranges::any_of(
            bank(other).ranges, [&](AddressRange theirs) { return shareAddresses(mine, theirs); });
    });
}

void Sections::resolveSpills() {
    for (std::size_t index = 0; index < banks_.size(); ++index) {
        const Place name = spillNames_[index];
        const BankIndex spill = name.text.empty() ? noBank : findBank(name.text);
        if (spill != noBank && spillNames_[static_cast<std::size_t>(spill)].text.empty())
            banks_[index].spill = spill;
        else if (!name.text.empty())
            sources_.error(name,
                           inQuotes(name.text) + " must be a bank that does not spill itself");
    }
}

std::vector<Sections::Entry*> Sections::pinnedIn(BankIndex bank) {
    std::vector<Entry*> pinned;
    for (Entry& entry : entries_) {
        if (entry.section.pinned && entry.section.bank == bank)
            pinned.push_back(&entry);
    }
    std::ranges::stable_sort(pinned, {}, [](const Entry* entry) { return entry->section.address; });
    return pinned;
}

void Sections::findGaps(BankIndex index, std::vector<Gap>& gaps) {
    std::vector<Entry*> pinned = pinnedIn(index);
    std::erase_if(pinned, [](const Entry* entry) { return entry->section.size == 0; });
    const Entry* previous = nullptr;
    for (const Entry* entry : pinned) {
        const Section& section = entry->section;
        const bool inside = std::ranges::any_of(bank(index).ranges, [&](AddressRange range) {
            return section.address >= range.first && endOf(section) <= range.last + 1;
        });
        if (!inside)
            sources_.error(entry->place,
                           fmt::format("{}, at {} to {}, does not lie within bank {}",
                                       titleOf(section), hexLiteral(section.address, 4),
                                       hexLiteral(static_cast<unsigned>(endOf(section) - 1), 4),
                                       inQuotes(bank(index).name)));
        if (previous && endOf(previous->section) > section.address)
            sources_.report(Severity::error, previous->place,
                            fmt::format("{} runs {} byte(s) into the one pinned at {}",
                                        titleOf(previous->section),
                                        endOf(previous->section) - section.address,
                                        hexLiteral(section.address, 4)),
                            entry->place, "that one starts here");
        if (!previous || endOf(section) > endOf(previous->section))
            previous = entry;
    }
    for (const AddressRange range : bank(index).ranges) {
        int start = range.first;
        for (const Entry* entry : pinned) {
            const int end = std::min<int>(entry->section.address, range.last + 1);
            if (end > start)
                gaps.push_back({index, start, end - start});
            start = std::max(start, endOf(entry->section));
        }
        if (start <= range.last)
            gaps.push_back({index, start, range.last + 1 - start});
    }
}

void Sections::reportOverflow(BankIndex index, const std::vector<Gap>& gaps) {
    const auto homeOf = [&](BankIndex asked) {
        return bank(asked).spill == noBank ? asked : bank(asked).spill;
    };
    const Entry* largest = nullptr;
    int bytes = 0;
    int count = 0;
    for (const Entry& entry : entries_) {
        if (entry.section.bank != noBank || homeOf(entry.section.askedBank) != index)
            continue;
        bytes += entry.section.size;
        ++count;
        if (!largest || entry.section.size > largest->section.size)
            largest = &entry;
    }
    if (!largest)
        return;
    const BankIndex asked = largest->section.askedBank;
    int largestGap = 0;
    for (const Gap& gap : gaps)
        largestGap = std::max(largestGap, gap.bank == index || gap.bank == asked ? gap.size : 0);
    const int freeBytes = bank(index).freeBytes;
    const std::string verdict = bytes > freeBytes
                                    ? fmt::format("overflows by {} byte(s)", bytes - freeBytes)
                                    : std::string("is too cut up");
    sources_.report(
        Severity::error, bankPlaces_[static_cast<std::size_t>(index)],
        fmt::format("bank {} {}: {} section(s) of {} byte(s) find no room, with {} byte(s) free",
                    inQuotes(bank(index).name), verdict, count, bytes, freeBytes),
        largest->place,
        fmt::format("the largest is {}, of {} byte(s); the largest gap it may use has {}",
                    titleOf(largest->section), largest->section.size, largestGap));
}

void Sections::checkEnds() {
    std::set<std::pair<BankIndex, int>> pins;
    for (const Entry& entry : entries_) {
        if (entry.section.pinned)
            pins.emplace(entry.section.bank, entry.section.address);
    }
    for (const auto& [section, place, runsOffAt] : entries_) {
        if (runsOffAt.line >= 0 &&
            !(section.pinned && pins.contains({section.bank, endOf(section)})))
            sources_.error(runsOffAt,
                           titleOf(section) +
                               " runs off its end; it must end with JMP, RET, PCHL or data");
    }
}

void Sections::place(Layout layout) {
    resolveSpills();
    PackingProblem problem;
    for (std::size_t index = 0; index < banks_.size(); ++index) {
        findGaps(static_cast<BankIndex>(index), problem.gaps);
        problem.spills.push_back(banks_[index].spill);
    }
    std::vector<Section*> floating;
    for (Entry& entry : entries_) {
        if (!entry.section.pinned && entry.section.size > 0) {
            floating.push_back(&entry.section);
            problem.pieces.push_back({entry.section.bank, entry.section.size});
        }
    }
    const std::vector<Spot> spots = pack(problem, layout);
    for (std::size_t index = 0; index < floating.size(); ++index) {
        floating[index]->bank = spots[index].bank;
        if (spots[index].bank != noBank)
            floating[index]->address = static_cast<Address>(spots[index].start);
    }
    for (const Entry& entry : entries_) {
        if (entry.section.bank != noBank)
            banks_[static_cast<std::size_t>(entry.section.bank)].freeBytes -= entry.section.size;
    }
    for (std::size_t index = 0; index < banks_.size(); ++index)
        reportOverflow(static_cast<BankIndex>(index), problem.gaps);
    checkEnds();
}

std::vector<Address> Sections::addresses() const {
    std::vector<Address> addresses;
    for (const Entry& entry : entries_)
        addresses.push_back(entry.section.address);
    return addresses;
}

void Sections::describe(Assembly& assembly) {
    assembly.banks = banks_;
    for (const Entry& entry : entries_) {
        assembly.sections.push_back(entry.section);
        assembly.sections.back().position = sources_.spanOf(entry.place).position;
    }
}

}  // namespace dai::assembler
