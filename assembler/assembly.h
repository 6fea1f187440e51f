// What assembling a source yields. It is filled in as far as possible even if there are errors.
#pragma once

#include "common/bytes.h"
#include "common/diagnostic.h"

#include <optional>

namespace dai::assembler {

/// The grammars of docs/reference/assembler-dialects.md.
enum class Dialect { standard, cpm, dna };

/// An index into Assembly::banks. A source that has no BANK has only `noBank`.
using BankIndex = std::int16_t;
inline constexpr BankIndex noBank = -1;

struct SourceFile {
    std::string path;
    Dialect dialect = Dialect::standard;
    std::string text;
};

/// A Location that is cheap to keep. Line 0 is nowhere, as for a predefined name.
struct Position {
    int file = 0;  ///< An index into Assembly::files.
    int line = 0;
    int column = 0;

    bool operator==(const Position&) const = default;
};

/// Bytes at consecutive addresses.
struct Segment {
    Address address = 0;
    BankIndex bank = noBank;
    Bytes bytes;
    Position position;  ///< The statement that made the first byte.
};

struct AddressRange {
    Address first = 0;
    Address last = 0;

    [[nodiscard]] int size() const { return last - first + 1; }
    bool operator==(const AddressRange&) const = default;
};

struct Bank {
    std::string name;
    std::vector<AddressRange> ranges;
    BankIndex spill = noBank;
    int freeBytes = 0;
};

struct Section {
    std::string name;  ///< Its first label.
    Position position;
    BankIndex askedBank = noBank;
    BankIndex bank = noBank;  ///< Where it went; noBank if there was no room.
    Address address = 0;
    int size = 0;
    bool pinned = false;
};

enum class SymbolKind {
    label,
    constant,   ///< EQU
    variable,   ///< SET; the value is the last one.
    predefined  ///< From Options::definitions or the built-in dai.inc.
};

struct Symbol {
    std::string name;  ///< As its definition spells it; a local label is `outer.local`.
    Word value = 0;
    SymbolKind kind = SymbolKind::label;
    BankIndex bank = noBank;
    Position definition;
};

struct MacroDefinition {
    std::string name;
    std::string parameters;  ///< As written.
    Position definition;
};

/// A use of a symbol. One inside a macro is given at the call.
struct Reference {
    int symbol = 0;  ///< An index into Assembly::symbols.
    Position position;
    int length = 0;  ///< 0 if the name is not written at that position, but came from a macro.
};

enum class Content : std::uint8_t { instruction, data, gap };

/// A statement that takes up memory. A line has several if it holds several, or calls a macro.
struct MappedLine {
    int file = 0;
    int line = 0;  ///< For a statement of a macro, the line of the outermost call.
    int size = 0;
    Address address = 0;     ///< Where the bytes are put.
    Address runAddress = 0;  ///< What labels see. It differs only after PHASE.
    BankIndex bank = noBank;
    Content content = Content::instruction;
    std::uint8_t states = 0;
    std::uint8_t statesIfTaken = 0;  ///< More than `states` for a conditional call or return.
    bool fromMacro = false;
};

struct Assembly {
    Diagnostics diagnostics;
    std::vector<SourceFile> files;         ///< The main one first.
    std::vector<std::string> binaryFiles;  ///< The paths that INCBIN read.
    std::vector<Segment> segments;         ///< By bank, then address.
    std::vector<Bank> banks;
    std::vector<Section> sections;
    std::vector<Symbol> symbols;          ///< In order of definition.
    std::vector<MacroDefinition> macros;  ///< The first definition of each.
    std::vector<Reference> references;    ///< In order of assembly.
    std::vector<MappedLine> lines;        ///< In order of assembly.
    std::optional<Address> entry;         ///< END's operand, or else the first instruction.
    std::string listing;                  ///< Only if Options::listing asks.

    [[nodiscard]] bool succeeded() const { return !hasErrors(diagnostics); }
    [[nodiscard]] Location locate(Position position) const;

    /// Compares names as the assembler does. Null if there is none. Takes linear time.
    [[nodiscard]] const Symbol* findSymbol(std::string_view name) const;

    /// The statement whose bytes hold `address`. Null if there is none. Takes linear time.
    [[nodiscard]] const MappedLine* lineAt(Address address, BankIndex bank = noBank) const;
};

/// From the lowest address to the highest, with zeros in the gaps. Banks are not told apart.
[[nodiscard]] Segment flatten(std::span<const Segment> segments);

[[nodiscard]] std::string_view nameOf(Dialect dialect);

/// The form in which names are compared: upper case, without `$`.
[[nodiscard]] std::string canonicalName(std::string_view name);

}  // namespace dai::assembler
