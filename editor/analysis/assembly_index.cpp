#include "editor/analysis/indexer.h"

#include "common/files.h"
#include "common/strings.h"

#include <algorithm>

namespace dai::editor {
namespace {

using assembler::canonicalName;
using assembler::Directive;
using NamesByWord = std::unordered_map<std::string, Name*>;

std::optional<Byte> byteAt(const assembler::Assembly& assembly, assembler::BankIndex bank,
                           int address) {
    const auto after = std::ranges::upper_bound(
        assembly.segments, std::pair(bank, address), {},
        [](const assembler::Segment& each) { return std::pair(each.bank, int{each.address}); });
    if (after == assembly.segments.begin() || after[-1].bank != bank ||
        address - after[-1].address >= std::ssize(after[-1].bytes))
        return std::nullopt;
    return after[-1].bytes[address - after[-1].address];
}

void addCode(const assembler::Assembly& assembly, const assembler::MappedLine& line,
             LineCode& code) {
    if (code.size == 0)
        code.address = line.runAddress;
    const bool hasBytes = line.content != assembler::Content::gap && code.known == code.size;
    for (int at = 0; hasBytes && at < line.size && code.known < std::ssize(code.bytes); ++at) {
        if (const auto byte = byteAt(assembly, line.bank, line.address + at))
            code.bytes[code.known++] = *byte;
    }
    code.size += line.size;
    code.states += line.states;
    code.statesIfTaken += std::max(line.states, line.statesIfTaken);
}

void defineAt(Name& name, const FileFacts* file, assembler::Position position) {
    if (name.file || !file || position.line < 1 || position.line > std::ssize(file->rows))
        return;
    std::string_view rest = file->rows[position.line - 1];
    for (int column = 1; column < position.column && !rest.empty(); ++column)
        takeCharacter(rest);
    name.file = file;
    name.offset = rest.data() - file->text.data();
}

}  // namespace

class Indexer::AssemblyFile {
public:
    AssemblyFile(Indexer& indexer, FileFacts& file, NamesByWord& symbols, NamesByWord& macros)
        : indexer_(indexer), file_(file), symbols_(symbols), macros_(macros),
          folds_(file.rows.size()) {}

    void read() {
        for (const std::string_view line : file_.rows) {
            const Tokens tokens = tokenize(line, file_.syntax);
            if (tokens.empty() || tokens.front().role == Role::comment)
                folds_.setLoose(row_);
            for (std::span rest(tokens); !rest.empty();)
                rest = rest.subspan(take(rest));
            ++row_;
        }
        file_.folds = folds_.levels();
    }

private:
    /// A macro's or a repeat's body, or a branch of an IF.
    struct Block {
        int row = 0;
        bool isBody = false;
        NamesByWord parameters = {};
    };

    /// Returns how many tokens it has dealt with.
    std::size_t take(std::span<const Token> tokens) {
        const Token& token = tokens.front();
        switch (token.role) {
        case Role::label: takeLabel(token, tokens.subspan(1)); break;
        case Role::directive:
            if (!useKnown(token, macros_))
                return directive(tokens);
            break;
        case Role::statement: useKnown(token, macros_) || useKnown(token, {}); break;
        case Role::macro:
            if (!useKnown(token, macros_))
                note(token, symbol(token));
            break;
        case Role::name: note(token, symbol(token)); break;
        case Role::operatorWord: useKnown(token, symbols_); break;
        case Role::registerName: useKnown(token, {}); break;
        default: break;
        }
        return 1;
    }

    Name* parameter(const std::string& word) {
        for (auto block = blocks_.rbegin(); block != blocks_.rend(); ++block) {
            if (const auto found = block->parameters.find(word); found != block->parameters.end())
                return found->second;
        }
        return nullptr;
    }

    bool useKnown(const Token& token, const NamesByWord& names) {
        if (names.empty() && bodies_ == 0)
            return false;
        const std::string word = canonicalName(token.text);
        const auto found = names.find(word);
        Name* name = found != names.end() ? found->second : parameter(word);
        if (name)
            note(token, *name);
        return name != nullptr;
    }

    Name& symbol(const Token& token) {
        if (Name* name = parameter(canonicalName(token.text)))
            return *name;
        const std::string spelling =
            std::string(token.text.starts_with('.') ? scope_ : "").append(token.text);
        const std::string word = canonicalName(spelling);
        Name*& name = symbols_[word];
        if (!name)
            name = &indexer_.name(NameKind::symbol, file_.path + '\n' + word, spelling);
        return *name;
    }

    void note(const Token& token, const Name& name) {
        const std::size_t start = file_.startOf(row_);
        file_.occurrences.push_back({&name, start + token.begin, start + token.end()});
    }

    void define(const Token& token, Name& name) {
        note(token, name);
        if (name.file)
            return;
        name.file = &file_;
        name.offset = file_.occurrences.back().begin;
    }

    void takeLabel(const Token& token, std::span<const Token> rest) {
        const auto next =
            std::ranges::find_if(rest, [](const Token& each) { return !each.isMark(':'); });
        const Directive directive = next == rest.end()  ? Directive::none
                                    : next->text == "=" ? Directive::equate
                                                        : next->directive();
        // The tokenizer knows no macros, and takes a call in the first column for a label.
        if (next == rest.begin() && directive == Directive::none &&
            macros_.contains(canonicalName(token.text)) && useKnown(token, macros_))
            return;
        using enum OutlineEntry::Kind;
        const auto kind = directive == Directive::macro       ? macro
                          : assembler::definesName(directive) ? constant
                          : token.text.starts_with('.')       ? localLabel
                                                              : label;
        if (kind != macro || !useKnown(token, macros_))
            define(token, symbol(token));
        if (bodies_ > 0)
            return;
        file_.outline.push_back({kind, row_, std::string(token.text)});
        if (kind == label) {
            scope_ = token.text;
            folds_.addSection(row_);
        }
    }

    std::size_t directive(std::span<const Token> tokens) {
        const Directive directive = tokens.front().directive();
        const auto last = std::ranges::find_if(tokens.subspan(1), [](const Token& token) {
            return token.role == Role::comment || token.role == Role::label || token.isOperation();
        });
        const std::span operands(tokens.begin() + 1, last);
        if (directive == Directive::otherwise || directive == Directive::endIf ||
            directive == Directive::endMacro)
            closeBlock(directive == Directive::otherwise ? row_ - 1 : row_);
        if (assembler::opensConditional(directive) || directive == Directive::otherwise)
            blocks_.push_back({row_});
        if (assembler::opensBody(directive)) {
            blocks_.push_back({row_, true});
            ++bodies_;
        }
        switch (directive) {
        case Directive::include:
        case Directive::macroLibrary: include(directive, operands); return 1 + operands.size();
        case Directive::includeBinary:
        case Directive::ignored: return 1 + operands.size();
        case Directive::macro:
        case Directive::local: return 1 + addParameters(operands);
        case Directive::repeatItems:
        case Directive::repeatCharacters:
            return 1 + addParameters(operands.first(operands.empty() ? 0 : 1));
        case Directive::define:
            if (operands.empty())
                return 1;
            define(operands.front(), symbol(operands.front()));
            return 2;
        default: return 1;
        }
    }

    void closeBlock(int last) {
        if (blocks_.empty())
            return;
        folds_.addBlock(blocks_.back().row, last);
        bodies_ -= blocks_.back().isBody ? 1 : 0;
        blocks_.pop_back();
    }

    std::size_t addParameters(std::span<const Token> operands) {
        const auto body = std::ranges::find(blocks_.rbegin(), blocks_.rend(), true, &Block::isBody);
        for (const Token& token : operands) {
            if (body == blocks_.rend() || token.role == Role::mark)
                continue;
            const std::string word = canonicalName(token.text);
            Name& name =
                indexer_.name(NameKind::parameter,
                              file_.path + '\n' + std::to_string(body->row) + word, token.text);
            body->parameters[word] = &name;
            define(token, name);
        }
        return operands.size();
    }

    void include(Directive directive, std::span<const Token> operands) {
        if (operands.empty())
            return;
        const std::size_t begin = operands.front().begin;
        const Token whole{Role::string, begin,
                          file_.rows[row_].substr(begin, operands.back().end() - begin)};
        std::string written(whole.text);
        if (written.size() > 2 && std::string_view("\"'<").find(written[0]) != std::string::npos)
            written = written.substr(1, written.size() - 2);
        if (directive == Directive::macroLibrary && extensionOf(written).empty())
            written += ".LIB";
        note(whole, indexer_.fileName(file_.path, written));
    }

    Indexer& indexer_;
    FileFacts& file_;
    NamesByWord& symbols_;
    NamesByWord& macros_;
    Folds folds_;
    std::vector<Block> blocks_;
    int bodies_ = 0;
    int row_ = 0;
    std::string_view scope_;
};

void Indexer::addAssembly(const assembler::Assembly& assembly, const TextOf& textOf) {
    // A file that an earlier assembly has included too is not read again.
    std::vector<FileFacts*> files;
    const std::size_t known = files_.size();
    for (const assembler::SourceFile& file : assembly.files) {
        const auto found = std::ranges::find(files_, file.path, &FileFacts::path);
        files.push_back(
            found != files_.end()
                ? &*found
                : &addFile(file.path, {Language::assembly, file.dialect}, textOf(file)));
    }

    NamesByWord& symbols = symbols_.emplace_back();
    NamesByWord macros;
    const auto add = [&](NameKind kind, const auto& defined, NamesByWord& table) -> Name& {
        const std::string word = canonicalName(defined.name);
        const FileFacts* file = files[defined.definition.file];
        Name& added =
            name(kind, file->path + (kind == NameKind::macro ? "\n\n" : "\n") + word, defined.name);
        defineAt(added, file, defined.definition);
        return *(table[word] = &added);
    };
    for (const assembler::Symbol& symbol : assembly.symbols)
        add(NameKind::symbol, symbol, symbols).symbol = &symbol;
    for (const assembler::MacroDefinition& macro : assembly.macros)
        add(NameKind::macro, macro, macros).macro = &macro;

    for (std::size_t index = known; index < files_.size(); ++index)
        files_[index].code.resize(files_[index].rows.size());
    for (const assembler::MappedLine& line : assembly.lines) {
        FileFacts& file = *files[line.file];
        // Only a file that has not been read yet has no folds.
        if (file.folds.empty() && line.line >= 1 && line.line <= std::ssize(file.code))
            addCode(assembly, line, file.code[line.line - 1]);
    }
    for (std::size_t index = known; index < files_.size(); ++index)
        AssemblyFile(*this, files_[index], symbols, macros).read();
}

}  // namespace dai::editor
