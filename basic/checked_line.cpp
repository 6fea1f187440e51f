#include "basic/checked_line.h"

#include "common/strings.h"

#include <fmt/core.h>

#include <algorithm>

namespace dai::basic {

Extent CheckedLine::extentAt(std::size_t offset) const {
    const std::size_t begin = encoded.origins[offset];
    const std::string words = toUpper(source.text().substr(begin, longestTypedLine));
    return {begin, begin + nameAtStart(words).size()};
}

void Findings::add(Severity severity, const SourceLine& line, Extent extent, std::string message) {
    const bool isError = severity == Severity::error;
    const int count = ++(isError ? errors_ : warnings_);
    if (count > limit)
        return;
    if (count == limit) {
        message += fmt::format(" (the limit of {} {} has been reached, so no more are shown)",
                               limit, isError ? "errors" : "warnings");
    }
    const Span span = line.spanOf(extent);
    const std::string_view row = line.rowAt(extent.begin).original;
    diagnostics_.push_back({severity,
                            {file_, span.line, span.column},
                            std::move(message),
                            span.length,
                            std::string(row)});
}

Diagnostics Findings::take() {
    std::ranges::stable_sort(diagnostics_, {}, [](const Diagnostic& diagnostic) {
        return std::pair(diagnostic.location.line, diagnostic.location.column);
    });
    return std::move(diagnostics_);
}

}  // namespace dai::basic
