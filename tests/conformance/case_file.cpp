#include "tests/conformance/case_file.h"

#include "common/error.h"
#include "common/files.h"
#include "common/strings.h"
#include "common/text_file.h"

#include <algorithm>

namespace dai::conformance {
namespace {

constexpr std::string_view caseMark = "=== ";

void readCaseFile(const std::string& path, std::vector<Case>& cases) {
    const std::string text = readSource(path);
    const std::vector<std::string_view> lines = splitLines(text);
    const auto startsCase = [](std::string_view line) { return line.starts_with(caseMark); };
    auto start = std::ranges::find_if(lines, startsCase);
    if (start == lines.end())
        cases.push_back({path, control::parseScript(text, path), std::nullopt});
    while (start != lines.end()) {
        const auto end = std::find_if(start + 1, lines.end(), startsCase);
        const auto rule = std::find(start, end, "---");
        const int number = static_cast<int>(start - lines.begin()) + 1;
        if (rule == end)
            throw Error(Location{path, number}, "the case has no --- line");
        std::string expected;
        for (const std::string_view line : std::span(rule, end))
            if (line.starts_with('|'))
                expected.append(line.substr(std::min<std::size_t>(2, line.size()))) += '\n';
        cases.push_back({std::string(trimmed(start->substr(caseMark.size()))),
                         control::parseScript({start[1].data(), rule->data()}, path, number + 1),
                         expected});
        start = end;
    }
}

}  // namespace

std::vector<Case> readCases(const std::string& path) {
    std::set<std::string> files;
    if (!std::filesystem::is_directory(toPath(path)))
        files.insert(path);
    else
        for (const auto& entry : std::filesystem::recursive_directory_iterator(toPath(path)))
            if (entry.path().extension() == ".cases")
                files.insert(fromPath(entry.path()));
    std::vector<Case> cases;
    for (const std::string& file : files)
        readCaseFile(file, cases);
    return cases;
}

std::set<std::string> readCaseNames(const std::string& path) {
    std::set<std::string> names;
    if (path.empty())
        return names;
    const std::string text = readSource(path);
    for (const std::string_view line : splitLines(text))
        if (!trimmed(line).empty() && !line.starts_with('#'))
            names.emplace(line.substr(0, line.find_first_of(" \t")));
    return names;
}

}  // namespace dai::conformance
