// Finding a statement's label and operation (docs/reference/assembler-dialects.md, "Lines").
#pragma once

#include "assembler/syntax/cursor.h"
#include "assembler/syntax/names.h"

namespace dai::assembler {

/// What is known of where a statement's first word stands.
enum class Column : std::uint8_t {
    first,
    later,
    lost  ///< After a line number.
};

/// Steps over a line number and blanks. Nothing if the line is empty, a `*` comment or a listing
/// control.
[[nodiscard]] std::optional<Column> startLine(Cursor& cursor);

struct StatementHead {
    std::string_view label;
    std::string_view word;      ///< What stands where the operation is due. It may be empty.
    Name* operation = nullptr;  ///< Null unless `word` is one.
    bool colon = false;
    bool anotherLabel = false;  ///< The cursor is at a second label, as in `a: b: NOP`.

    [[nodiscard]] Directive directive() const {
        return operation ? operation->effectiveDirective() : Directive::none;
    }
};

/// Leaves the cursor at the operands.
[[nodiscard]] StatementHead takeHead(Cursor& cursor, Column column, const NameTable& names);

/// In the dna dialect, where the operands at the cursor end and the comment starts.
[[nodiscard]] const char* endOfDnaOperands(Cursor cursor, const StatementHead& head);

/// Goes from the operands to the end of the statement, without making sense of them.
void skipStatement(Cursor& cursor, const StatementHead& head);

}  // namespace dai::assembler
