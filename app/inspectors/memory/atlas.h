#pragma once

#include "app/inspectors/memory/regions.h"
#include "app/running/launcher.h"
#include "emulator/qt/frame.h"

#include <QCoreApplication>

namespace dai::app {

/// One thing in a region: a variable, a section of code, a heap block, a line.
struct Part {
    MemoryRange range;
    QString label = {};
    bool vacant = false;
    QString plural = {};  ///< What a run of parts like this one is called, with %1 for how many.

    bool operator==(const Part&) const = default;
};

/// What lies where in one frame. A region's parts are worked out when they are first asked for,
/// and kept for as long as the memory that they come from stays the same.
class Atlas {
    Q_DECLARE_TR_FUNCTIONS(Atlas)
public:
    explicit Atlas(const qt::FramePointer& frame) { setFrame(frame); }

    /// False if only what changes with every interrupt can differ from the frame before: the
    /// firmware's variables, the stack, the bank and the ports.
    bool setFrame(const qt::FramePointer& frame);
    /// The sources of what is in the machine, the newest first.
    void setPrograms(std::vector<ProgramPointer> programs);
    /// The ROM bank to look at; nothing follows the machine's.
    void chooseBank(std::optional<unsigned> bank);

    [[nodiscard]] const qt::Frame& frame() const { return *frame_; }
    [[nodiscard]] const qt::FramePointer& framePointer() const { return frame_; }
    [[nodiscard]] const std::vector<ProgramPointer>& programs() const { return programs_; }
    [[nodiscard]] unsigned bank() const {
        return chosenBank_.value_or(frame_->state.devices.romBank());
    }
    /// With that bank selected.
    [[nodiscard]] Byte peek(Address address) const;
    [[nodiscard]] Bytes peek(MemoryRange range) const;

    [[nodiscard]] const std::vector<Region>& regions() const { return regions_; }
    [[nodiscard]] const Region& regionAt(Address address) const;
    /// Those of the region that holds the address. They cover it, in order.
    [[nodiscard]] const std::vector<Part>& partsAround(Address address) const;
    [[nodiscard]] const Part& partAt(Address address) const;

private:
    [[nodiscard]] std::vector<Part> namedParts(const Region& region) const;
    [[nodiscard]] std::vector<Part> codeParts() const;
    [[nodiscard]] std::vector<Part> screenParts() const;
    [[nodiscard]] std::vector<Part> stackParts() const;

    qt::FramePointer frame_;
    std::vector<ProgramPointer> programs_;
    std::optional<unsigned> chosenBank_;
    std::vector<Region> regions_;
    mutable std::map<Address, std::vector<Part>> parts_;  ///< By the region's first address.
};

/// The whole entry in the symbol table, name and value. `table` is STBBGN.
[[nodiscard]] MemoryRange entryOf(const basic::Symbol& symbol, Address table);
/// The bytes of the stored BASIC line with that number.
[[nodiscard]] std::optional<MemoryRange> bytesOfLine(const qt::Frame& frame, unsigned number);
/// The program's byte code; empty if its pointers are impossible.
[[nodiscard]] ByteView programBytes(const qt::Frame& frame);

/// The statement of assembly that was put at an address.
struct AssembledLine {
    const assembler::Assembly* assembly = nullptr;
    const assembler::MappedLine* line = nullptr;
};
[[nodiscard]] std::optional<AssembledLine> assembledAt(std::span<const ProgramPointer> programs,
                                                       Address address);

}  // namespace dai::app
