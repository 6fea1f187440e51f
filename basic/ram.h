// BASIC's state as read from an image of RAM that starts at address 0. Only public variables are
// used, and every function is safe whatever the image holds: docs/reference/basic-runtime.md.
#pragma once

#include "basic/number.h"
#include "basic/symbol_table.h"

#include <optional>
#include <variant>

namespace dai::basic {

struct MemoryPointers {
    Address heap = 0;
    Word heapSize = 0;
    Address program = 0;       ///< TXTBGN
    Address symbols = 0;       ///< STBBGN
    Address free = 0;          ///< STBUSE
    Address screenBottom = 0;  ///< SCRBOT

    /// Whether they rise as they must, within RAM.
    [[nodiscard]] bool inOrder() const;
};

[[nodiscard]] MemoryPointers readPointers(ByteView ram);
[[nodiscard]] ImpState readImpState(ByteView ram);

/// The program and its symbols with their present values; nothing if the pointers are impossible.
[[nodiscard]] std::optional<Image> readImage(ByteView ram);

/// The number of the line that holds the byte at this address, such as the one in BRKPT.
[[nodiscard]] std::optional<LineNumber> lineAt(ByteView ram, Address address);

/// The statement that runs next from an address such as BRKPT holds: a token's or a line's.
/// Nothing outside the program.
[[nodiscard]] std::optional<Token> statementAt(ByteView ram, Address address);

/// A string whose pointer leads out of RAM.
struct BadPointer {
    bool operator==(const BadPointer&) const = default;
};
/// A string is in the DAI's characters.
using Value = std::variant<Fpt, Int, std::string, BadPointer>;

/// The value whose four bytes, or whose string pointer, are at that address.
[[nodiscard]] Value readValue(ByteView ram, Type type, Address address);

/// As it would be written in a source file: `1.5`, `-3`, `"A{#0D}"`.
[[nodiscard]] std::string describe(const Value& value);

struct Array {
    std::vector<int> bounds;  ///< The highest subscript of each dimension.
    Address firstElement = 0;
    std::size_t count = 0;
    std::size_t elementSize = 0;

    /// Elements count from 0, with the last subscript running fastest.
    [[nodiscard]] Address addressOf(std::size_t element) const;
    [[nodiscard]] std::vector<int> subscriptsOf(std::size_t element) const;
};

struct Variable {
    Symbol symbol;
    Address address = 0;         ///< Of the value in the symbol table; for a scalar, its VARPTR.
    std::optional<Value> value;  ///< For a scalar.
    std::optional<Array> array;  ///< For an array that DIM has made and that lies within RAM.
};

[[nodiscard]] std::vector<Variable> readVariables(ByteView ram);

struct HeapBlock {
    Address address = 0;  ///< Of its two-byte header.
    Word size = 0;        ///< Of its body.
    bool free = false;
    std::string owner;  ///< `A$`, `B%()` or `C$(1,2)`; empty if nothing points to it.
};

/// The chain from HEAP, for as far as it is sound.
[[nodiscard]] std::vector<HeapBlock> readHeap(ByteView ram);

}  // namespace dai::basic
