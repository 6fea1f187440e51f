#include "basic/source_lines.h"

#include "common/strings.h"

#include <algorithm>

namespace dai::basic {
namespace {

constexpr std::size_t screenColumns = 60;
constexpr std::size_t mostRows = 4;
/// How the DAI begins a row that continues the one above.
constexpr std::string_view continuationMark = "C      ";

/// Makes the columns explicit, and pads or cuts the text.
void resizeFolded(FoldedLine& line, std::size_t size) {
    std::vector<int> columns(size + 1);
    for (std::size_t index = 0; index <= size; ++index)
        columns[index] = line.columnOf(index);
    line.columns = std::move(columns);
    line.text.resize(size, ' ');
}

/// The text from one column up to another.
std::string_view columnsOf(std::string_view utf8, int first, int end) {
    const auto skip = [](std::string_view text, int count) {
        for (; count > 0 && !text.empty(); --count)
            takeCharacter(text);
        return text;
    };
    utf8 = skip(utf8, first - 1);
    return utf8.substr(0, utf8.size() - skip(utf8, end - first).size());
}

}  // namespace

Extent SourceLine::content() const {
    const std::string_view inner = trimmed(text());
    const std::size_t begin = std::min(text().find_first_not_of(" \t"), text().size());
    return {begin, begin + inner.size()};
}

bool SourceLine::isNumbered() const { return isDigit(folded.text[content().begin]); }

const SourceLine::Row& SourceLine::rowAt(std::size_t index) const {
    return *std::prev(std::ranges::upper_bound(rows, index, {}, &Row::begin));
}

Span SourceLine::spanOf(Extent extent) const {
    const Row& row = rowAt(extent.begin);
    std::size_t last = std::max(extent.end, extent.begin + 1) - 1;
    if (&row != &rows.back())
        last = std::min(last, std::next(&row)->begin - 1);
    const int column = folded.columnOf(extent.begin);
    return {row.line, column, folded.columnOf(last) - column + 1};
}

std::string_view SourceLines::takeRow() {
    const std::string_view row = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(row.size() + 1, rest_.size()));
    ++lineNumber_;
    return row;
}

std::optional<SourceLine> SourceLines::next() {
    while (!rest_.empty()) {
        const std::string_view row = takeRow();
        if (trimmed(row).empty())
            continue;
        if (row.size() > longestRow)
            return SourceLine{{}, {{0, lineNumber_, {}}}, false, true};
        SourceLine line{fold(row), {{0, lineNumber_, row}}};
        char& first = line.folded.text[line.content().begin];
        if (first == '\0' && trimmed(line.text()).empty())
            continue;
        line.prompted = first == '*';
        if (line.prompted)
            first = ' ';
        while (line.rows.size() < mostRows && line.isNumbered() && continueLine(line)) {
        }
        return line;
    }
    return std::nullopt;
}

bool SourceLines::continueLine(SourceLine& line) {
    const std::string_view row = rest_.substr(0, rest_.find('\n'));
    const std::size_t letter = row.find_first_not_of(" \u00A0");
    if (row.size() > longestRow || letter == std::string_view::npos ||
        row[letter] != continuationMark.front())
        return false;
    const FoldedLine next = fold(row);
    const std::size_t indent = next.text.find(continuationMark);
    const std::size_t width = screenColumns - continuationMark.size();
    const std::size_t full = indent + screenColumns + (line.rows.size() - 1) * width;
    if (indent != next.text.find_first_not_of(' ') || line.content().end > full)
        return false;

    // Blanks at the end of a full row are often lost in copying.
    FoldedLine& whole = line.folded;
    resizeFolded(whole, full);
    whole.columns.pop_back();
    const std::size_t begin = indent + continuationMark.size();
    whole.text += next.text.substr(begin);
    for (std::size_t index = begin; index <= next.text.size(); ++index)
        whole.columns.push_back(next.columnOf(index));
    for (Substitution substitution : next.substitutions) {
        substitution.index += full - begin;
        whole.substitutions.push_back(std::move(substitution));
    }
    takeRow();
    line.rows.push_back({full, lineNumber_, row});
    return true;
}

std::optional<UsedFile> usedFileOf(const SourceLine& line) {
    const Extent content = line.content();
    const std::string_view text = line.text(content);
    if (nameAtStart(toUpper(text.substr(0, 4))) != "USE")
        return std::nullopt;
    const std::string_view quoted = trimmed(text.substr(3));
    if (quoted.size() < 3 || quoted.front() != '"' || quoted.find('"', 1) != quoted.size() - 1)
        return UsedFile{{}, line.spanOf(content)};

    // The name keeps its accents, so it is taken from the line as it was written.
    const Span span = line.spanOf({content.end - quoted.size(), content.end});
    const std::string_view name =
        columnsOf(line.rows.front().original, span.column + 1, span.column + span.length - 1);
    return UsedFile{std::string(name), span};
}

}  // namespace dai::basic
