#include "basic/tokenizer.h"

#include "basic/characters.h"
#include "basic/keywords.h"
#include "basic/number_text.h"
#include "common/strings.h"

#include <algorithm>

namespace dai::basic {
namespace {

/// What the encoder would look for here, which decides where a word ends.
enum class Due { statement, expression, operand, follower, lineTarget };

class Tokenizer {
public:
    explicit Tokenizer(std::string_view line) {
        // One plain character for each of the line's, and where each began.
        for (std::string_view left = line; !left.empty();) {
            starts_.push_back(line.size() - left.size());
            const std::string_view before = left;
            takeCharacter(left);
            text_ += plainFormOf(before.substr(0, before.size() - left.size()));
        }
        starts_.push_back(line.size());
    }

    std::vector<Lexeme> run() {
        skipBlanks();
        if (rest().starts_with('*'))
            add(LexemeKind::mark, 1);
        skipBlanks();
        if (const std::size_t digits = readInt(rest()).length; digits > 0)
            add(LexemeKind::lineNumber, digits);
        else if (rest().starts_with("USE") && nameAtStart(rest()).size() == 3)
            add(LexemeKind::statement, 3, Due::expression);

        for (skipBlanks(); !rest().empty(); skipBlanks()) {
            if (!word())
                other();
        }
        return std::move(lexemes_);
    }

private:
    static char plainFormOf(std::string_view character) {
        if (character.size() == 1 && isPrintable(character.front()))
            return toUpper(character.front());
        const FoldedLine folded = fold(character);
        if (!folded.substitutions.empty())
            return '\x7F';
        return folded.text.empty() ? ' ' : folded.text.front();
    }

    [[nodiscard]] std::string_view rest() const { return std::string_view{text_}.substr(next_); }

    void skipBlanks() {
        while (next_ < text_.size() && isBlank(text_[next_]))
            ++next_;
    }

    void add(LexemeKind kind, std::size_t length) {
        const std::size_t end = next_ + std::min(length, rest().size());
        if (end > next_)
            lexemes_.push_back({kind, starts_[next_], starts_[end] - starts_[next_]});
        next_ = end;
    }

    bool add(LexemeKind kind, std::size_t length, Due due) {
        add(kind, length);
        due_ = due;
        return true;
    }

    bool clause(std::string_view name, Due due) {
        return rest().starts_with(name) && add(LexemeKind::statement, name.size(), due);
    }

    bool word() {
        if (due_ == Due::statement)
            return statement();
        // After an operand, a unary operator begins the statement's next expression.
        const Operator* op = due_ == Due::follower ? operatorAtStart(rest(), false) : nullptr;
        if (op == nullptr && due_ != Due::operand)
            op = operatorAtStart(rest(), true);
        if (op != nullptr && op->isWord())
            return add(LexemeKind::operatorWord, op->keyword.name.size(), Due::operand);
        if (statement_ == "SOUND" && due_ == Due::follower && clause("OFF", Due::follower))
            return true;
        if (due_ != Due::follower)
            return false;
        if (statement_ == "FOR")
            return clause("TO", Due::expression) || clause("STEP", Due::expression);
        if (statement_ != "IF" && statement_ != "ON")
            return false;
        return clause("THEN", Due::statement) || clause("GOTO", Due::lineTarget) ||
               clause("GOSUB", Due::lineTarget);
    }

    bool statement() {
        if (statement_ == "IF" && isDigit(rest().front())) {
            due_ = Due::lineTarget;
            return false;
        }
        const StatementForm* form = statementAtStart(rest());
        statement_ = form != nullptr ? form->keyword.name : "";
        due_ = Due::operand;
        if (form == nullptr)
            return clause("?", Due::expression);

        const bool takesLine = form->operands == "l" || statement_ == "RUN" ||
                               statement_ == "LIST" || statement_ == "EDIT";
        clause(statement_, takesLine ? Due::lineTarget : Due::expression);
        skipBlanks();
        if (form->operands == "t")
            add(form->token == Token::data ? LexemeKind::data : LexemeKind::comment, rest().size());
        else if (form->token == Token::mode && !rest().empty() && isDigit(rest().front()))
            add(LexemeKind::number, rest().substr(1).starts_with('A') ? 2 : 1);
        else
            firstClause(*form);
        return true;
    }

    bool firstClause(const StatementForm& form) {
        if (form.token == Token::wait)
            return clause("MEM", due_) || clause("TIME", due_);
        if (form.token == Token::imp)
            return clause("FPT", due_) || clause("INT", due_) || clause("STR", due_);
        return form.operands.starts_with('o') && clause("OFF", due_);
    }

    [[nodiscard]] std::size_t lengthThrough(char closing) const {
        const std::size_t found = rest().find(closing, 1);
        return found == std::string_view::npos ? rest().size() : found + 1;
    }

    bool other() {
        const char first = rest().front();
        if (due_ == Due::lineTarget && isDigit(first))
            return add(LexemeKind::lineTarget, readInt(rest()).length, due_);
        if (isDigit(first) || first == '.')
            return add(LexemeKind::number, readFpt(rest()).length, Due::follower);
        if (isUpper(first)) {
            const std::string_view name = nameAtStart(rest());
            const bool isFunction = findFunction(name) != nullptr;
            return add(isFunction ? LexemeKind::function : LexemeKind::variable, name.size(),
                       Due::follower);
        }
        switch (first) {
        case '#':
            return add(LexemeKind::number, readHex(rest().substr(1)).length + 1, Due::follower);
        case '"': return add(LexemeKind::string, lengthThrough('"'), Due::follower);
        case '{':
            return add(LexemeKind::label, lengthThrough('}'),
                       due_ == Due::lineTarget ? due_ : Due::follower);
        case ':': statement_ = {}; return add(LexemeKind::mark, 1, Due::statement);
        case ')': return add(LexemeKind::mark, 1, Due::follower);
        default: break;
        }
        if (std::string_view("(,;=<>+-*/^").find(first) == std::string_view::npos)
            return add(LexemeKind::invalid, 1, due_);
        return add(LexemeKind::mark, 1, due_ == Due::lineTarget ? due_ : Due::expression);
    }

    std::string text_;
    std::vector<std::size_t> starts_;
    std::size_t next_ = 0;
    Due due_ = Due::statement;
    std::string_view statement_;
    std::vector<Lexeme> lexemes_;
};

}  // namespace

std::vector<Lexeme> tokenize(std::string_view line) { return Tokenizer(line).run(); }

}  // namespace dai::basic
