#include "basic/keywords.h"

#include "common/strings.h"

#include <algorithm>

namespace dai::basic {
namespace {

constexpr Keyword otherWords[] = {
    {"FPT", KeywordKind::clause, "IMP FPT [letter-letter]",
     "The floating-point type: six digits, in sizes up to 9.2E18.", "IMP FPT X-Z"},
    {"MEM", KeywordKind::clause, "WAIT MEM address,mask[,flip]",
     "Makes WAIT watch an address in memory.", "10 WAIT MEM #FD00,4"},
    {"OFF", KeywordKind::clause, "SOUND [channel] OFF | NOISE OFF",
     "Silences one channel, the noise, or everything.", "10 SOUND OFF"},
    {"STR", KeywordKind::clause, "IMP STR letter-letter", "The string type: 0 to 255 characters.",
     "IMP STR S-S"},
    {"THEN", KeywordKind::clause, "IF condition THEN statements | IF condition THEN line",
     "Comes before what IF does when its condition holds. There is no ELSE.",
     "10 IF 1<2 THEN PRINT \"YES\""},
    {"TIME", KeywordKind::clause, "WAIT TIME frames",
     "Makes WAIT count 0 to 65535 frames, of which there are 50 a second.", "10 WAIT TIME 50"},
    {"TO", KeywordKind::clause, "FOR variable=first TO last", "Comes before a loop's last value.",
     "10 FOR I=1 TO 3:NEXT"},
    {"USE", KeywordKind::directive, "USE \"file.asm\"",
     "On a line with no number, assembles a file and loads it with the program. {label} is then "
     "the value of one of its symbols.",
     "USE \"sprite.asm\"\n10 CALLM {sprite}"},
};

std::vector<Keyword> collectKeywords() {
    std::vector<Keyword> all(std::begin(otherWords), std::end(otherWords));
    const auto collect = [&all](const auto& table) {
        for (const auto& row : table) {
            if (!row.keyword.help.empty())
                all.push_back(row.keyword);
        }
    };
    collect(statementForms());
    collect(functions());
    collect(operators());
    std::ranges::sort(all, {}, &Keyword::name);
    return all;
}

using FormsByFirstCharacter = std::array<std::vector<const StatementForm*>, 256>;

/// Longer words come first, so that SAVEA is tried before SAVE.
FormsByFirstCharacter indexStatements() {
    FormsByFirstCharacter index;
    for (const StatementForm& form : statementForms()) {
        if (form.keyword.help.empty())
            continue;
        auto& forms = index[static_cast<Byte>(form.keyword.name.front())];
        const auto shorter = std::ranges::find_if(forms, [&form](const StatementForm* other) {
            return other->keyword.name.size() < form.keyword.name.size();
        });
        forms.insert(shorter, &form);
    }
    return index;
}

bool operatesOn(const Operator& op, Type type) {
    switch (op.rule) {
    case OperandRule::fpt: return type == Type::fpt;
    case OperandRule::integer: return type == Type::integer;
    case OperandRule::logical: return type == Type::condition;
    case OperandRule::comparison: return type != Type::condition;
    case OperandRule::matching: break;
    }
    return type == Type::string ? op.keyword.name == "+" && !op.isUnary() : type != Type::condition;
}

}  // namespace

const std::vector<Keyword>& keywords() {
    static const std::vector<Keyword> all = collectKeywords();
    return all;
}

const Keyword* findKeyword(std::string_view name) {
    const std::string capitals = name == "?" ? "PRINT" : toUpper(name);
    const auto found = std::ranges::find(keywords(), capitals, &Keyword::name);
    return found == keywords().end() ? nullptr : &*found;
}

const StatementForm* findStatement(Byte token) {
    const auto index = static_cast<std::size_t>(token - static_cast<int>(Token::newProgram));
    return index < statementForms().size() ? &statementForms()[index] : nullptr;
}

const StatementForm* statementAtStart(std::string_view text) {
    static const FormsByFirstCharacter index = indexStatements();
    if (text.empty())
        return nullptr;
    for (const StatementForm* form : index[static_cast<Byte>(text.front())]) {
        if (text.starts_with(form->keyword.name))
            return form;
    }
    return nullptr;
}

const Function* findFunction(std::string_view name) {
    for (const Function& candidate : functions()) {
        if (candidate.keyword.name == name)
            return &candidate;
    }
    return nullptr;
}

const Operator* operatorAtStart(std::string_view text, bool unary) {
    for (const Operator& op : operators()) {
        const std::string_view name = op.keyword.name;
        if (op.isUnary() == unary && text.starts_with(name.front()) && text.starts_with(name))
            return &op;
    }
    return nullptr;
}

const Operator* findOperator(Byte code) {
    const auto operands = static_cast<Type>(code >> 1U & static_cast<Byte>(Type::condition));
    for (const Operator& op : operators()) {
        if (operatorCode(op, operands) == code)
            return operatesOn(op, operands) ? &op : nullptr;
    }
    return nullptr;
}

}  // namespace dai::basic
