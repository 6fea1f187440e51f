#include "basic/source.h"

#include "basic/checked_line.h"
#include "basic/traps.h"
#include "common/strings.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace dai::basic {
namespace {

/// Failing to encode a line is slow.
constexpr int mostOutputLinesTried = 10'000;

/// The line above the first prompt, such as `BASIC V1.1`.
bool isBanner(std::string_view words) {
    return words.find("BASIC") != std::string_view::npos &&
           words.find_first_of("\"=:") == std::string_view::npos;
}

class Compiler {
public:
    Compiler(const std::string& file, const LabelLookup& labels)
        : labels_(labels), findings_(file) {
        program_.file = file;
    }

    Compilation run(std::string_view text) {
        SourceLines source(text);
        for (auto line = source.next(); line && !findings_.overwhelmed(); line = source.next()) {
            take(std::move(*line));
            atStart_ = false;
        }
        layOutCode();
        checkProgram(lines_, findings_);
        checkMemory(lines_, program_, findings_);
        checkPortability(lines_, findings_);
        program_.imp = state_.imp;
        program_.diagnostics = findings_.take();
        return std::move(program_);
    }

private:
    /// What a copy of the screen holds, after a prompted command, up to the next prompt.
    enum class Copied { nothing, listing, output };

    void take(SourceLine line) {
        if (line.prompted)
            copied_ = Copied::nothing;
        if (line.tooLong)
            findings_.add(
                Severity::error, line, {},
                fmt::format("this line is longer than the limit of {} bytes", longestRow));
        else if (line.isNumbered())
            numbered(std::move(line));
        else if (copied_ != Copied::output && !trimmed(line.text()).empty())
            unnumbered(line);
    }

    void numbered(SourceLine source) {
        // A program's output can begin with digits too, but then it is no statement.
        if (copied_ == Copied::output && outputLinesTried_ >= mostOutputLinesTried)
            return;
        const std::size_t symbolCount = state_.symbols().size();
        const bool integerWanted = state_.integerWanted;
        CheckedLine line{std::move(source), {}};
        line.encoded = encodeSourceLine(line.source.text(), state_, labels_);
        const EncodedLine& encoded = line.encoded;
        if (copied_ == Copied::output && (encoded.fault || encoded.code.empty())) {
            ++outputLinesTried_;
            state_.keepSymbols(symbolCount);
            state_.integerWanted = integerWanted;
            return;
        }

        reportFault(line.source, encoded);
        if (!encoded.number)
            return;
        const LineNumber number = *encoded.number;
        const Extent digits = encoded.mentions.front().extent;
        const bool deletes = encoded.code.empty() && !encoded.fault;
        const auto older = lines_.find(number);
        if (older != lines_.end() && copied_ != Copied::listing) {
            findings_.warn(
                line.source, digits,
                fmt::format("line number {} is repeated: this {} the one in line {} of the file",
                            number, deletes ? "deletes" : "replaces",
                            older->second.source.rows.front().line));
        }
        line.encoded.code.shrink_to_fit();
        line.encoded.origins.shrink_to_fit();
        if (deletes)
            lines_.erase(number);
        else
            lines_.insert_or_assign(number, std::move(line));
    }

    void unnumbered(const SourceLine& line) {
        const Extent content = line.content();
        if (const std::optional<UsedFile> used = usedFileOf(line)) {
            if (used->name.empty())
                findings_.add(Severity::error, line, content, "USE needs a file's name in quotes");
            return;
        }

        const std::string words = toUpper(line.text(content));
        const StatementForm* form = statementAtStart(words);
        switch (form != nullptr && !nameTakenForKeyword(words) ? form->token : Token::assign) {
        case Token::rem: return;
        case Token::imp:
        case Token::clear:
        case Token::newProgram:
        case Token::list:
        case Token::run: return command(line, form->token);
        default: break;
        }
        if (line.prompted) {
            findings_.warn(line, content, "this direct command is not part of the program");
            copied_ = Copied::output;
        } else if (!atStart_ || !isBanner(words)) {
            findings_.add(Severity::error, line, content,
                          "this line has no number; only IMP, USE, CLEAR and REM do without");
        }
    }

    void command(const SourceLine& line, Token token) {
        const EncodedLine encoded = encodeSourceLine(line.text(), state_, labels_);
        reportFault(line, encoded);
        if (encoded.fault)
            return;
        for (const Statement& statement : decodeLine(encoded.code, state_.symbols()).statements)
            obey(line, statement);
        if (token == Token::newProgram)
            state_.keepSymbols(0);
        if (line.prompted && token == Token::run)
            copied_ = Copied::output;
        if (line.prompted && token == Token::list)
            copied_ = Copied::listing;
    }

    void obey(const SourceLine& line, const Statement& statement) {
        const std::string_view word = statement.form->keyword.name;
        if (word == "CLEAR") {
            const Node& size = statement.parts.front();
            if (size.kind == NodeKind::number && size.value >= smallestHeap &&
                size.value <= largestHeap) {
                program_.heapSize = static_cast<Word>(size.value);
                return;
            }
            findings_.add(Severity::error, line, line.content(),
                          "without a line number, CLEAR needs a plain number from 4 to 32767");
        } else if (word == "NEW") {
            if (!lines_.empty())
                findings_.warn(line, line.content(), "NEW erases the lines above it");
            lines_.clear();
        } else if (word != "IMP" && word != "LIST" && word != "RUN") {
            findings_.warn(line, line.content(),
                           "only IMP and CLEAR take effect in a line with no number");
        }
    }

    void reportFault(const SourceLine& line, const EncodedLine& encoded) {
        const std::size_t readUpTo =
            encoded.fault ? encoded.fault->culprit.begin + 1 : line.text().size() + 1;
        for (const Substitution& folded : line.folded.substitutions) {
            if (folded.index >= readUpTo)
                break;
            if (!reportSubstitution(line, encoded, folded))
                return;
        }
        if (!encoded.fault)
            return;
        const EntryFault fault = explained(*encoded.fault, line.text());
        const std::string_view message = trimmed(messageOf(fault.error));
        findings_.add(
            Severity::error, line, fault.culprit,
            fmt::format("{}{}{}", message, message.empty() ? "" : ": ", fault.explanation));
    }

    /// Returns false if it is an error.
    bool reportSubstitution(const SourceLine& line, const EncodedLine& encoded,
                            const Substitution& folded) {
        const Extent place{folded.index, folded.index};
        const auto text = std::ranges::find_if(encoded.texts, [&](const EncodedText& each) {
            return each.extent.begin <= folded.index && folded.index <= each.extent.end;
        });
        const std::string lacks = fmt::format("the DAI has no '{}'", folded.original);
        if (text == encoded.texts.end()) {
            findings_.add(Severity::error, line, place,
                          lacks + "; it can only be in a string, REM or DATA");
            return false;
        }
        if (text->kind != TextKind::comment) {
            findings_.warn(line, place,
                           folded.became.empty()
                               ? lacks + ", so it was left out"
                               : fmt::format("{}, so it became '{}'", lacks, folded.became));
        }
        return true;
    }

    void layOutCode() {
        Bytes& code = program_.image.code;
        code.clear();
        for (auto& [number, line] : lines_) {
            const EncodedLine& encoded = line.encoded;
            for (const Mention& mention : encoded.mentions) {
                program_.references.push_back(
                    {mention.kind, mention.name, line.source.spanOf(mention.extent)});
            }
            if (encoded.fault)
                continue;
            for (const auto& [offset, extent] : encoded.statements) {
                const Extent inner{extent.begin,
                                   extent.begin + trimmed(line.source.text(extent)).size()};
                program_.statements.push_back(
                    {code.size() + lineHeaderSize + offset, number, line.source.spanOf(inner)});
            }
            appendLine(code, number, encoded.code);
            line.decoded = decodeLine(encoded.code, state_.symbols());
        }
        code.push_back(0);
        program_.image.symbols = writeSymbols(state_.symbols());
        std::ranges::sort(program_.references, {}, [](const Reference& reference) {
            return std::pair(reference.span.line, reference.span.column);
        });
    }

    const LabelLookup& labels_;
    Findings findings_;
    EncoderState state_;
    CheckedLines lines_;
    Compilation program_;
    Copied copied_ = Copied::nothing;
    int outputLinesTried_ = 0;
    bool atStart_ = true;
};

}  // namespace

const StatementPlace* Compilation::statementAt(std::size_t offset) const {
    if (statements.empty() || offset + 1 >= image.code.size())
        return nullptr;
    const auto next = std::ranges::upper_bound(statements, offset, {}, &StatementPlace::offset);
    if (next == statements.begin())
        return &*next;
    const bool inNextHeader = next != statements.end() && offset + lineHeaderSize >= next->offset &&
                              next->lineNumber != std::prev(next)->lineNumber;
    return inNextHeader ? &*next : &*std::prev(next);
}

Compilation compile(std::string_view text, const std::string& file, const LabelLookup& labels) {
    return Compiler(file, labels).run(text);
}

std::vector<UsedFile> usedFiles(std::string_view text) {
    std::vector<UsedFile> files;
    std::set<std::string> names;
    SourceLines source(text);
    while (const std::optional<SourceLine> line = source.next()) {
        std::optional<UsedFile> used = usedFileOf(*line);
        if (used && !used->name.empty() && names.insert(used->name).second)
            files.push_back(std::move(*used));
    }
    return files;
}

}  // namespace dai::basic
