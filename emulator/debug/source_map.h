// Between places in a machine and places in sources: the user's, in both languages, and the open
// firmware's. A source counts only while the machine holds what was made from it.
#pragma once

#include "emulator/debug/code_index.h"
#include "emulator/debug/traps.h"
#include "program/program.h"

namespace dai::debug {

using ProgramPointer = std::shared_ptr<const program::Program>;

/// It never changes, so any thread may use it.
class SourceMap {
public:
    /// The newest program comes first.
    SourceMap(std::vector<ProgramPointer> programs,
              std::shared_ptr<const machine::Firmware> firmware);

    [[nodiscard]] const machine::Firmware& firmware() const { return *firmware_; }
    [[nodiscard]] const std::vector<CodeIndex>& userCode() const { return userCode_; }
    /// Null unless the ROM holds the open firmware's bytes. The first call assembles it.
    [[nodiscard]] const CodeIndex* firmwareCode() const;
    [[nodiscard]] static bool isFirmwareFile(std::string_view path);

    /// The line that an instruction was made from.
    [[nodiscard]] std::optional<Location> locate(CodeAddress place,
                                                 const machine::MachineState& state) const;
    /// The source of the BASIC program in RAM, or null.
    [[nodiscard]] const basic::Compilation* basicIn(const machine::MachineState& state) const;

    /// What stops before that line of a file, or before the next that does something.
    [[nodiscard]] std::optional<Trap> breakpointAt(const std::string& file, int line) const;
    /// Whether the machine holds what was built from that file.
    [[nodiscard]] bool holds(const std::string& file) const;
    /// The code that was assembled from that file, or null.
    [[nodiscard]] const CodeIndex* codeOf(const std::string& file) const;

    /// Of a name in canonical form: the user's, then those of dai.inc, then the firmware's.
    [[nodiscard]] std::optional<Word> valueOf(std::string_view name) const;
    /// The ROM bank in which the address has that name, as a label of the firmware's or an entry's.
    [[nodiscard]] std::optional<unsigned> bankOf(std::string_view name, Address address) const;
    /// The bytes of the variable or the data at that address; 1 if nothing is known.
    [[nodiscard]] int sizeAt(Address address) const;
    /// Such as `draw` or `draw+3`. Empty if nothing is known.
    [[nodiscard]] std::string nameOf(CodeAddress place) const;

    /// What the CPU would read there, with that bank selected.
    [[nodiscard]] Byte peek(const machine::MachineState& state, CodeAddress place) const;

private:
    std::vector<ProgramPointer> programs_;
    std::shared_ptr<const machine::Firmware> firmware_;
    bool firmwareIsOpen_;
    std::vector<CodeIndex> userCode_;
};

using SourceMapPointer = std::shared_ptr<const SourceMap>;

/// What stops before the first thing that the program does.
[[nodiscard]] std::optional<Trap> firstStepOf(const program::Program& program);

/// A program that stands for the BASIC in RAM, with `text` as its source; for one that was typed
/// or loaded from tape. Null if there is none.
[[nodiscard]] ProgramPointer programInRam(const machine::MachineState& state,
                                          const std::string& name, std::string& text);

/// `#0300`; for a place in the banked ROM, `#E003 in bank 2`.
[[nodiscard]] std::string addressText(CodeAddress place);

}  // namespace dai::debug
