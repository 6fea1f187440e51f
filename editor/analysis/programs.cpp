#include "editor/analysis/programs.h"

#include "common/error.h"
#include "common/files.h"
#include "common/strings.h"

#include <algorithm>
#include <set>

namespace dai::editor {
namespace {

constexpr int mostFolderEntries = 500;
constexpr std::uintmax_t largestParent = 1 << 20;
constexpr std::size_t mostParentsTried = 8;

bool mayInclude(const std::string& path, const std::string& stem) {
    try {
        const std::string text = toLower(readSource(path));
        return std::ranges::any_of(splitLines(text), [&](std::string_view line) {
            const std::size_t word = std::min(line.find("include"), line.find("maclib"));
            return word != std::string_view::npos && line.find(stem, word) != std::string::npos;
        });
    } catch (const Error&) {
        return false;
    }
}

/// The sources in the file's folder and the one above that seem to include it.
std::set<std::string> likelyParents(const std::string& path) {
    namespace fs = std::filesystem;
    std::set<std::string> parents;
    const fs::path file = toPath(path);
    if (!file.is_absolute())
        return parents;
    const std::string stem = toLower(fromPath(file.stem()));
    for (const fs::path& folder : {file.parent_path(), file.parent_path().parent_path()}) {
        std::error_code failed;
        fs::directory_iterator entry(folder, failed);
        for (int count = 0; entry != fs::directory_iterator() && count < mostFolderEntries;
             entry.increment(failed), ++count) {
            const std::string other = fromPath(entry->path());
            if (program::languageOf(other, {}) == Language::assembly &&
                entry->is_regular_file(failed) && entry->file_size(failed) <= largestParent &&
                mayInclude(other, stem))
                parents.insert(other);
        }
    }
    return parents;
}

auto errorsIn(const Analysis& analysis, const std::string& path) {
    return std::ranges::count_if(analysis.program().diagnostics, [&](const Diagnostic& found) {
        return found.severity == Severity::error && found.location.file == path;
    });
}

class Gatherer {
public:
    Gatherer(const SourceReader& reader, const Analyses& earlier)
        : reader_(reader), earlier_(earlier) {}

    Analyses run(std::vector<program::Source> open) {
        // Those that are likely to hold others go first, which saves building the others alone.
        std::stable_partition(open.begin(), open.end(), [this](const program::Source& source) {
            return source.language == Language::basic || earlierOf(source);
        });
        for (const program::Source& source : open) {
            if (!analysisOf(result_, source.path))
                add(obtain(source));
        }
        for (const AnalysisPointer& alone : Analyses(result_)) {
            if (!alone->program().basic && std::ranges::count(result_, alone) > 0)
                addClosedParent(alone);
        }
        return std::move(result_);
    }

private:
    [[nodiscard]] AnalysisPointer earlierOf(const program::Source& source) const {
        const auto found = std::ranges::find_if(earlier_, [&](const AnalysisPointer& each) {
            return each->source().path == source.path && each->source().language == source.language;
        });
        return found == earlier_.end() ? nullptr : *found;
    }

    [[nodiscard]] AnalysisPointer obtain(const program::Source& source) const {
        const AnalysisPointer known = earlierOf(source);
        return known && known->isCurrent(reader_) ? known
                                                  : std::make_shared<Analysis>(source, reader_);
    }

    void add(const AnalysisPointer& whole) {
        std::erase_if(result_, [&](const AnalysisPointer& part) {
            return whole->file(part->source().path) != nullptr;
        });
        result_.push_back(whole);
    }

    void addClosedParent(const AnalysisPointer& alone) {
        const std::string& path = alone->source().path;
        AnalysisPointer best = alone;
        std::vector<std::string> tried{path};
        for (std::size_t child = 0; child < tried.size() && errorsIn(*best, path) > 0; ++child) {
            for (const std::string& parent : likelyParents(tried[child])) {
                if (tried.size() > mostParentsTried || std::ranges::count(tried, parent) > 0)
                    continue;
                tried.push_back(parent);
                const AnalysisPointer whole = obtain({parent, Language::assembly});
                if (whole->file(path) && errorsIn(*whole, path) < errorsIn(*best, path))
                    best = whole;
            }
        }
        if (best != alone)
            add(best);
    }

    const SourceReader& reader_;
    const Analyses& earlier_;
    Analyses result_;
};

}  // namespace

AnalysisPointer analysisOf(const Analyses& analyses, const std::string& path) {
    const auto found = std::ranges::find_if(
        analyses, [&](const AnalysisPointer& each) { return each->file(path) != nullptr; });
    return found == analyses.end() ? nullptr : *found;
}

Analyses analyse(const std::vector<program::Source>& open, const SourceReader& reader,
                 const Analyses& earlier) {
    return Gatherer(reader, earlier).run(open);
}

}  // namespace dai::editor
