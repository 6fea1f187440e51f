#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace dai::debug {

/// Which line of an edited text is which of the text that was built. Lines count from 1. A line
/// that was changed where it stood is still the same line.
class LineMatch {
public:
    LineMatch(std::string_view built, std::string_view edited);

    /// Nothing if the line has been deleted.
    [[nodiscard]] std::optional<int> toEdited(int builtLine) const;
    /// Nothing if the line is new.
    [[nodiscard]] std::optional<int> toBuilt(int editedLine) const;

private:
    std::vector<int> edited_;  ///< By built line, with 0 for none.
    std::vector<int> built_;
};

}  // namespace dai::debug
