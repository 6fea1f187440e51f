// Warnings about jumps, loops, variables and envelopes.
#include "basic/checked_line.h"

#include "basic/number_text.h"
#include "basic/traps.h"
#include "common/strings.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <unordered_set>

namespace dai::basic {
namespace {

bool isVariable(const Mention& mention) {
    return mention.kind == ReferenceKind::read || mention.kind == ReferenceKind::write ||
           mention.kind == ReferenceKind::dimension;
}

/// Returns the lines that are jumped to.
std::set<LineNumber> checkJumps(const CheckedLines& lines, Findings& findings) {
    std::set<LineNumber> targets;
    for (const auto& [number, line] : lines) {
        for (const Mention& mention : line.encoded.mentions) {
            if (mention.kind != ReferenceKind::jump)
                continue;
            const auto target = static_cast<LineNumber>(readInt(mention.name).value);
            targets.insert(target);
            if (!lines.contains(target))
                findings.warn(line.source, mention.extent,
                              fmt::format("there is no line {}", target));
        }
    }
    return targets;
}

/// FOR and NEXT pair up only as they run. So they are followed for as long as the program runs
/// straight on from its start; after that, any FOR will do.
class LoopCheck {
public:
    LoopCheck(const CheckedLines& lines, Findings& findings) : findings_(findings) {
        for (const auto& [number, line] : lines) {
            for (const Statement& statement : line.decoded.statements) {
                if (statement.form->token == Token::forLoop)
                    everOpened_.insert(statement.parts.front().symbol);
            }
        }
    }

    void check(const CheckedLine& line, bool isJumpedTo) {
        straight_ = straight_ && !isJumpedTo;
        for (const Statement& statement : line.decoded.statements) {
            const std::string_view word = statement.form->keyword.name;
            if (word == "FOR" && straight_)
                open_.push_back(statement.parts.front().symbol);
            else if (word == "NEXT")
                close(line, statement);
            else if (word == "IF" || word == "GOTO" || word == "ON" || word == "END")
                straight_ = false;
        }
    }

private:
    void close(const CheckedLine& line, const Statement& next) {
        const Symbol* variable = next.parts.empty() ? nullptr : next.parts.front().symbol;
        bool found = variable != nullptr ? everOpened_.contains(variable) : !everOpened_.empty();
        if (straight_) {
            const auto loop = variable != nullptr
                                  ? std::find(open_.rbegin(), open_.rend(), variable)
                                  : open_.rbegin();
            found = loop != open_.rend();
            straight_ = found;
            if (found)
                open_.erase(std::prev(loop.base()), open_.end());
        }
        if (!found) {
            findings_.warn(
                line, next.offset,
                fmt::format("NEXT without FOR: no loop{} is open here",
                            variable != nullptr ? " on " + variable->displayName() : ""));
        }
    }

    Findings& findings_;
    std::unordered_set<const Symbol*> everOpened_;
    std::vector<const Symbol*> open_;
    bool straight_ = true;
};

void checkSetting(const CheckedLines& lines, Findings& findings) {
    std::unordered_set<std::string_view> written;
    std::unordered_set<std::string_view> dimensioned;
    for (const auto& [number, line] : lines) {
        for (const Mention& mention : line.encoded.mentions) {
            if (mention.kind == ReferenceKind::write)
                written.insert(mention.name);
            else if (mention.kind == ReferenceKind::dimension)
                dimensioned.insert(mention.name);
        }
    }

    const auto hint = [&written](const std::string& name) -> std::string {
        const std::string bare = name.substr(0, name.find_first_of("%$("));
        for (const char* suffix : {"", "%", "$"}) {
            if (const std::string other = bare + suffix; written.contains(other))
                return fmt::format("; {} is another variable", other);
        }
        return {};
    };
    std::unordered_set<std::string_view> reported;
    for (const auto& [number, line] : lines) {
        for (const Mention& mention : line.encoded.mentions) {
            const std::string& name = mention.name;
            const bool lacksDim = name.ends_with(')') && !dimensioned.contains(name);
            const bool isUnset = mention.kind == ReferenceKind::read && !written.contains(name);
            if (!isVariable(mention) || (!lacksDim && !isUnset) || !reported.insert(name).second)
                continue;
            findings.warn(line.source, mention.extent,
                          lacksDim ? fmt::format("{} has no DIM, which every array needs", name)
                                   : fmt::format("{} is read but never set{}", name, hint(name)));
        }
    }
}

void checkLongNames(const CheckedLines& lines, Findings& findings) {
    std::map<std::string_view, std::string> firstSpelling;
    std::set<std::string> reported;
    for (const auto& [number, line] : lines) {
        for (const Mention& mention : line.encoded.mentions) {
            if (!isVariable(mention) || mention.name.size() < longestName)
                continue;
            std::string name = toUpper(line.source.text(mention.extent));
            if (typeOfSuffix(name.back()))
                name.pop_back();
            const std::string& first = firstSpelling.try_emplace(mention.name, name).first->second;
            if (name != first && reported.insert(name).second) {
                findings.warn(
                    line.source, mention.extent,
                    fmt::format("{} is the same variable as {}: only the first {} characters count",
                                name, first, longestName));
            }
        }
    }
}

void checkEnvelopes(const CheckedLines& lines, Findings& findings) {
    std::optional<std::pair<const CheckedLine*, std::size_t>> firstSound;
    for (const auto& [number, line] : lines) {
        for (const Statement& statement : line.decoded.statements) {
            const std::string_view word = statement.form->keyword.name;
            if (word == "ENVELOPE" || word == "POKE" || word == "CALLM")
                return;
            if (!firstSound && (word == "SOUND" || word == "NOISE") &&
                !statement.parts.back().text.starts_with("OFF"))
                firstSound = {&line, statement.offset};
        }
    }
    if (firstSound)
        findings.warn(*firstSound->first, firstSound->second,
                      "this needs an envelope, and the program defines none; ENVELOPE 0 15 gives a "
                      "steady sound");
}

/// Statements that the DAI accepts, but not as what they seem to be.
void checkAppearances(const CheckedLine& line, Findings& findings) {
    for (std::size_t index = 0; index < line.decoded.statements.size(); ++index) {
        const StatementForm& form = *line.decoded.statements[index].form;
        const Extent extent = line.encoded.statements[index].extent;
        if (form.token == Token::errorLine)
            findings.warn(line.source, extent, "this is an error line, and running it is an error");
        const std::string_view keyword = form.keyword.name;
        if (keyword != "LET" && form.operands != "t")
            continue;

        // LETA=1 is a common way to save typing, and REM==== a common rule.
        const std::string words = toUpper(line.source.text(extent));
        const std::optional<std::string_view> name = nameTakenForKeyword(words);
        if (name && name->size() > keyword.size() + (keyword == "LET" ? 2 : 0)) {
            findings.warn(line.source, {extent.begin, extent.begin + name->size()},
                          fmt::format("{}; this is read as {} {}", keywordInName(*name, keyword),
                                      keyword, name->substr(keyword.size())));
        }
    }
}

}  // namespace

void checkProgram(const CheckedLines& lines, Findings& findings) {
    const std::set<LineNumber> targets = checkJumps(lines, findings);
    checkLongNames(lines, findings);
    for (const auto& [number, line] : lines)
        checkAppearances(line, findings);

    // A line that could not be read may hold the FOR or the assignment.
    if (findings.hasErrors())
        return;
    LoopCheck loops(lines, findings);
    for (const auto& [number, line] : lines)
        loops.check(line, targets.contains(number));
    checkSetting(lines, findings);
    checkEnvelopes(lines, findings);
}

}  // namespace dai::basic
