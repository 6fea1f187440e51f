#include "editor/analysis/indexer.h"

#include "common/strings.h"
#include "editor/analysis/operands.h"

#include <algorithm>
#include <set>

namespace dai::editor {

class Indexer::BasicFile {
public:
    BasicFile(Indexer& indexer, FileFacts& file, const basic::Compilation& compiled)
        : indexer_(indexer), file_(file), compiled_(compiled), folds_(file.rows.size()) {}

    void read() {
        for (const std::string_view line : file_.rows) {
            const Tokens tokens = tokenize(line, file_.syntax);
            statement_ = {};
            for (std::span rest(tokens); !rest.empty(); rest = rest.subspan(1))
                take(rest);
            addToOutline(tokens);
            ++row_;
        }
        addSubroutines();
        for (const OutlineEntry& entry : file_.outline)
            folds_.addSection(entry.row);
        file_.folds = folds_.levels();
    }

private:
    void take(std::span<const Token> tokens) {
        const Token& token = tokens.front();
        switch (token.role) {
        case Role::lineNumber: note(token, line(token), true); break;
        case Role::lineTarget:
            note(token, line(token), false);
            if (statement_.is("GOSUB"))
                subroutines_.insert(&line(token));
            break;
        case Role::name:
            // After these come the letters of IMP.
            if (!statement_.is("INT") && !statement_.is("FPT") && !statement_.is("STR"))
                variable(tokens);
            break;
        case Role::bracedLabel: bracedLabel(token); break;
        case Role::statement: statement(tokens); break;
        default: break;
        }
    }

    void note(const Token& token, Name& name, bool defines) {
        const std::size_t begin = file_.startOf(row_) + token.begin;
        file_.occurrences.push_back({&name, begin, begin + token.text.size()});
        if (defines) {
            name.file = &file_;
            name.offset = begin;
        }
    }

    Name& line(const Token& token) {
        const std::string number = std::to_string(token.value().value_or(0));
        return indexer_.name(NameKind::line, file_.path + '\n' + number, number);
    }

    /// The encoder's word on the token, unless it gave up earlier in the line.
    [[nodiscard]] const basic::Reference* referenceOf(const Token& token) const {
        const std::pair place(row_ + 1,
                              countCharacters(file_.rows[row_].substr(0, token.begin)) + 1);
        const auto placeOf = [](const basic::Reference& reference) {
            return std::pair(reference.span.line, reference.span.column);
        };
        const auto found = std::ranges::lower_bound(compiled_.references, place, {}, placeOf);
        return found != compiled_.references.end() && placeOf(*found) == place ? &*found : nullptr;
    }

    [[nodiscard]] std::string displayNameOf(std::span<const Token> tokens) const {
        basic::Symbol symbol{toUpper(tokens[0].text)};
        symbol.type = compiled_.imp.of(symbol.name.front());
        for (const auto type : {basic::Type::fpt, basic::Type::integer, basic::Type::string}) {
            if (symbol.name.ends_with(basic::suffixOf(type))) {
                symbol.type = type;
                symbol.name.pop_back();
            }
        }
        symbol.name = symbol.name.substr(0, basic::longestName);
        symbol.isArray =
            tokens.size() > 1 && tokens[1].isMark('(') && tokens[1].begin == tokens[0].end();
        return symbol.displayName();
    }

    void variable(std::span<const Token> tokens) {
        const basic::Reference* reference = referenceOf(tokens.front());
        const std::string spelling = reference ? reference->name : displayNameOf(tokens);
        Name& name = indexer_.name(NameKind::variable, file_.path + '\n' + spelling, spelling);
        const basic::ReferenceKind kind = reference ? reference->kind : basic::ReferenceKind::read;
        note(tokens.front(), name,
             (kind == basic::ReferenceKind::dimension && dimensioned_.insert(&name).second) ||
                 (kind == basic::ReferenceKind::write && !name.file));
    }

    void bracedLabel(const Token& token) {
        const std::string_view inner = trimmed(token.text.substr(1, token.text.find('}') - 1));
        if (inner.empty())
            return;
        const Token word{Role::name, token.begin + (inner.data() - token.text.data()), inner};
        const std::string canonical = assembler::canonicalName(inner);
        for (const auto& symbols : indexer_.symbols_) {
            const auto found = symbols.find(canonical);
            if (found != symbols.end() && found->second->symbol)
                return note(word, *found->second, false);
        }
        note(word, indexer_.name(NameKind::symbol, file_.path + "\n{" + canonical, inner), false);
    }

    void statement(std::span<const Token> tokens) {
        const Token& word = statement_ = tokens.front();
        if (word.is("FOR")) {
            loops_.push_back(row_);
        } else if (word.is("NEXT") && !loops_.empty()) {
            folds_.addBlock(loops_.back(), row_);
            loops_.pop_back();
        } else if (word.is("USE") && tokens.size() > 1) {
            for (const basic::UsedFile& used : basic::usedFiles(file_.rows[row_]))
                note(tokens[1], indexer_.fileName(file_.path, used.name), false);
        } else if (word.is("COLORG")) {
            GraphicsColours& colours = file_.colours[row_];
            const std::vector<std::span<const Token>> operands = operandsOf(tokens.subspan(1));
            for (std::size_t index = 0; index < std::min(operands.size(), colours.size()); ++index)
                colours[index] = plainNumber(operands[index]);
        }
    }

    /// The first of several REM lines that says something is a heading.
    void addToOutline(const Tokens& tokens) {
        const Token* number = lineNumberOf(tokens);
        const std::span words = std::span(tokens).subspan(number ? number - tokens.data() + 1 : 0);
        if (words.empty())
            return folds_.setLoose(row_);
        const std::string prefix = number ? std::string(number->text) + ' ' : "";
        const bool isRemark = words[0].is("REM");
        const std::string_view remark = isRemark && words.size() > 1 ? words[1].text : "";
        const std::size_t first = remark.find_first_not_of(" *-=#");
        if (first != std::string_view::npos && !inHeading_) {
            const auto text = remark.substr(first, remark.find_last_not_of(" *-=#") + 1 - first);
            file_.outline.push_back(
                {OutlineEntry::Kind::heading, row_, prefix + std::string(text)});
        }
        if (words[0].is("DATA") && !inData_ && !inHeading_)
            file_.outline.push_back({OutlineEntry::Kind::data, row_, prefix + "DATA"});
        followsHeading_.resize(row_ + 1);
        followsHeading_[row_] = inHeading_;
        inHeading_ = isRemark && (inHeading_ || first != std::string_view::npos);
        inData_ = words[0].is("DATA");
    }

    void addSubroutines() {
        std::map<int, OutlineEntry> entries;
        for (OutlineEntry& entry : file_.outline)
            entries[entry.row] = std::move(entry);
        for (const Name* name : subroutines_) {
            if (!name->file)
                continue;
            const int row = file_.rowOf(name->offset);
            const auto after = entries.upper_bound(row);
            const bool titled = row < std::ssize(followsHeading_) && followsHeading_[row];
            OutlineEntry& entry = titled ? std::prev(after)->second : entries[row];
            if (entry.text.empty())
                entry = {{}, row, std::string(trimmed(file_.rows[row]))};
            entry.kind = OutlineEntry::Kind::subroutine;
        }
        file_.outline.clear();
        for (auto& [row, entry] : entries)
            file_.outline.push_back(std::move(entry));
    }

    Indexer& indexer_;
    FileFacts& file_;
    const basic::Compilation& compiled_;
    Folds folds_;
    int row_ = 0;
    Token statement_;
    std::vector<int> loops_;
    std::set<const Name*> subroutines_;
    std::set<const Name*> dimensioned_;
    std::vector<bool> followsHeading_;
    bool inHeading_ = false;
    bool inData_ = false;
};

void Indexer::addBasic(const basic::Compilation& compiled, std::string_view text) {
    BasicFile(*this, addFile(compiled.file, {Language::basic}, text), compiled).read();
}

}  // namespace dai::editor
