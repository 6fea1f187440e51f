#include "assembler/syntax/dialect.h"

#include "assembler/syntax/statement.h"

#include <algorithm>
#include <memory>

namespace dai::assembler {
namespace {

constexpr int linesForDeclaration = 3;

std::optional<Dialect> declaredDialect(std::string_view text) {
    constexpr std::string_view key = "dialect:";
    for (int count = 0; count < linesForDeclaration && !text.empty(); ++count) {
        const std::string line = toLower(text.substr(0, text.find('\n')));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        const auto at = line.find(key);
        if (at == std::string::npos)
            continue;
        // A dna comment needs no mark, so it is enough that the words are not quoted.
        Cursor cursor(line, Dialect::standard);
        while (cursor.position() < &line[at] && cursor.peek() != ';' && cursor.peek() != '*') {
            if (!isQuote(cursor.peek()))
                cursor.advance();
            else if (!cursor.skipQuoted())
                cursor.moveTo(&line[at]);
        }
        if (cursor.position() > &line[at])
            continue;
        cursor.moveTo(&line[at] + key.size());
        cursor.skipBlanks();
        for (const Dialect dialect : {Dialect::standard, Dialect::cpm, Dialect::dna}) {
            if (cursor.rest().starts_with(nameOf(dialect)))
                return dialect;
        }
    }
    return std::nullopt;
}

bool spellsWord(std::string_view word, std::string_view upper) {
    return word.size() == upper.size() &&
           std::ranges::equal(word, upper, {}, [](char c) { return toUpper(c); });
}

bool isDnaDirective(std::string_view word) {
    return spellsWord(word, "DATA") || spellsWord(word, "DBL") || spellsWord(word, "ASC") ||
           spellsWord(word, "RES");
}

constexpr std::size_t blockSize = 32;

/// Whether anything that Surveyor looks for may start in a block, which has two more characters
/// after it. Few do, and with no branches the compiler tests a whole block at once.
bool mayHoldClue(const char* block) {
    constexpr char lowerCaseBit = 0x20;
    Byte found = 0;
    for (std::size_t at = 0; at < blockSize; ++at) {
        const auto starts = [&](const char* letters) {
            return ((block[at] | lowerCaseBit) == letters[0]) &
                   ((block[at + 1] | lowerCaseBit) == letters[1]) &
                   ((block[at + 2] | lowerCaseBit) == letters[2]);
        };
        found |=
            static_cast<Byte>((block[at] == '!') | ((block[at] == ':') & (block[at + 1] >= '0')) |
                              starts("dat") | starts("dbl") | starts("asc") | starts("res") |
                              starts("mac") | starts(".or") | starts(".eq"));
    }
    return found != 0;
}

class Surveyor {
public:
    void readLine(std::string_view line);

    [[nodiscard]] Survey result() const {
        if (colonNumber_)
            return {Dialect::dna, likeTasm_};
        const Dialect plain = exclamation_ ? Dialect::cpm : Dialect::standard;
        std::set<std::string> operations;
        for (const Name* name : dnaOperations_) {
            if (name->macro < 0)
                operations.emplace(name->key);
        }
        return {operations.empty() ? plain : Dialect::dna, likeTasm_, operations, plain};
    }

private:
    void readStatements(Cursor cursor, Column column);

    std::unique_ptr<NameTable> names_;  ///< Most sources never need one.
    std::vector<const Name*> dnaOperations_;
    bool colonNumber_ = false;
    bool exclamation_ = false;
    bool likeTasm_ = false;
};

void Surveyor::readLine(std::string_view line) {
    Cursor start(line, Dialect::standard);
    const auto column = startLine(start);
    if (!column)
        return;
    bool worthParsing = false;
    for (Cursor cursor = start; !cursor.atEnd() && cursor.peek() != ';'; cursor.skipBlanks()) {
        const char c = cursor.peek();
        if (isNamePart(c)) {
            const auto word = cursor.takeWord();
            worthParsing = worthParsing || isDnaDirective(word) || spellsWord(word, "MACRO");
            likeTasm_ =
                likeTasm_ || (c == '.' && (spellsWord(word, ".ORG") || spellsWord(word, ".EQU")));
            while (cursor.peek() == ':')
                cursor.advance();
        } else if (isQuote(c)) {
            cursor.skipQuoted();
        } else {
            cursor.advance();
            exclamation_ = exclamation_ || (c == '!' && cursor.peek() != '=');
            worthParsing = worthParsing || (c == ':' && isHexDigit(cursor.peek()));
        }
    }
    if (worthParsing)
        readStatements(start, *column);
}

void Surveyor::readStatements(Cursor cursor, Column column) {
    if (!names_)
        names_ = std::make_unique<NameTable>();
    cursor.allowDnaNames();
    const StatementHead head = takeHead(cursor, column, *names_);
    if (head.directive() == Directive::macro && !head.label.empty())
        (*names_)[head.label].macro = 0;
    if (head.directive() == Directive::ignored)
        return;
    // An indented word before it may be a macro of another file, with DATA as its argument.
    const bool afterUnknown = !head.label.empty() && !head.colon && column == Column::later;
    if (head.operation && isDnaDirective(head.word) && !cursor.atOperandEnd() && !afterUnknown)
        dnaOperations_.push_back(head.operation);
    for (char previous = ' '; !cursor.atEnd() && cursor.peek() != ';';) {
        const char c = cursor.peek();
        if (isQuote(c))
            cursor.skipQuoted();
        else if (c != ':' || isNamePart(previous) || previous == ':' || !isHexDigit(cursor.peek(1)))
            cursor.advance();
        else if (std::ranges::all_of(cursor.takeWord().substr(1), isHexDigit))
            colonNumber_ = true;
        previous = c;
    }
}

}  // namespace

Survey surveySource(std::string_view text) {
    Surveyor surveyor;
    std::size_t done = 0;
    for (std::size_t block = 0; block < text.size(); block += blockSize) {
        const bool last = block + blockSize + 2 > text.size();
        if (block + blockSize <= done || (!last && !mayHoldClue(&text[block])))
            continue;
        if (done < block)
            done += text.substr(done, block - done).rfind('\n') + 1;
        while (done < std::min(block + blockSize, text.size())) {
            const auto line = text.substr(done, text.find('\n', done) - done);
            surveyor.readLine(line);
            done += line.size() + 1;
        }
    }
    const Survey survey = surveyor.result();
    const std::optional<Dialect> declared = declaredDialect(text);
    return declared ? Survey{*declared, survey.likeTasm} : survey;
}

}  // namespace dai::assembler
