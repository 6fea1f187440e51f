#include "program/program.h"

#include "basic/keywords.h"
#include "common/error.h"
#include "common/files.h"
#include "common/strings.h"
#include "program/layout.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace dai::program {
namespace {

constexpr std::size_t mostUsedFiles = 64;

/// Whether a line is numbered and goes on as only BASIC would. Assembly can be numbered too.
bool looksLikeBasic(std::string_view line) {
    const std::string words = toUpper(trimmed(line.substr(0, basic::longestTypedLine)));
    const std::size_t start = words.starts_with('*') ? 1 : 0;
    const std::size_t body = words.find_first_not_of("0123456789 \t", start);
    if (body == std::string::npos || !isDigit(words[start]))
        return words.starts_with("USE \"") || words.starts_with("IMP ");
    const std::string_view statement = std::string_view{words}.substr(body);
    return statement.starts_with('?') || basic::statementAtStart(statement) != nullptr ||
           statement.find('=') < statement.find_first_of(";'");
}

class Builder {
public:
    Builder(assembler::Options options, Purpose purpose)
        : options_(std::move(options)), purpose_(purpose) {
        options_.reader = assembler::limitedInTotal(options_.reader);
    }

    Program run(const std::vector<Source>& sources) {
        for (const Source& source : sources)
            take(source);
        if (basicPath_)
            compileBasic();
        checkLayout();
        return std::move(program_);
    }

private:
    void report(Diagnostic diagnostic) { program_.diagnostics.push_back(std::move(diagnostic)); }

    void reportAll(const Diagnostics& diagnostics) {
        program_.diagnostics.insert(program_.diagnostics.end(), diagnostics.begin(),
                                    diagnostics.end());
    }

    void take(const Source& source) {
        try {
            std::string text = options_.reader(source.path);
            const Language language =
                source.language ? *source.language : languageOf(source.path, text);
            if (language == Language::assembly)
                return assemble(source.path, std::move(text));
            if (basicPath_)
                throw Error(source.path,
                            "only one BASIC file can run, and " + *basicPath_ + " is one");
            basicPath_ = source.path;
            basicText_ = std::move(text);
        } catch (const Error& error) {
            report(error.diagnostic());
        }
    }

    void assemble(const std::string& path, std::string text) {
        const auto isSame = [&path](const std::string& other) {
            std::error_code unknown;
            return path == other ||
                   std::filesystem::equivalent(toPath(path), toPath(other), unknown);
        };
        if (std::ranges::any_of(assembledPaths_, isSame))
            return;
        assembledPaths_.push_back(path);

        // The line map is what tells of DS at the end of the code.
        options_.crossReference = true;
        const assembler::Assembly& assembly =
            program_.assemblies.emplace_back(assembler::assemble(std::move(text), path, options_));
        reportAll(assembly.diagnostics);
        if (!program_.load.entry)
            program_.load.entry = assembly.entry;
        for (const Block& block : blocksOf(assembly)) {
            if (block.address <= options_.origin && options_.origin < block.end())
                options_.origin = static_cast<Address>(block.end());
            program_.load.blocks.push_back(block);
            owners_.push_back(program_.assemblies.size() - 1);
        }
    }

    void reportAt(const basic::UsedFile& used, const std::string& message) {
        report({Severity::error,
                {*basicPath_, used.span.line, used.span.column},
                message,
                used.span.length});
    }

    void use(const basic::UsedFile& used) {
        const std::string path = resolveBeside(*basicPath_, used.name);
        try {
            assemble(path, options_.reader(path));
        } catch (const Error& error) {
            reportAt(used, fmt::format("cannot use {}: {}", path, error.diagnostic().message));
        }
    }

    void compileBasic() {
        const std::vector<basic::UsedFile> used = basic::usedFiles(basicText_);
        for (std::size_t index = 0; index < std::min(used.size(), mostUsedFiles); ++index)
            use(used[index]);
        if (used.size() > mostUsedFiles)
            reportAt(used[mostUsedFiles], fmt::format("the limit is {} USE lines", mostUsedFiles));

        // A label may be missing only because its source could not be assembled.
        const bool labelsAreSure = program_.succeeded();
        basic::LabelLookup lookUp;
        if (!program_.assemblies.empty() || !used.empty()) {
            lookUp = [this, labelsAreSure](std::string_view name) {
                const std::optional<Word> value = bind(name);
                return labelsAreSure ? value : value.value_or(1);
            };
        }
        const basic::Compilation& compiled =
            program_.basic.emplace(basic::compile(basicText_, *basicPath_, lookUp));
        reportAll(compiled.diagnostics);
        program_.load.basic = loadOf(compiled);
        for (std::set<std::string> seen; const basic::Reference& reference : compiled.references) {
            if (reference.kind == basic::ReferenceKind::label && seen.insert(reference.name).second)
                checkIsUnique(reference);
        }
    }

    void checkIsUnique(const basic::Reference& label) {
        const assembler::Symbol* taken = program_.findLabel(label.name);
        for (std::size_t index = 0; index < program_.assemblies.size(); ++index) {
            const assembler::Symbol* other = program_.assemblies[index].findSymbol(label.name);
            if (other && other->value != taken->value) {
                return report({Severity::warning,
                               {*basicPath_, label.span.line, label.span.column},
                               fmt::format("{} defines {} too; the first source's is taken",
                                           assembledPaths_[index], label.name),
                               label.span.length});
            }
        }
    }

    std::optional<Word> bind(std::string_view name) {
        const std::string canonical = assembler::canonicalName(name);
        const auto bound = std::ranges::find(program_.labels, canonical, &BoundLabel::name);
        if (bound != program_.labels.end())
            return bound->value;
        const assembler::Symbol* symbol = program_.findLabel(name);
        if (symbol == nullptr)
            return std::nullopt;
        program_.labels.push_back({canonical, symbol->value});
        return symbol->value;
    }

    void reportAt(std::size_t block, const PlaceProblem& problem) {
        const assembler::Assembly& assembly = program_.assemblies[owners_[block]];
        const auto address =
            static_cast<Address>(program_.load.blocks[block].address + problem.offset);
        Location location{assembledPaths_[owners_[block]], 1, 1};
        if (const assembler::MappedLine* line = assembly.lineAt(address))
            location = assembly.locate({line->file, line->line, 1});
        const bool isLoaded = purpose_ == Purpose::load || program_.basic;
        report({isLoaded ? problem.severity : Severity::warning, location, problem.message});
    }

    void checkLayout() {
        const Load& load = program_.load;
        const BasicLoad basicLoad = load.basic.value_or(BasicLoad{});
        for (std::size_t index = 0; index < load.blocks.size(); ++index) {
            const Block& block = load.blocks[index];
            if (const std::optional<PlaceProblem> problem =
                    checkPlace(block, basicLoad.largestMode))
                reportAt(index, *problem);
            for (std::size_t other = 0; owners_[other] != owners_[index]; ++other) {
                if (!overlap(block, load.blocks[other]))
                    continue;
                const std::size_t first = std::max(block.address, load.blocks[other].address);
                reportAt(index, {Severity::error, first - block.address,
                                 fmt::format("the code at #{:04X} overlaps that of {}", first,
                                             assembledPaths_[owners_[other]])});
            }
        }

        const std::optional<PlaceProblem> problem = checkRoom(load.blocks, basicLoad);
        if (problem && program_.basic) {
            const basic::StatementPlace* place = program_.basic->statementAt(problem->offset);
            const basic::Span span = place != nullptr ? place->span : basic::Span{1, 1, 1};
            report({problem->severity,
                    {*basicPath_, span.line, span.column},
                    problem->message,
                    span.length});
        } else if (problem) {
            reportAt(0, *problem);
        }
    }

    assembler::Options options_;
    Purpose purpose_;
    Program program_;
    std::optional<std::string> basicPath_;
    std::string basicText_;
    std::vector<std::string> assembledPaths_;
    std::vector<std::size_t> owners_;  ///< For each block, the index of its assembly.
};

}  // namespace

Language languageOf(std::string_view path, std::string_view text) {
    const std::string extension = extensionOf(path);
    if (extension == ".bas")
        return Language::basic;
    for (const char* known : {".asm", ".a80", ".s", ".inc", ".mac", ".lib", ".8080", ".z80"}) {
        if (extension == known)
            return Language::assembly;
    }
    constexpr std::size_t sampleSize = 4096;
    std::vector<std::string_view> lines = splitLines(text.substr(0, sampleSize));
    std::erase_if(lines, [](std::string_view line) { return trimmed(line).empty(); });
    const auto basicLines = static_cast<std::size_t>(std::ranges::count_if(lines, looksLikeBasic));
    return basicLines * 3 >= lines.size() ? Language::basic : Language::assembly;
}

const assembler::Symbol* Program::findLabel(std::string_view name) const {
    for (const assembler::Assembly& assembly : assemblies) {
        if (const assembler::Symbol* symbol = assembly.findSymbol(name))
            return symbol;
    }
    return nullptr;
}

std::vector<Block> blocksOf(const assembler::Assembly& assembly) {
    std::vector<Block> pieces;
    for (const assembler::Segment& segment : assembly.segments)
        pieces.push_back({segment.address, segment.bytes});
    for (const assembler::MappedLine& line : assembly.lines) {
        if (line.content == assembler::Content::gap && line.size > 0)
            pieces.push_back({line.address, {}, static_cast<std::size_t>(line.size)});
    }
    std::ranges::stable_sort(pieces, {}, &Block::address);

    std::vector<Block> blocks;
    for (Block& piece : pieces) {
        if (piece.bytes.empty() && !blocks.empty() && blocks.back().end() == piece.address)
            blocks.back().workspace += piece.workspace;
        else
            blocks.push_back(std::move(piece));
    }
    return blocks;
}

BasicLoad loadOf(const basic::Compilation& compiled) {
    return {compiled.image, compiled.imp, compiled.heapSize, compiled.largestHeapSize,
            compiled.largestMode};
}

Program build(const std::vector<Source>& sources, const assembler::Options& options,
              Purpose purpose) {
    return Builder(options, purpose).run(sources);
}

}  // namespace dai::program
