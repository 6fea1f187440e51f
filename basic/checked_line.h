// What the checks of a source file work on.
#pragma once

#include "basic/decoder.h"
#include "basic/source_lines.h"

#include <map>

namespace dai::basic {

struct CheckedLine {
    SourceLine source;
    EncodedLine encoded;
    DecodedLine decoded = {};  ///< Empty if the line has an error.

    /// The word or mark that made the byte of code at this offset.
    [[nodiscard]] Extent extentAt(std::size_t offset) const;
};

using CheckedLines = std::map<LineNumber, CheckedLine>;

/// Collects a file's diagnostics, up to a limit.
class Findings {
public:
    explicit Findings(std::string file) : file_(std::move(file)) {}

    void add(Severity severity, const SourceLine& line, Extent extent, std::string message);
    void warn(const SourceLine& line, Extent extent, std::string message) {
        add(Severity::warning, line, extent, std::move(message));
    }
    void warn(const CheckedLine& line, std::size_t offset, std::string message) {
        warn(line.source, line.extentAt(offset), std::move(message));
    }

    [[nodiscard]] bool hasErrors() const { return errors_ > 0; }
    /// Whether there are so many errors that reading should stop.
    [[nodiscard]] bool overwhelmed() const { return errors_ >= limit; }

    /// In order of place.
    [[nodiscard]] Diagnostics take();

private:
    static constexpr int limit = 500;

    std::string file_;
    Diagnostics diagnostics_;
    int errors_ = 0;
    int warnings_ = 0;
};

/// Jumps, loops, variables and envelopes.
void checkProgram(const CheckedLines& lines, Findings& findings);

/// Arrays against the heap. Also notes the largest CLEAR and MODE in `program`.
void checkMemory(const CheckedLines& lines, Compilation& program, Findings& findings);

/// What the original ROM would do differently.
void checkPortability(const CheckedLines& lines, Findings& findings);

}  // namespace dai::basic
