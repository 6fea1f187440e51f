// The location counter, and the bytes made so far.
#pragma once

#include "assembler/engine/expressions.h"
#include "assembler/layout/sections.h"

namespace dai::assembler {

/// The part of the output that an expression gives.
enum class Field : std::uint8_t {
    byte,
    markedByte,  ///< With bit 7 set.
    word,
    target,  ///< A word that is jumped to or called.
    destination,
    source,
    pair,
    indexPair,
    restart
};

/// A statement that took up memory.
struct Emission {
    int line = 0;
    int offset = 0;  ///< In the output's bytes.
    int size = 0;
    Address address = 0;  ///< An offset, in a floating section.
    Address runAddress = 0;
    std::int16_t section = noSection;
    Content content = Content::data;
    bool phased = false;
};

class Output {
public:
    Output(Sources& sources, Expressions& expressions, Sections& sections, const Options& options);

    /// What a label gets here.
    [[nodiscard]] Value here() const;
    [[nodiscard]] std::int16_t section() const { return section_; }

    /// These throw Fault, which points at `text`.
    void setOrigin(Address address, std::string_view text);
    void startPhase(Address address) { phaseShift_ = address - counter_; }
    void endPhase() { phaseShift_.reset(); }
    void enterSection(std::int16_t section);

    /// Adds zeros or a gap to the statement at `place`, and returns their offset.
    int reserve(Place place, Content content, int size);
    [[nodiscard]] Byte& at(int offset) { return bytes_[static_cast<std::size_t>(offset)]; }
    void append(Place place, ByteView bytes);

    /// Fills in a field, or `count` bytes, now or once the value is known.
    void put(int offset, Field field, Expression expression, Place place, int count = 1);

    void putRegister(int offset, Field field, Word value, Place place);

    /// Notes whether the processor can run past the statement just made.
    void markEnd(Place place, bool fallsThrough);

    /// Call in this order once the source is read: close, Sections::place, fillIn, describe.
    void close() { enterSection(noSection); }
    void fillIn();
    void describe(Assembly& assembly);

    [[nodiscard]] const std::vector<Emission>& emissions() const { return emissions_; }
    [[nodiscard]] MappedLine mappedLine(const Emission& emission);
    [[nodiscard]] ByteView bytesOf(const Emission& emission) const;

private:
    struct Fixup {
        Expression expression;
        Place place;
        int offset;
        int count;
        Field field;
        std::int16_t section;
    };
    /// Bytes at consecutive addresses.
    struct Run {
        Place place;
        int offset;
        int size;
        int address;
        std::int16_t section;
    };

    void grow(Place place);
    void store(const Fixup& fixup, Value value);

    [[nodiscard]] Spot spotOf(std::int16_t index, int address);

    Sources& sources_;
    Expressions& expressions_;
    Sections& sections_;
    bool keepEmissions_;
    int counter_;
    std::optional<int> phaseShift_;
    std::int16_t section_ = noSection;
    Value sectionValue_;  ///< The bank and the section that labels get.
    bool overran_ = false;
    int used_ = 0;  ///< Of `bytes_`, which grows in large steps.

    Bytes bytes_;
    std::vector<Run> runs_;
    std::vector<Fixup> fixups_;
    std::vector<Emission> emissions_;
    const char* lastStatement_ = nullptr;
    std::optional<Value> firstInstruction_;
};

}  // namespace dai::assembler
