// A source file as the lines that the DAI would have been given, with the way back to their places.
#pragma once

#include "basic/characters.h"
#include "basic/line_encoder.h"

namespace dai::basic {

/// In bytes. A longer row is an error, and is not read.
inline constexpr std::size_t longestRow = 4096;

/// One line of the file, or several if it is a copy of the screen with continuation rows.
struct SourceLine {
    struct Row {
        std::size_t begin = 0;  ///< In the folded text.
        int line = 0;
        std::string_view original;
    };

    FoldedLine folded;  ///< A prompt has become a blank.
    std::vector<Row> rows;
    bool prompted = false;
    bool tooLong = false;

    [[nodiscard]] std::string_view text() const { return folded.text; }
    [[nodiscard]] std::string_view text(Extent extent) const {
        return text().substr(extent.begin, extent.end - extent.begin);
    }
    /// Without the blanks at either end.
    [[nodiscard]] Extent content() const;
    [[nodiscard]] bool isNumbered() const;

    [[nodiscard]] const Row& rowAt(std::size_t index) const;
    /// It ends with its first row, at the latest.
    [[nodiscard]] Span spanOf(Extent extent) const;
};

class SourceLines {
public:
    explicit SourceLines(std::string_view text) : rest_(text) {}

    /// The next line that is not blank.
    [[nodiscard]] std::optional<SourceLine> next();

private:
    std::string_view takeRow();
    bool continueLine(SourceLine& line);

    std::string_view rest_;
    int lineNumber_ = 0;
};

/// What an unnumbered `USE "name"` names, if the line begins with that word. The name is empty if
/// the line is malformed.
[[nodiscard]] std::optional<UsedFile> usedFileOf(const SourceLine& line);

}  // namespace dai::basic
