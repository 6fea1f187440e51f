// The code in a machine as text, whether or not there is a source for it.
#pragma once

#include "emulator/debug/source_map.h"

namespace dai::debug {

struct ListedInstruction {
    CodeAddress place;
    Bytes bytes;
    std::string text;                        ///< With names for the addresses that have them.
    std::optional<CodeAddress> target = {};  ///< Of a jump or a call.

    [[nodiscard]] CodeAddress next() const {
        return CodeAddress::of(static_cast<Address>(place.address + bytes.size()), place.bank);
    }
};

/// An address that the instruction names is taken to be in `bank`. The mnemonic is padded to
/// `width`.
[[nodiscard]] ListedInstruction listInstruction(const SourceMap& sources,
                                                const machine::MachineState& state, Address address,
                                                unsigned bank, std::size_t width = 0);

/// Where the instruction before begins: by the source if there is one, and else by the longest run
/// of instructions that leads up to the address.
[[nodiscard]] Address instructionBefore(const SourceMap& sources,
                                        const machine::MachineState& state, Address address,
                                        unsigned bank);

struct ListedLine {
    Word number = 0;
    Word offset = 0;  ///< From TXTBGN.
    Word end = 0;
    std::string text;  ///< As LIST shows it, with escapes for what is not printable.
};

/// The BASIC program in RAM.
[[nodiscard]] std::vector<ListedLine> listProgram(const machine::MachineState& state);

/// The line that holds that offset, or null.
[[nodiscard]] const ListedLine* lineHolding(std::span<const ListedLine> lines, Word offset);

struct Holder {
    std::string name;   ///< `A$` or `T%(1,2)`.
    Address value = 0;  ///< Its VARPTR.
};

/// The BASIC scalar or element whose value, or whose string, holds the address.
[[nodiscard]] std::optional<Holder> holderOf(ByteView ram, Address address);

}  // namespace dai::debug
