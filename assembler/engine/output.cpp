#include "assembler/engine/output.h"

#include "assembler/source_limits.h"
#include "assembler/syntax/literals.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace dai::assembler {
namespace {

constexpr int addressSpace = 0x10000;
constexpr Byte markBit = 0x80;
constexpr Byte moveMemoryToMemory = 0x76;

std::string wrongRegister(Field field, Byte opcode, std::string_view text) {
    if (field == Field::restart)
        return "RST takes a number from 0 to 7";
    if (field == Field::pair || field == Field::indexPair)
        return inQuotes(text) +
               " is not a register pair for this: " + syntaxOf(*decode(opcode).mnemonic);
    return inQuotes(text) + " is not a register: B, C, D, E, H, L, M or A is due";
}

}  // namespace

Output::Output(Sources& sources, Expressions& expressions, Sections& sections,
               const Options& options)
    : sources_(sources), expressions_(expressions), sections_(sections),
      keepEmissions_(options.crossReference || options.listing), counter_(options.origin) {}

Value Output::here() const {
    Value value = phaseShift_ ? Value{} : sectionValue_;
    value.number = static_cast<Word>(counter_ + phaseShift_.value_or(0));
    value.fromAddress = true;
    return value;
}

void Output::setOrigin(Address address, std::string_view text) {
    if (section_ != noSection)
        throw Fault{text, "ORG cannot be used in a section; pin one with SECTION bank,address"};
    if (phaseShift_)
        throw Fault{text, "ORG cannot be used between PHASE and DEPHASE"};
    counter_ = address;
    overran_ = false;
}

void Output::enterSection(std::int16_t section) {
    if (section_ != noSection) {
        Section& old = sections_[section_].section;
        old.size = counter_ - (old.pinned ? old.address : 0);
    }
    section_ = section;
    phaseShift_.reset();
    if (section == noSection)
        return;
    const Section& entered = sections_[section].section;
    counter_ = entered.pinned ? entered.address : 0;
    sectionValue_ = {0, entered.askedBank, entered.pinned ? noSection : section};
}

int Output::reserve(Place place, Content content, int size) {
    const int offset = used_;
    if (size == 0)
        return offset;
    if (content == Content::instruction && !firstInstruction_)
        firstInstruction_ = Value{static_cast<Word>(counter_), noBank, sectionValue_.section};
    if (keepEmissions_) {
        if (lastStatement_ == place.text.data() && emissions_.back().line == place.line)
            emissions_.back().size += size;
        else
            emissions_.push_back({place.line, offset, size, static_cast<Address>(counter_),
                                  here().number, section_, content, phaseShift_.has_value()});
        lastStatement_ = place.text.data();
    }
    const bool fits = counter_ + size <= addressSpace;
    if (!fits && !std::exchange(overran_, true))
        sources_.error(place, "this runs past the limit of memory, address 0FFFFH");
    if (content != Content::gap) {
        used_ += size;
        if (used_ > std::ssize(bytes_))
            grow(place);
        Run* last = runs_.empty() ? nullptr : &runs_.back();
        if (fits && last && last->section == section_ && last->address + last->size == counter_ &&
            last->offset + last->size == offset)
            last->size += size;
        else if (fits)
            runs_.push_back({place, offset, size, counter_, section_});
    }
    // Past the end it goes on counting, so that differences of labels stay right.
    counter_ = fits ? counter_ + size : addressSpace + (counter_ + size) % addressSpace;
    return offset;
}

void Output::grow(Place place) {
    const auto needed = static_cast<std::size_t>(used_);
    if (needed > limit::outputBytes)
        sources_.stopAtLimit(
            place, fmt::format("the output passes the limit of {} MB", limit::outputBytes >> 20U));
    bytes_.resize(std::min(2 * needed, limit::outputBytes));
}

void Output::append(Place place, ByteView bytes) {
    const int offset = reserve(place, Content::data, static_cast<int>(bytes.size()));
    std::ranges::copy(bytes, bytes_.begin() + offset);
}

void Output::markEnd(Place place, bool fallsThrough) {
    if (section_ != noSection)
        sections_[section_].runsOffAt = fallsThrough && !phaseShift_ ? place : Place{};
}

void Output::put(int offset, Field field, Expression expression, Place place, int count) {
    const Fixup fixup{expression, place, offset, count, field, section_};
    if (expression.isNumber())
        store(fixup, expression.value);
    else
        fixups_.push_back(fixup);
}

void Output::store(const Fixup& fixup, Value value) {
    const Word number = value.number;
    if (fixup.field > Field::target) {
        putRegister(fixup.offset, fixup.field, number, fixup.place);
    } else if (fixup.field >= Field::word) {
        at(fixup.offset) = lowByte(number);
        at(fixup.offset + 1) = highByte(number);
    } else if (highByte(number) != 0 && highByte(number) != 0xFF) {
        sources_.error(fixup.place, fmt::format("{} ({}) does not fit in a byte",
                                                hexLiteral(number, 4), number));
    } else {
        const Byte mark = fixup.field == Field::markedByte ? markBit : Byte{0};
        std::fill_n(bytes_.begin() + fixup.offset, fixup.count, lowByte(number | mark));
    }
    if (fixup.field != Field::target || fixup.section == noSection)
        return;
    const BankIndex from = sections_[fixup.section].section.askedBank;
    if (sections_.excludeEachOther(from, value.bank))
        sources_.error(fixup.place, fmt::format("{} is in {}, which is not visible while {} runs",
                                                inQuotes(fixup.place.text),
                                                inQuotes(sections_.bank(value.bank).name),
                                                inQuotes(sections_.bank(from).name)));
}

void Output::putRegister(int offset, Field field, Word value, Place place) {
    const bool pair = field == Field::pair || field == Field::indexPair;
    const Word largest = field == Field::indexPair ? 2 : 7;
    Byte& opcode = at(offset);
    if (value > largest || (pair && value % 2 != 0)) {
        sources_.error(place, wrongRegister(field, opcode, place.text));
        return;
    }
    opcode = lowByte(opcode | unsigned{value} << (field == Field::source ? 0 : destinationShift));
    if (opcode == moveMemoryToMemory && value != 0)
        sources_.error(place, "there is no MOV M,M");
}

void Output::fillIn() {
    for (const Fixup& fixup : fixups_) {
        if (const auto value = expressions_.resolve(fixup.expression, fixup.place.line))
            store(fixup, *value);
    }
}

Spot Output::spotOf(std::int16_t index, int address) {
    if (index == noSection)
        return {noBank, address};
    const Section& section = sections_[index].section;
    return {section.bank, address + (section.pinned ? 0 : section.address)};
}

ByteView Output::bytesOf(const Emission& emission) const {
    const int size = emission.content == Content::gap ? 0 : emission.size;
    return {bytes_.data() + emission.offset, static_cast<std::size_t>(size)};
}

MappedLine Output::mappedLine(const Emission& emission) {
    const Line& line = sources_.line(emission.line);
    const Line& site = sources_.line(line.site);
    const Spot spot = spotOf(emission.section, emission.address);
    const auto address = static_cast<Address>(spot.start);
    MappedLine mapped{site.file,
                      site.number,
                      emission.size,
                      address,
                      emission.phased ? emission.runAddress : address,
                      spot.bank,
                      emission.content};
    if (emission.content == Content::instruction) {
        const Opcode& opcode = decode(at(emission.offset));
        mapped.states = opcode.states;
        mapped.statesIfTaken = opcode.statesIfTaken;
    }
    mapped.fromMacro = line.expansion >= 0 && sources_.expansion(line.expansion).insideMacro;
    return mapped;
}

void Output::describe(Assembly& assembly) {
    std::erase_if(runs_, [&](const Run& run) {
        return run.section != noSection && spotOf(run.section, 0).bank == noBank;
    });
    std::ranges::stable_sort(runs_, {}, [&](const Run& run) {
        const Spot spot = spotOf(run.section, run.address);
        return std::pair(spot.bank, spot.start);
    });
    const Run* furthest = nullptr;
    for (const Run& run : runs_) {
        const Spot spot = spotOf(run.section, run.address);
        const auto first = bytes_.begin() + run.offset;
        assembly.segments.push_back({static_cast<Address>(spot.start),
                                     spot.bank,
                                     {first, first + run.size},
                                     sources_.spanOf(run.place).position});
        if (run.section != noSection)
            continue;
        if (furthest && run.address < furthest->address + furthest->size) {
            const bool later = run.offset > furthest->offset;
            sources_.report(Severity::error, (later ? run : *furthest).place,
                            fmt::format("this output overlaps earlier output at {}",
                                        hexLiteral(static_cast<unsigned>(run.address), 4)),
                            (later ? *furthest : run).place, "the earlier output starts here");
        }
        if (!furthest || run.address + run.size > furthest->address + furthest->size)
            furthest = &run;
    }
    if (firstInstruction_)
        assembly.entry = expressions_.resolve({*firstInstruction_}, -1)->number;
}

}  // namespace dai::assembler
