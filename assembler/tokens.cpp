#include "assembler/tokens.h"

#include "assembler/syntax/dialect.h"
#include "assembler/syntax/literals.h"
#include "assembler/syntax/statement.h"

namespace dai::assembler {
namespace {

class Tokenizer {
public:
    Tokenizer(std::string_view line, Dialect dialect)
        : line_(line), cursor_(line, dialect), done_(line.data()) {}

    std::vector<Token> run();

private:
    /// What lies before `text` and is not in a token yet becomes punctuation.
    void add(TokenKind kind, std::string_view text);
    void addStatement(Column column);
    void addOperands(Cursor operands);

    static const NameTable& names() {
        static const NameTable table;
        return table;
    }

    std::string_view line_;
    Cursor cursor_;
    const char* done_;
    std::vector<Token> tokens_;
};

void Tokenizer::add(TokenKind kind, std::string_view text) {
    const auto push = [&](TokenKind pushed, std::string_view part) {
        if (!part.empty())
            tokens_.push_back({pushed, static_cast<int>(part.data() - line_.data()),
                               static_cast<int>(part.size())});
    };
    push(TokenKind::punctuation, trimmed({done_, text.data()}));
    push(kind, text);
    done_ = text.data() + text.size();
}

void Tokenizer::addOperands(Cursor operands) {
    bool valueDue = true;
    for (operands.skipBlanks(); !operands.atEnd(); operands.skipBlanks()) {
        const char* start = operands.position();
        const char c = operands.peek();
        TokenKind kind = TokenKind::punctuation;
        if (isQuote(c)) {
            operands.skipQuoted();
            kind = TokenKind::text;
        } else if (atNumber(operands) && (valueDue || c != '%')) {
            takeNumber(operands);
            kind = TokenKind::number;
        } else if (operands.atName()) {
            const Name* name = names().find(operands.takeWord());
            kind = name && name->isRegister                       ? TokenKind::registerName
                   : name && name->wordOperator != Operator::none ? TokenKind::wordOperator
                                                                  : TokenKind::name;
        } else {
            operands.takeCharacter();
        }
        valueDue = (kind == TokenKind::punctuation && c != ')' && c != '$') ||
                   kind == TokenKind::wordOperator || kind == TokenKind::registerName;
        add(kind, {start, operands.position()});
    }
}

void Tokenizer::addStatement(Column column) {
    Cursor joined = cursor_;
    joined.allowJoinedWords();
    StatementHead head = takeHead(joined, column, names());
    cursor_.moveTo(joined.position());
    if (!head.label.empty() && !head.colon && !head.operation && column == Column::later) {
        head = {{}, head.label};
        cursor_.moveTo(head.word.data() + head.word.size());
        cursor_.skipBlanks();
    }
    if (!head.label.empty())
        add(TokenKind::label, head.label);
    if (!head.word.empty())
        add(!head.operation            ? TokenKind::macro
            : head.operation->mnemonic ? TokenKind::mnemonic
                                       : TokenKind::directive,
            head.word);
    Cursor operands = cursor_;
    Cursor end = cursor_;
    skipStatement(end, head);
    operands.cutAt(end.position());
    addOperands(operands);
    cursor_.moveTo(end.position());
    if (cursor_.dialect() == Dialect::dna && !head.anotherLabel) {
        cursor_.skipBlanks();
        add(TokenKind::comment, cursor_.rest());
        cursor_.moveToEnd();
    }
}

std::vector<Token> Tokenizer::run() {
    const std::optional<Column> start = startLine(cursor_);
    if (!trimmed({line_.data(), cursor_.position()}).empty())
        add(TokenKind::lineNumber, trimmed({line_.data(), cursor_.position()}));
    if (!start) {
        add(TokenKind::comment, cursor_.rest());
        return tokens_;
    }
    for (Column column = *start; !cursor_.atEnd(); column = Column::later) {
        addStatement(column);
        if (!cursor_.atStatementEnd())
            continue;
        const char* mark = cursor_.position();
        const bool comment = cursor_.peek() == ';';
        const bool more = cursor_.nextStatement();
        if (comment)
            add(TokenKind::comment, {mark, cursor_.position() - (more ? 1 : 0)});
    }
    add(TokenKind::comment, line_.substr(line_.size()));
    return tokens_;
}

}  // namespace

std::vector<Token> tokenizeLine(std::string_view line, Dialect dialect) {
    return Tokenizer(line, dialect).run();
}

Dialect detectDialect(std::string_view text) {
    const auto plain = withPlainPunctuation(text);
    return surveySource(plain ? *plain : text).dialect;
}

}  // namespace dai::assembler
