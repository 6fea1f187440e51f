#include "assembler/engine/sources.h"

#include "assembler/source_limits.h"
#include "assembler/syntax/literals.h"

#include <fmt/core.h>

#include <algorithm>

namespace dai::assembler {
namespace {

/// How much of a line is searched or quoted.
constexpr std::size_t glance = 400;

bool liesWithin(std::string_view part, std::string_view whole) {
    const std::less_equal<> notAfter;
    return notAfter(whole.data(), part.data()) &&
           notAfter(part.data() + part.size(), whole.data() + whole.size());
}

/// Where a word of an expansion is written in the call, if it is.
std::optional<std::string_view> findWritten(std::string_view word, std::string_view line) {
    line = line.substr(0, glance);
    for (auto at = line.find(word); !word.empty() && at != line.npos;
         at = line.find(word, at + 1)) {
        const std::size_t end = at + word.size();
        if ((at == 0 || !isNamePart(line[at - 1])) &&
            (end == line.size() || !isNamePart(line[end])))
            return line.substr(at, word.size());
    }
    return std::nullopt;
}

}  // namespace

int Sources::addFile(std::string path, std::string text) {
    LoadedFile& file = files_.emplace_back();
    file.path = std::move(path);
    file.text = std::move(text);
    file.plainText = withPlainPunctuation(file.text);
    file.survey = surveySource(file.toRead());
    return static_cast<int>(files_.size()) - 1;
}

void Sources::reconsiderDialect(int index, const NameTable& names) {
    Survey& survey = files_[static_cast<std::size_t>(index)].survey;
    const auto isMacro = [&names](const std::string& word) {
        const Name* name = names.find(word);
        return name && name->macro >= 0;
    };
    if (!survey.dnaOperations.empty() && std::ranges::all_of(survey.dnaOperations, isMacro))
        survey.dialect = survey.ifTheyAreMacros;
}

std::vector<SourceFile> Sources::takeFiles() {
    std::vector<SourceFile> files;
    for (LoadedFile& file : files_)
        files.push_back({std::move(file.path), file.survey.dialect, std::move(file.text)});
    return files;
}

int Sources::addExpansion(int caller, std::string_view macro) {
    const int outer = line(caller).expansion;
    expansions_.push_back(
        {caller, macro, !macro.empty() || (outer >= 0 && expansion(outer).insideMacro)});
    return static_cast<int>(expansions_.size()) - 1;
}

int Sources::columnOf(std::string_view line, const char* at) {
    if (counted_.data() != line.data()) {
        counted_ = line.substr(0, 0);
        countedCharacters_ = 0;
    }
    const char* known = counted_.data() + counted_.size();
    countedCharacters_ += at < known ? -countCharacters({at, known}) : countCharacters({known, at});
    counted_ = {line.data(), at};
    return countedCharacters_ + 1;
}

Sources::Span Sources::spanOf(Place place) {
    if (place.line < 0)
        return {};
    const Line& site = line(line(place.line).site);
    std::string_view text = place.text;
    if (!liesWithin(text, site.text))
        text = findWritten(text, site.text)
                   .value_or(trimmed(site.text.substr(0, glance)).substr(0, 0));
    if (!liesWithin(text, site.text))
        text = site.text.substr(0, 0);
    if (!file(site.file).plainText) {
        const auto column = static_cast<int>(text.data() - site.text.data()) + 1;
        return {{site.file, site.number, column}, static_cast<int>(text.size())};
    }
    return {{site.file, site.number, columnOf(site.text, text.data())}, countCharacters(text)};
}

Location Sources::locationOf(Place place) {
    const Position position = spanOf(place).position;
    return {file(position.file).path, position.line, position.column};
}

void Sources::addExpansionNotes(Place place, Diagnostic& diagnostic) {
    constexpr std::size_t keptAtEachEnd = 4;
    std::vector<const Line*> chain;
    for (const Line* inner = &line(place.line); inner->expansion >= 0;
         inner = &line(expansion(inner->expansion).caller)) {
        if (!expansion(inner->expansion).macro.empty())
            chain.push_back(inner);
    }
    std::ranges::reverse(chain);
    for (std::size_t index = 0; index < chain.size(); ++index) {
        const Line& inner = *chain[index];
        const Location location{file(inner.file).path, inner.number, 1};
        if (index < keptAtEachEnd || index + keptAtEachEnd + 1 >= chain.size())
            diagnostic.notes.push_back(
                {location, fmt::format("in the expansion of macro {}: {}",
                                       inQuotes(expansion(inner.expansion).macro),
                                       inQuotes(trimmed(inner.text)))});
        else if (index == keptAtEachEnd)
            diagnostic.notes.push_back(
                {location,
                 fmt::format("and {} more expansions", chain.size() - 2 * keptAtEachEnd - 1)});
    }
}

void Sources::report(Severity severity, Place place, std::string message, Place other,
                     std::string note) {
    const int count = severity == Severity::error ? ++errorCount_ : ++warningCount_;
    if (count > limit::errors + 1)
        return;
    if (count > limit::errors)
        message = fmt::format("the limit of {} {} is reached; no more are shown", limit::errors,
                              severity == Severity::error ? "errors" : "warnings");
    Diagnostic diagnostic{severity, locationOf(place), std::move(message)};
    if (!reported_.insert(headline(diagnostic)).second)
        return;
    if (place.line >= 0) {
        // Far into a huge line, a copy for every fault would take too much memory.
        constexpr std::size_t quotesOfHugeLines = 3;
        const std::size_t needed =
            4 * (static_cast<std::size_t>(diagnostic.location.column) + glance);
        if (needed < 40 * glance || diagnostics_.size() < quotesOfHugeLines)
            diagnostic.sourceLine = line(line(place.line).site).text.substr(0, needed);
        diagnostic.length = std::max(spanOf(place).length, 1);
        addExpansionNotes(place, diagnostic);
    }
    if (!note.empty())
        diagnostic.notes.push_back({locationOf(other), std::move(note)});
    const int order = count > limit::errors ? lineCount() : place.line;
    diagnostics_.emplace_back(order, std::move(diagnostic));
}

void Sources::stopAtLimit(Place place, std::string message) {
    error(place, std::move(message));
    throw LimitReached{};
}

Diagnostics Sources::takeDiagnostics() {
    std::ranges::stable_sort(diagnostics_, {}, [](const auto& entry) {
        return std::pair(entry.first, entry.second.location.column);
    });
    Diagnostics sorted;
    for (auto& entry : diagnostics_)
        sorted.push_back(std::move(entry.second));
    return sorted;
}

}  // namespace dai::assembler
