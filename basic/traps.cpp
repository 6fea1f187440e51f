#include "basic/traps.h"

#include "basic/characters.h"
#include "basic/keywords.h"
#include "common/strings.h"

#include <fmt/core.h>

#include <algorithm>

namespace dai::basic {
namespace {

struct Advice {
    std::string_view word;
    std::string_view text;
};

constexpr std::string_view noWhile = "there are no such loops; use IF and GOTO";

/// For the first word of a statement.
constexpr Advice foreignStatements[] = {
    {"CLS", "there is no CLS; use PRINT CHR$(12);"},
    {"HOME", "there is no HOME; use PRINT CHR$(12);"},
    {"DEF", "there is no DEF FN; use a subroutine"},
    {"GO", "GOTO and GOSUB are written as one word"},
    {"GET", "there is no GET; use K=GETC"},
    {"LOCATE", "there is no LOCATE; use CURSOR x,y"},
    {"PLOT", "there is no PLOT; use DOT x,y colour"},
    {"RANDOMIZE", "there is no RANDOMIZE; use X=RND(-RND(0))"},
    {"USE", "USE stands on a line of its own, with no number"},
    {"WHILE", noWhile},
    {"WEND", noWhile},
    {"REPEAT", noWhile},
};

/// For what stands where the encoder gave up.
constexpr Advice foreignItems[] = {
    {"ELSE", "there is no ELSE; after IF ... THEN line, the next statement serves as one"},
    {"'", "only REM begins a comment"},
    {"\\", "there is no '\\'; '/' between integers is an integer division"},
    {"_", "a name has only letters and digits"},
    {"&H", "hexadecimal numbers are written #FF"},
};

/// The first mark, outside parentheses and strings, that is one of these.
std::size_t findOutside(std::string_view text, std::string_view marks, std::size_t from = 0) {
    int depth = 0;
    bool quoted = false;
    for (std::size_t at = from; at < text.size(); ++at) {
        const char c = text[at];
        quoted = quoted != (c == '"');
        if (quoted)
            continue;
        if (depth == 0 && marks.find(c) != std::string_view::npos)
            return at;
        depth += c == '(' ? 1 : 0;
        depth -= c == ')' ? 1 : 0;
    }
    return std::string_view::npos;
}

std::string_view lastNameOf(std::string_view text) {
    std::size_t begin = text.size();
    while (begin > 0 && (isUpper(text[begin - 1]) || isDigit(text[begin - 1])))
        --begin;
    return text.substr(begin);
}

/// Whether one slip of the fingers turns one into the other.
bool differsByOneSlip(std::string_view a, std::string_view b) {
    const auto [restOfA, restOfB] = std::ranges::mismatch(a, b);
    a = {restOfA, a.end()};
    b = {restOfB, b.end()};
    if (a.empty() || b.empty())
        return a.size() + b.size() == 1;
    const bool swapped = a.size() > 1 && b.size() > 1 && a[0] == b[1] && a[1] == b[0];
    return a.substr(1) == b.substr(1) || a.substr(1) == b || a == b.substr(1) ||
           (swapped && a.substr(2) == b.substr(2));
}

std::string adviceOnFirstWord(std::string_view word, std::string_view after) {
    for (const auto& [foreign, text] : foreignStatements) {
        if (word == foreign)
            return std::string(text);
    }
    for (const Keyword& keyword : keywords()) {
        if (keyword.kind == KeywordKind::statement && word.size() > 2 &&
            differsByOneSlip(word, keyword.name)) {
            return fmt::format("{} is not a statement; did you mean {}?", word, keyword.name);
        }
    }
    if (after.starts_with('('))
        return {};
    return fmt::format("{} is not a statement, and no '=' follows to make it a variable", word);
}

/// `before` is the statement up to the place of the fault, without blanks at its end.
std::string adviceAtPlace(std::string_view before, std::string_view here) {
    for (const auto& [foreign, text] : foreignItems) {
        if (here.starts_with(foreign))
            return std::string(text);
    }
    if (before.empty())
        return here.empty() || here.front() == ':' ? "a ':' must stand between two statements" : "";
    if (before.starts_with("NEXT") && here.starts_with(','))
        return "NEXT takes one variable; write NEXT J:NEXT I";
    if (before == "RESTORE")
        return "RESTORE takes no line number";

    const char last = before.back();
    const bool afterOperator = std::string_view("=<>+-*/^").find(last) != std::string_view::npos;
    if (afterOperator && (here.starts_with('-') || here.starts_with('+')))
        return "a sign can only begin an expression, so this one needs parentheses: A*(-1), IF "
               "A=(-1)";
    if (afterOperator && here.find_first_of("=<>") == 0)
        return "the comparisons are written =, <>, <, <=, > and >=";

    const std::string_view name = lastNameOf(before);
    if (name == "NOT" || name == "IFNOT")
        return "there is no NOT; turn the comparison round";
    for (const std::string_view word : {"THEN", "GOTO", "TO", "STEP"}) {
        if (name.find(word, 1) != std::string_view::npos && isUpper(name.front()) &&
            (before.starts_with("IF") || before.starts_with("FOR")) &&
            findKeyword(name) == nullptr && statementAtStart(name) == nullptr) {
            return fmt::format("{} is read as one name; put a blank before {}", name, word);
        }
    }
    if (here.starts_with('(') && (typeOfSuffix(last) || (!name.empty() && isUpper(name.front()))) &&
        findKeyword(name) == nullptr) {
        return "no blank may stand between an array's name and its '('";
    }
    return {};
}

}  // namespace

std::string keywordInName(std::string_view name, std::string_view keyword) {
    if (name == keyword)
        return fmt::format("{} is a keyword, which cannot stand here or be a name", name);
    return fmt::format("{} begins with the keyword {}, which no name on the DAI may do", name,
                       keyword);
}

std::optional<std::string_view> nameTakenForKeyword(std::string_view statement) {
    const std::string_view name = nameAtStart(statement);
    const StatementForm* form = statementAtStart(name);
    if (form == nullptr)
        return std::nullopt;
    statement = statement.substr(0, findOutside(statement, ":"));
    const std::size_t equals = findOutside(statement, "=");
    if (equals == std::string_view::npos)
        return std::nullopt;
    const std::string_view between = trimmed(statement.substr(name.size(), equals - name.size()));
    if (!between.empty() && (statement[name.size()] != '(' || !between.ends_with(')')))
        return std::nullopt;

    // FORI=1TO9 and IFA=1THEN20 mean what the DAI takes them for.
    const auto follows = [&](std::string_view word) {
        return statement.find(word, equals) != std::string_view::npos;
    };
    if ((form->token == Token::forLoop && follows("TO")) ||
        (form->token == Token::ifThen && (follows("THEN") || follows("GOTO"))))
        return std::nullopt;
    return name;
}

EntryFault explained(EntryFault fault, std::string_view line) {
    const std::size_t begin = fault.statementBegin;
    if (fault.error == EntryError::unknownLabel || fault.error == EntryError::lineTooComplex ||
        fault.culprit.begin < begin)
        return fault;
    const std::string statement = toUpper(line.substr(begin));
    const auto blame = [&](std::string_view word, std::string explanation) {
        fault.culprit = {begin, begin + word.size()};
        fault.explanation = std::move(explanation);
        return fault;
    };
    if (const std::optional<std::string_view> name = nameTakenForKeyword(statement))
        return blame(*name, keywordInName(*name, statementAtStart(*name)->keyword.name));

    const std::string_view before =
        trimmed(std::string_view{statement}.substr(0, fault.culprit.begin - begin));
    const std::string_view here = std::string_view{statement}.substr(fault.culprit.begin - begin);
    if (fault.error == EntryError::typeMismatch && here.starts_with("NOT "))
        fault.explanation = adviceAtPlace("NOT", {});
    if (fault.error != EntryError::syntax)
        return fault;

    std::string advice = adviceAtPlace(before, here);
    if (advice.empty() && !before.empty() && before == nameAtStart(statement) &&
        statementAtStart(before) == nullptr) {
        if (advice = adviceOnFirstWord(before, here); !advice.empty())
            return blame(before, advice);
    }
    if (!advice.empty())
        fault.explanation = std::move(advice);
    return fault;
}

}  // namespace dai::basic
