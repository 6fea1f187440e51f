#pragma once

#include <span>
#include <string>
#include <vector>

namespace dai {

enum class Severity { note, warning, error };

/// A place in a source. Lines and columns count from 1, columns in characters; 0 is "nowhere".
struct Location {
    std::string file;
    int line = 0;
    int column = 0;

    bool operator==(const Location&) const = default;
};

/// More about a diagnostic, such as the macro call that led to it.
struct DiagnosticNote {
    Location location;
    std::string message;

    bool operator==(const DiagnosticNote&) const = default;
};

struct Diagnostic {
    Severity severity = Severity::error;
    Location location;
    std::string message;
    int length = 1;               ///< Characters to underline.
    std::string sourceLine = {};  ///< The text of the line, if it is to be quoted.
    std::vector<DiagnosticNote> notes = {};

    bool operator==(const Diagnostic&) const = default;
};

using Diagnostics = std::vector<Diagnostic>;

[[nodiscard]] bool hasErrors(std::span<const Diagnostic> diagnostics);

/// `file:line:column: error: text`, with no line end.
[[nodiscard]] std::string headline(const Diagnostic& diagnostic);

/// The headline, the source line with a caret under the place, and the notes; each line is ended.
[[nodiscard]] std::string describe(const Diagnostic& diagnostic);

}  // namespace dai
