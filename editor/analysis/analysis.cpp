#include "editor/analysis/analysis.h"

#include "common/error.h"
#include "common/strings.h"
#include "editor/analysis/indexer.h"

#include <algorithm>

namespace dai::editor {
namespace {

std::optional<std::string> tryReading(const SourceReader& reader, const std::string& path) {
    try {
        return reader(path);
    } catch (const Error&) {
        return std::nullopt;
    }
}

}  // namespace

int FileFacts::rowOf(std::size_t offset) const {
    const auto after = std::ranges::upper_bound(rows, text.data() + offset, {},
                                                [](std::string_view row) { return row.data(); });
    return static_cast<int>(after - rows.begin()) - 1;
}

Location FileFacts::locate(std::size_t offset) const {
    const int row = rowOf(offset);
    return {path, row + 1, countCharacters(rows[row].substr(0, offset - startOf(row))) + 1};
}

const Occurrence* FileFacts::occurrenceAt(std::size_t offset) const {
    // The braces of a {label} count as part of it.
    if (offset > 0 && offset <= text.size() && text[offset - 1] == '}')
        --offset;
    else if (offset < text.size() && text[offset] == '{')
        ++offset;
    const auto after = std::ranges::upper_bound(occurrences, offset, {}, &Occurrence::begin);
    return after != occurrences.begin() && offset <= after[-1].end ? &after[-1] : nullptr;
}

Analysis::Analysis(program::Source source, const SourceReader& reader)
    : source_(std::move(source)) {
    const auto recording = [&](const std::string& path) {
        std::optional<std::string>& input = inputs_[path];
        if (!input)
            input = reader(path);
        return *input;
    };
    program_ = program::build({source_}, {.reader = recording}, program::Purpose::keep);

    Indexer indexer(files_, names_);
    for (const assembler::Assembly& assembly : program_.assemblies) {
        // The assembler's own copy may have had its punctuation made plain.
        indexer.addAssembly(assembly, [this](const assembler::SourceFile& file) {
            const auto input = inputs_.find(file.path);
            return std::string_view{input != inputs_.end() && input->second ? *input->second
                                                                            : file.text};
        });
    }
    if (program_.basic)
        indexer.addBasic(*program_.basic, inputs_.at(source_.path).value());
}

Analysis::Analysis(const assembler::Assembly& assembly)
    : source_{assembly.files.front().path, Language::assembly} {
    Indexer(files_, names_)
        .addAssembly(program_.assemblies.emplace_back(assembly),
                     [](const assembler::SourceFile& file) { return std::string_view{file.text}; });
}

const FileFacts* Analysis::file(const std::string& path) const {
    const auto found = std::ranges::find(files_, path, &FileFacts::path);
    return found == files_.end() ? nullptr : &*found;
}

bool Analysis::isCurrent(const SourceReader& reader) const {
    return std::ranges::all_of(inputs_, [&](const auto& input) {
        return tryReading(reader, input.first) == input.second;
    });
}

program::Program Analysis::rebuilt(const std::map<std::string, std::string>& texts) const {
    const auto reader = [&](const std::string& path) {
        if (const auto changed = texts.find(path); changed != texts.end())
            return changed->second;
        const auto input = inputs_.find(path);
        return input != inputs_.end() && input->second ? *input->second : readSource(path);
    };
    return program::build({source_}, {.reader = reader}, program::Purpose::keep);
}

}  // namespace dai::editor
