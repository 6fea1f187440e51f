// The files and lines that have been read, and the diagnostics that point into them.
#pragma once

#include "assembler/syntax/dialect.h"
#include "assembler/syntax/names.h"

#include <deque>
#include <set>

namespace dai::assembler {

/// Ends the assembly, after an error that names the limit.
struct LimitReached {};

struct LoadedFile {
    std::string path;
    std::string text;
    std::optional<std::string> plainText;  ///< If the text had typographic punctuation.
    Survey survey;

    [[nodiscard]] std::string_view toRead() const { return plainText ? *plainText : text; }
};

/// A line of a file, or one made from it by a macro, a repeat or DEFINE.
struct Line {
    std::string_view text;
    int file = 0;
    int number = 0;
    int expansion = -1;  ///< The Expansion that made it.
    int site = 0;        ///< The line that the user sees it at: itself, or the outermost call.
};

struct Expansion {
    int caller = 0;
    std::string_view macro;  ///< Empty for a repeat.
    bool insideMacro = false;
};

class Sources {
public:
    int addFile(std::string path, std::string text);
    /// A file that calls a macro named RES, as CP/M's Z80.LIB has, is not dna after all.
    void reconsiderDialect(int index, const NameTable& names);
    [[nodiscard]] const LoadedFile& file(int index) const {
        return files_[static_cast<std::size_t>(index)];
    }
    [[nodiscard]] std::vector<SourceFile> takeFiles();

    int addLine(const Line& line) {
        lines_.push_back(line);
        return lineCount() - 1;
    }
    void reserveLines(std::size_t count) { lines_.reserve(count); }
    [[nodiscard]] int lineCount() const { return static_cast<int>(lines_.size()); }
    [[nodiscard]] const Line& line(int index) const {
        return lines_[static_cast<std::size_t>(index)];
    }

    int addExpansion(int caller, std::string_view macro);
    [[nodiscard]] const Expansion& expansion(int index) const {
        return expansions_[static_cast<std::size_t>(index)];
    }

    struct Span {
        Position position;
        int length = 0;  ///< 0 if the text is not written there, but came from a macro.
    };
    [[nodiscard]] Span spanOf(Place place);
    [[nodiscard]] Location locationOf(Place place);

    /// The same message at the same place is given only once.
    void report(Severity severity, Place place, std::string message, Place other = {},
                std::string note = {});
    void error(Place place, std::string message) {
        report(Severity::error, place, std::move(message));
    }
    void warn(Place place, std::string message) {
        report(Severity::warning, place, std::move(message));
    }
    [[noreturn]] void stopAtLimit(Place place, std::string message);

    /// Repeats count too.
    [[nodiscard]] int errorCount() const { return errorCount_; }

    /// In the order of the source.
    [[nodiscard]] Diagnostics takeDiagnostics();

private:
    int columnOf(std::string_view line, const char* at);
    void addExpansionNotes(Place place, Diagnostic& diagnostic);

    std::deque<LoadedFile> files_;
    std::vector<Line> lines_;
    std::vector<Expansion> expansions_;
    std::vector<std::pair<int, Diagnostic>> diagnostics_;  ///< Each with the index of its line.
    std::set<std::string> reported_;
    int errorCount_ = 0;
    int warningCount_ = 0;
    std::string_view counted_;  ///< The start of a line, so that a long one is counted only once.
    int countedCharacters_ = 0;
};

}  // namespace dai::assembler
