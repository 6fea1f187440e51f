#include "editor/analysis/references.h"

#include "common/strings.h"
#include "editor/analysis/tokens.h"

#include <algorithm>
#include <set>

namespace dai::editor {
namespace {

using Refusal = Renaming::Refusal;

constexpr std::string_view notInVariableNames = "!%$(";

bool isWellFormed(const Name& name, const std::string& wanted) {
    if (name.kind == NameKind::variable) {
        return !wanted.empty() && isLetter(wanted.front()) &&
               std::ranges::all_of(wanted, [](char c) { return isLetter(c) || isDigit(c); });
    }
    const std::string line = " DW " + wanted;
    const Tokens tokens = tokenize(line, {Language::assembly});
    return tokens.size() == 2 && tokens[1].text == wanted &&
           (tokens[1].role == Role::name || tokens[1].role == Role::operatorWord);
}

std::string renamedVariable(const Name& name, std::string_view written, const std::string& wanted,
                            const basic::ImpState& imp) {
    if (notInVariableNames.find(written.back()) != std::string_view::npos)
        return wanted + written.back();
    // The type must stay, though the first letter no longer implies it.
    const basic::Type type = imp.of(name.spelling.front());
    return type == imp.of(toUpper(wanted.front())) ? wanted : wanted + basic::suffixOf(type);
}

/// `outer.local` holds two names, of which only one is an occurrence.
void renameAsScope(const Name& name, const std::string& wanted, const FileFacts& file,
                   std::vector<TextEdit>& edits) {
    const std::string prefix = toUpper(name.spelling) + '.';
    for (const Occurrence& each : file.occurrences) {
        const Name& local = *each.name;
        if (local.file && local.file->text.substr(local.offset).starts_with('.') &&
            toUpper(file.text.substr(each.begin, prefix.size())) == prefix)
            edits.push_back({each.begin, each.begin + name.spelling.size(), wanted});
    }
}

/// Adds edits to the blanks between columns, so that what follows a renamed word stays in place.
std::vector<TextEdit> keepingColumns(const FileFacts& file, const std::vector<TextEdit>& edits) {
    std::vector<TextEdit> result;
    for (auto edit = edits.begin(); edit != edits.end();) {
        const int row = file.rowOf(edit->begin);
        const std::size_t start = file.startOf(row);
        const auto rowEnd = std::find_if(edit, edits.end(), [&](const TextEdit& each) {
            return each.begin > start + file.rows[row].size();
        });
        std::ptrdiff_t shift = 0;
        std::size_t gapBegin = start;
        for (const Token& token : tokenize(file.rows[row], file.syntax)) {
            for (; edit != rowEnd && edit->end <= gapBegin; ++edit) {
                shift +=
                    std::ssize(edit->text) - static_cast<std::ptrdiff_t>(edit->end - edit->begin);
                result.push_back(*edit);
            }
            const std::string_view gap = file.text.substr(gapBegin, start + token.begin - gapBegin);
            if (shift != 0 && gap.size() > 1 && gap.find_first_not_of(' ') == gap.npos) {
                const std::ptrdiff_t width = std::max<std::ptrdiff_t>(std::ssize(gap) - shift, 1);
                result.push_back({gapBegin, gapBegin + gap.size(), std::string(width, ' ')});
                shift += width - std::ssize(gap);
            }
            gapBegin = start + token.end();
        }
        result.insert(result.end(), edit, rowEnd);
        edit = rowEnd;
    }
    return result;
}

std::vector<TextEdit> editsIn(const Analysis& analysis, const FileFacts& file, const Name& name,
                              const std::string& wanted) {
    std::vector<TextEdit> edits;
    const std::size_t ownLength = renamablePart(name).size();
    for (const auto& [used, begin, end] : file.occurrences) {
        if (used->key != name.key)
            continue;
        if (name.kind == NameKind::variable)
            edits.push_back({begin, end,
                             renamedVariable(name, file.text.substr(begin, end - begin), wanted,
                                             analysis.program().basic->imp)});
        else
            edits.push_back(
                {ownLength < name.spelling.size() ? end - ownLength : begin, end, wanted});
    }
    if (name.kind == NameKind::symbol)
        renameAsScope(name, wanted, file, edits);
    std::ranges::sort(edits, {}, &TextEdit::begin);
    return edits;
}

bool isTaken(const Analysis& analysis, const Name& name, const std::string& wanted) {
    std::string spelling = name.spelling;
    const std::string part = renamablePart(name);
    spelling.replace(spelling.rfind(part), part.size(), wanted);
    const std::string canonical = toUpper(spelling);
    return name.kind != NameKind::parameter &&
           std::ranges::any_of(analysis.names(), [&](const Name& other) {
               return other.kind == name.kind && other.key != name.key &&
                      toUpper(other.spelling) == canonical &&
                      (!other.symbol || other.symbol->kind != assembler::SymbolKind::predefined);
           });
}

auto countErrors(const program::Program& built) {
    return std::ranges::count(built.diagnostics, Severity::error, &Diagnostic::severity);
}

/// Names are in the symbol table, so their length moves BASIC's references but not its statements.
bool doTheSame(const program::Program& before, const program::Program& after) {
    const auto shapeOf = [](const program::Program& built) {
        std::vector<std::size_t> shape;
        if (built.basic) {
            shape.push_back(built.basic->image.code.size());
            for (const basic::Symbol& symbol : basic::readSymbols(built.basic->image.symbols))
                shape.push_back(static_cast<std::size_t>(symbol.type));
        }
        return shape;
    };
    return before.load.blocks == after.load.blocks && shapeOf(before) == shapeOf(after);
}

void checkRenamed(const Analysis& analysis, Renaming& plan) {
    std::map<std::string, std::string> texts;
    for (const auto& [path, edits] : plan.edits) {
        if (const FileFacts* file = analysis.file(path))
            texts[path] = edited(file->text, edits);
    }
    if (texts.empty())
        return;
    const program::Program& before = analysis.program();
    const program::Program after = analysis.rebuilt(texts);
    if (countErrors(after) > countErrors(before)) {
        plan.refusal = Refusal::changesProgram;
        for (const Diagnostic& fault : after.diagnostics) {
            if (fault.severity == Severity::error && plan.error.empty() &&
                std::ranges::count(before.diagnostics, fault.message, &Diagnostic::message) == 0)
                plan.error = fault.message;
        }
    } else if (before.succeeded() && !doTheSame(before, after)) {
        plan.refusal = Refusal::changesProgram;
    }
}

}  // namespace

std::vector<Usage> usagesOf(const Name& name, const Analyses& analyses) {
    std::vector<Usage> usages;
    std::set<std::string_view> done;
    for (const AnalysisPointer& analysis : analyses) {
        for (const FileFacts& file : analysis->files()) {
            if (done.contains(file.path))
                continue;
            for (const Occurrence& occurrence : file.occurrences) {
                if (occurrence.name->key != name.key)
                    continue;
                usages.push_back({&file, &occurrence});
                done.insert(file.path);
            }
        }
    }
    return usages;
}

std::string renamablePart(const Name& name) {
    if (name.kind == NameKind::variable)
        return name.spelling.substr(0, name.spelling.find_first_of(notInVariableNames));
    const Occurrence* definition = name.file ? name.file->occurrenceAt(name.offset) : nullptr;
    if (definition && name.file->text[name.offset] == '.' &&
        definition->end - definition->begin <= name.spelling.size())
        return name.spelling.substr(name.spelling.size() - (definition->end - definition->begin));
    return name.spelling;
}

Renaming planRenaming(const Name& name, const std::string& wanted, const Analyses& analyses) {
    if (!isWellFormed(name, wanted))
        return {Refusal::malformed};
    Renaming plan;
    for (const AnalysisPointer& analysis : analyses) {
        if (std::ranges::count(analysis->names(), name.key, &Name::key) == 0)
            continue;
        if (isTaken(*analysis, name, wanted))
            return {Refusal::taken};
        for (const FileFacts& file : analysis->files()) {
            const std::vector<TextEdit> edits = editsIn(*analysis, file, name, wanted);
            if (edits.empty() || plan.edits.contains(file.path))
                continue;
            plan.places += edits.size();
            plan.edits[file.path] = file.syntax.isBasic() ? edits : keepingColumns(file, edits);
        }
    }
    for (const AnalysisPointer& analysis : analyses)
        checkRenamed(*analysis, plan);
    return plan;
}

}  // namespace dai::editor
