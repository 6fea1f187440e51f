#include "common/diagnostic.h"

#include "common/strings.h"

#include <fmt/core.h>

#include <algorithm>

namespace dai {
namespace {

constexpr int widestQuote = 100;

std::string_view nameOf(Severity severity) {
    switch (severity) {
    case Severity::note: return "note";
    case Severity::warning: return "warning";
    case Severity::error: break;
    }
    return "error";
}

/// Users' text must not steer the terminal.
void appendPrintable(std::string& text, char32_t character) {
    const bool control = character < ' ' || (character >= 0x7F && character < 0xA0);
    appendCharacter(text, !control ? character : character == '\t' ? ' ' : replacementCharacter);
}

std::string headline(Severity severity, const Location& location, std::string_view message) {
    std::string place = location.file;
    if (location.line > 0)
        place += fmt::format(":{}", location.line);
    if (location.line > 0 && location.column > 0)
        place += fmt::format(":{}", location.column);
    const auto raw =
        fmt::format("{}{}{}: {}", place, place.empty() ? "" : ": ", nameOf(severity), message);
    std::string text;
    for (std::string_view rest = raw; !rest.empty();)
        appendPrintable(text, takeCharacter(rest).value_or(replacementCharacter));
    return text;
}

/// The source line, clipped round the column if it is long, and the marks under it.
std::string quote(const Diagnostic& diagnostic) {
    constexpr std::string_view ellipsis = "...";
    const int column = std::max(diagnostic.location.column, 1) - 1;
    const int first = column < widestQuote - 10 ? 0 : column - widestQuote / 2;
    std::string line(first > 0 ? ellipsis : "");
    const auto indent = line.size() + static_cast<std::size_t>(column - first);
    std::string_view rest = diagnostic.sourceLine;
    for (int index = 0; index < first + widestQuote && !rest.empty(); ++index) {
        const char32_t character = takeCharacter(rest).value_or(replacementCharacter);
        if (index >= first)
            appendPrintable(line, character);
    }
    if (!rest.empty())
        line += ellipsis;
    const int tildes = std::clamp(diagnostic.length, 1, first + widestQuote - column) - 1;
    return fmt::format("    {}\n    {}^{}\n", line, std::string(indent, ' '),
                       std::string(static_cast<std::size_t>(tildes), '~'));
}

}  // namespace

bool hasErrors(std::span<const Diagnostic> diagnostics) {
    return std::ranges::any_of(diagnostics, [](const Diagnostic& diagnostic) {
        return diagnostic.severity == Severity::error;
    });
}

std::string headline(const Diagnostic& diagnostic) {
    return headline(diagnostic.severity, diagnostic.location, diagnostic.message);
}

std::string describe(const Diagnostic& diagnostic) {
    std::string text = headline(diagnostic) + '\n';
    if (!diagnostic.sourceLine.empty())
        text += quote(diagnostic);
    for (const DiagnosticNote& note : diagnostic.notes)
        text += headline(Severity::note, note.location, note.message) + '\n';
    return text;
}

}  // namespace dai
