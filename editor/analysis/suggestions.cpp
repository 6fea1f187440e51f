#include "editor/analysis/suggestions.h"

#include "assembler/dai_include.h"
#include "assembler/opcodes.h"
#include "basic/keywords.h"
#include "common/strings.h"
#include "editor/analysis/tokens.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace dai::editor {
namespace {

constexpr std::size_t mostSuggestions = 400;

/// The ordinary label that local ones belong to, at the end of the text.
std::string_view scopeAtEnd(std::string_view text, Syntax syntax) {
    constexpr int mostLines = 2000;
    for (int count = 0; count < mostLines && !text.empty(); ++count) {
        const std::size_t start = text.rfind('\n') + 1;
        const Tokens tokens = tokenize(text.substr(start), syntax);
        const auto label = std::ranges::find(tokens, Role::label, &Token::role);
        if (label != tokens.end() && !label->text.starts_with('.') &&
            std::ranges::none_of(tokens, assembler::definesName, &Token::directive))
            return label->text;
        text = text.substr(0, start == 0 ? 0 : start - 1);
    }
    return {};
}

class Suggester {
public:
    Suggester(std::string_view before, Syntax syntax, const Analysis* analysis)
        : before_(before), line_(before.substr(before.rfind('\n') + 1)), syntax_(syntax),
          analysis_(analysis) {}

    Suggestions run() {
        // With one more letter, the tokenizer tells what kind of word is being written.
        const std::string longer = std::string(line_) + 'Q';
        Tokens tokens = tokenize(longer, syntax_);
        if (tokens.empty() || tokens.back().end() != longer.size() || tokens.back().isText())
            return {};
        const Token word = tokens.back();
        tokens.pop_back();
        start(word.begin + (word.role == Role::bracedLabel ? 1 : 0));
        if (word.role == Role::bracedLabel)
            addBracedLabels();
        else if (syntax_.isBasic())
            addBasicWords(tokens);
        else if (word.role == Role::macro || (word.role == Role::label && typed_.empty()))
            addOperations();
        else if (word.role == Role::name)
            addAssemblyOperands();
        if (result_.list.size() > mostSuggestions)
            result_.list.resize(mostSuggestions);
        return std::move(result_);
    }

private:
    void start(std::size_t begin) {
        typed_ = toUpper(line_.substr(begin));
        result_.typed = typed_.size();
        const std::string_view sample = typed_.empty() ? line_ : line_.substr(begin);
        lowerCase_ = std::ranges::any_of(sample, isLower) && std::ranges::none_of(sample, isUpper);
    }

    [[nodiscard]] bool fits(std::string_view text) const {
        return Token{{}, 0, text.substr(0, typed_.size())}.is(typed_);
    }

    void add(Suggestion suggestion) {
        if (!fits(suggestion.text) || !seen_.insert(toUpper(suggestion.text)).second)
            return;
        result_.complete = result_.complete || suggestion.text.size() == typed_.size();
        result_.list.push_back(std::move(suggestion));
    }

    void addWord(std::string_view word, std::string_view detail) {
        if (fits(word))
            add({lowerCase_ ? toLower(word) : std::string(word), std::string(detail)});
    }

    /// Puts those from `first` on in alphabetical order.
    void sortFrom(std::size_t first) {
        std::ranges::sort(std::span(result_.list).subspan(first), {},
                          [](const Suggestion& each) { return toUpper(each.text); });
    }

    void addVariables() {
        for (const Name& name : names()) {
            if (name.kind != NameKind::variable || !name.file ||
                !fits(name.file->text.substr(name.offset)))
                continue;
            const Occurrence* written = name.file->occurrenceAt(name.offset);
            add({std::string(name.file->text.substr(written->begin, written->end - written->begin)),
                 std::string(trimmed(name.file->rows[name.file->rowOf(name.offset)]))});
        }
    }

    void addBasicWords(const Tokens& earlier) {
        using enum basic::KeywordKind;
        const Token* last = earlier.empty() ? nullptr : &earlier.back();
        // The letter may have followed a whole keyword or a suffix, or be a digit of a number.
        if (last && last->end() == line_.size() && last->role != Role::mark)
            return;
        if (!typed_.empty() && !isLetter(typed_.front()))
            return;
        const bool startsStatement =
            !last || last->role == Role::lineNumber || last->isMark(':') || last->is("THEN");
        const bool followsValue = !startsStatement && !last->isOperation() &&
                                  last->role != Role::operatorWord &&
                                  (last->role != Role::mark || last->isMark(')'));
        const auto addKeywords = [&](std::initializer_list<basic::KeywordKind> kinds) {
            for (const basic::Keyword& keyword : basic::keywords()) {
                if (std::ranges::count(kinds, keyword.kind) > 0)
                    addWord(keyword.name,
                            keyword.syntax == keyword.name ? keyword.help : keyword.syntax);
            }
        };
        if (startsStatement)
            addKeywords({statement, last ? statement : directive});
        else if (followsValue || last->is("WAIT") || last->is("SOUND") || last->is("NOISE"))
            addKeywords({clause, followsValue ? operatorWord : clause});
        if (followsValue)
            addWord("STEP", "");
        const std::size_t first = result_.list.size();
        addVariables();
        sortFrom(first);
        if (!startsStatement)
            addKeywords({function});
        result_.closedSet = startsStatement;
    }

    void addBracedLabels() {
        addSymbols("");
        addBuiltInNames();
        result_.closedSet = true;
    }

    void addOperations() {
        for (const Name& name : names()) {
            if (name.macro)
                add({name.spelling, name.macro->parameters});
        }
        for (const assembler::Mnemonic& mnemonic : assembler::mnemonics())
            addWord(mnemonic.name, mnemonic.help);
        for (const assembler::DirectiveInfo& info : assembler::directives()) {
            for (const std::string_view all : {info.names, info.extraNames}) {
                for (const std::string_view name : split(all, ' ')) {
                    if (!name.empty() && !assembler::isRefused(info.directive))
                        addWord(name, info.help);
                }
            }
        }
        sortFrom(0);
        result_.complete = result_.complete || assembler::findDirective(typed_);
        result_.closedSet = true;
    }

    void addAssemblyOperands() {
        for (const std::string_view name : assembler::registerNames)
            addWord(name, "");
        addWord("SP", "");
        addWord("PSW", "");
        addSymbols(typed_.starts_with('.') ? scopeAtEnd(before_, syntax_) : "");
        addBuiltInNames();
        for (const assembler::OperatorInfo& word : assembler::wordOperators())
            addWord(word.name, word.help);
    }

    /// BASIC can use them only through an assembly source that includes them.
    void addBuiltInNames() {
        const bool included =
            analysis_ && analysis_->file(std::string(assembler::builtInIncludePath));
        for (const assembler::BuiltInName& name : assembler::builtInNames()) {
            if (fits(name.name) && (included || !syntax_.isBasic()))
                add({std::string(name.name), std::string(name.help), !included});
        }
    }

    void addSymbols(std::string_view scope) {
        const std::size_t first = result_.list.size();
        for (const Name& name : names()) {
            const std::string_view spelling = name.spelling;
            if (!name.symbol || spelling.starts_with("??") || !spelling.starts_with(scope) ||
                name.symbol->kind == assembler::SymbolKind::predefined)
                continue;
            const std::string_view text = spelling.substr(scope.size());
            const bool isLocal = name.file && name.file->text.substr(name.offset).starts_with('.');
            if (fits(text) && (!isLocal || typed_.find('.') != std::string::npos))
                add({std::string(text), fmt::format("#{:04X}", name.symbol->value)});
        }
        sortFrom(first);
    }

    [[nodiscard]] const std::deque<Name>& names() const {
        static const std::deque<Name> none;
        return analysis_ ? analysis_->names() : none;
    }

    std::string_view before_;
    std::string_view line_;
    Syntax syntax_;
    const Analysis* analysis_;
    std::string typed_;  ///< In capitals.
    bool lowerCase_ = false;
    std::set<std::string> seen_;
    Suggestions result_;
};

}  // namespace

Suggestions suggest(std::string_view text, std::size_t cursor, Syntax syntax,
                    const Analysis* analysis) {
    return Suggester(text.substr(0, cursor), syntax, analysis).run();
}

}  // namespace dai::editor
