#include "basic/renumber.h"

#include "basic/checked_line.h"
#include "basic/number_text.h"
#include "basic/tokenizer.h"
#include "common/strings.h"

#include <fmt/core.h>

#include <utility>

namespace dai::basic {
namespace {

constexpr long highestLineNumber = 0xFFFF;

/// A line number in the file. The tokenizer finds them, so lines with errors are renumbered too.
struct WrittenNumber {
    std::size_t line;  ///< An index of a SourceLine.
    Extent extent;
    Int value;
    bool isOwn;
    bool isJump;
    bool endsRange;
};

void findNumbers(const SourceLine& line, std::size_t index, std::vector<WrittenNumber>& found) {
    std::string word;
    for (const Lexeme& lexeme : tokenize(line.text())) {
        const Extent extent{lexeme.begin, lexeme.begin + lexeme.length};
        const bool isOwn = lexeme.kind == LexemeKind::lineNumber;
        if (isOwn || lexeme.kind == LexemeKind::lineTarget) {
            const bool isJump = !isOwn && word != "LIST" && word != "EDIT" && word != "-";
            found.push_back(
                {index, extent, readInt(line.text(extent)).value, isOwn, isJump, word == "-"});
        } else {
            word = toUpper(line.text(extent));
        }
    }
}

/// The offset in the file of a character of the folded line.
std::size_t offsetOf(std::string_view file, const SourceLine& line, std::size_t index) {
    std::string_view row = line.rowAt(index).original;
    for (int column = line.folded.columnOf(index); column > 1 && !row.empty(); --column)
        takeCharacter(row);
    return static_cast<std::size_t>(row.data() - file.data());
}

/// Makes one line of a line's continuation rows, whose width renumbering would spoil.
std::string withRowsJoined(std::string_view text) {
    std::string joined;
    std::size_t copied = 0;
    SourceLines source(text);
    while (const std::optional<SourceLine> line = source.next()) {
        if (line->rows.size() == 1)
            continue;
        const auto begin =
            static_cast<std::size_t>(line->rows.front().original.data() - text.data());
        joined.append(text.substr(copied, begin - copied)).append(line->text());
        copied = offsetOf(text, *line, line->text().size());
    }
    return joined.append(text.substr(copied));
}

using NewNumbers = std::map<Int, long>;

/// The ends of LIST's range need not exist, and go to the nearest line inside it.
std::optional<long> newNumberOf(const WrittenNumber& number, const NewNumbers& numbers) {
    auto found = numbers.lower_bound(number.value);
    if (found != numbers.end() && found->first == number.value)
        return found->second;
    if (number.isJump || number.isOwn || numbers.empty())
        return std::nullopt;
    if (found == numbers.end() || (number.endsRange && found != numbers.begin()))
        --found;
    return found->second;
}

}  // namespace

RenumberedSource renumber(std::string_view original, const std::string& file, Renumbering numbers) {
    const std::string text = withRowsJoined(original);
    std::vector<SourceLine> lines;
    std::vector<WrittenNumber> written;
    SourceLines source(text);
    while (std::optional<SourceLine> line = source.next()) {
        findNumbers(*line, lines.size(), written);
        lines.push_back(std::move(*line));
    }

    NewNumbers newNumbers;
    for (const WrittenNumber& number : written) {
        if (number.isOwn)
            newNumbers.emplace(number.value, 0);
    }
    long next = numbers.first;
    for (auto& [oldNumber, newNumber] : newNumbers)
        newNumber = std::exchange(next, next + numbers.step);
    if (numbers.first < 1 || numbers.step < 1 || next - numbers.step > highestLineNumber) {
        return {std::string(original),
                {{Severity::error,
                  {file},
                  fmt::format("{} lines from {} in steps of {} do not fit the line numbers 1 to {}",
                              newNumbers.size(), numbers.first, numbers.step, highestLineNumber)}}};
    }

    Findings findings(file);
    std::string result;
    std::size_t copied = 0;
    for (const WrittenNumber& number : written) {
        const SourceLine& line = lines[number.line];
        const std::optional<long> replacement = newNumberOf(number, newNumbers);
        if (!replacement) {
            findings.warn(
                line, number.extent,
                fmt::format("there is no line {}, so this jump was left as it is", number.value));
            continue;
        }
        result.append(text, copied, offsetOf(text, line, number.extent.begin) - copied);
        result += std::to_string(*replacement);
        copied = offsetOf(text, line, number.extent.end - 1) + 1;
    }
    return {result.append(text, copied), findings.take()};
}

}  // namespace dai::basic
