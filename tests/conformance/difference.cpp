#include "tests/conformance/difference.h"

#include "common/strings.h"

#include <algorithm>
#include <fmt/core.h>

namespace dai::conformance {

std::string difference(std::string_view expected, std::string_view actual, int mostLines) {
    constexpr std::size_t widest = 200;
    const std::vector<std::string_view> wanted = splitLines(expected), got = splitLines(actual);
    std::string text;
    const auto show = [&](char mark, std::string_view line) {
        text += fmt::format("  {} {}{}\n", mark, line.substr(0, widest),
                            line.ends_with(' ') ? "<" : "");
    };
    if (wanted.size() == got.size()) {
        for (std::size_t line = 0; line < got.size() && mostLines > 0; ++line) {
            if (wanted[line] == got[line])
                continue;
            if (line > 0 && wanted[line - 1] == got[line - 1])
                show(' ', got[line - 1]);
            show('-', wanted[line]);
            show('+', got[line]);
            --mostLines;
        }
        return text;
    }
    const auto [wantedFirst, gotFirst] = std::ranges::mismatch(wanted, got);
    const auto [wantedLast, gotLast] =
        std::mismatch(wanted.rbegin(), std::reverse_iterator(wantedFirst), got.rbegin(),
                      std::reverse_iterator(gotFirst));
    if (gotFirst != got.begin())
        show(' ', gotFirst[-1]);
    for (auto line = wantedFirst; line != wantedLast.base() && line - wantedFirst < mostLines;
         ++line)
        show('-', *line);
    for (auto line = gotFirst; line != gotLast.base() && line - gotFirst < mostLines; ++line)
        show('+', *line);
    return text;
}

}  // namespace dai::conformance
