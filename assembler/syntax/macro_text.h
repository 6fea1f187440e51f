// The text side of macros and DEFINE: splitting arguments, and putting them in for names.
#pragma once

#include "assembler/syntax/cursor.h"
#include "assembler/syntax/names.h"

namespace dai::assembler {

/// Takes one argument, without its outer `<...>`, and stops at the comma or the statement's end.
[[nodiscard]] std::string takeArgument(Cursor& cursor);

/// The items of IRP's list.
[[nodiscard]] std::vector<std::string> splitItems(std::string_view list, Dialect dialect);

struct Binding {
    const Name* name;
    std::string text;
};

struct Substitution {
    bool changed = false;
    std::string text;
    /// A `p&15`, as it stood before, which may have been meant as AND.
    std::string_view joinedNumber;
};

/// Replaces a macro's parameters in a statement. Stops early once the text is past `largest`.
[[nodiscard]] Substitution substitute(std::string_view statement, Dialect dialect,
                                      std::span<const Binding> bindings, const NameTable& names,
                                      std::size_t largest);

/// TASM's DEFINE.
class Replacements {
public:
    explicit Replacements(NameTable& names) : names_(names) {}

    [[nodiscard]] bool any() const { return !definitions_.empty(); }

    /// The cursor is at the name, and ends with the text. Throws Fault.
    void define(Cursor& cursor);

    /// Nothing if the line has no defined word. Each step's bytes are added to `work`, and it
    /// stops early once that is past `mostWork`.
    [[nodiscard]] std::optional<std::string> apply(Cursor line, std::size_t& work,
                                                   std::size_t mostWork);

private:
    struct Replacement {
        std::vector<const Name*> parameters;
        std::string_view text;
        bool active = false;  ///< It is not replaced again inside itself.
    };

    std::string withArguments(const Replacement& replacement, Cursor& cursor, std::size_t largest);

    NameTable& names_;
    std::vector<Replacement> definitions_;
    int depth_ = 0;
};

}  // namespace dai::assembler
