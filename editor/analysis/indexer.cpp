#include "editor/analysis/indexer.h"

#include "assembler/dai_include.h"
#include "common/strings.h"

#include <algorithm>

namespace dai::editor {

FileFacts& Indexer::addFile(const std::string& path, Syntax syntax, std::string_view text) {
    return files_.emplace_back(FileFacts{path, syntax, text, split(text, '\n')});
}

Name& Indexer::name(NameKind kind, std::string key, std::string_view spelling) {
    Name*& known = byKey_[key];
    if (!known)
        known = &names_.emplace_back(Name{kind, std::move(key), std::string(spelling)});
    return *known;
}

Name& Indexer::fileName(const std::string& from, std::string_view written) {
    const auto find = [this](std::string_view path) -> const FileFacts* {
        const auto found = std::ranges::find(files_, path, &FileFacts::path);
        return found == files_.end() ? nullptr : &*found;
    };
    const std::string path = resolveBeside(from, written);
    const FileFacts* file = find(path);
    if (!file && toLower(written) == assembler::builtInIncludeName)
        file = find(assembler::builtInIncludePath);
    Name& found = name(NameKind::file, file ? file->path : path, file ? file->path : path);
    found.file = file;
    return found;
}

void Folds::addBlock(int first, int last) {
    if (last > first)
        blocks_.emplace_back(first, last);
}

void Folds::closeSections() {
    std::ranges::sort(blocks_);
    const std::vector<std::pair<int, int>> blocks = blocks_;
    struct Open {
        int last;
        std::optional<int> section = {};
    };
    const int rows = static_cast<int>(loose_.size());
    std::vector<Open> open{{rows}};
    const auto closeBefore = [&](int row) {
        if (const auto first = open.back().section) {
            int last = row - 1;
            while (last > *first && loose_[last])
                --last;
            addBlock(*first, last);
        }
    };
    auto block = blocks.begin();
    auto section = sections_.begin();
    for (int row = 0; row <= rows; ++row) {
        for (; !open.empty() && open.back().last <= row; open.pop_back())
            closeBefore(row);
        for (; section != sections_.end() && *section == row; ++section) {
            closeBefore(row);
            open.back().section = row;
        }
        for (; block != blocks.end() && block->first == row; ++block)
            open.push_back({block->second});
    }
}

std::vector<FoldLevel> Folds::levels() {
    closeSections();
    std::vector<FoldLevel> levels(loose_.size() + 1);
    for (const auto& [first, last] : blocks_) {
        levels[first].header = true;
        ++levels[first + 1].depth;
        --levels[last + 1].depth;
    }
    for (std::size_t row = 1; row < levels.size(); ++row)
        levels[row].depth += levels[row - 1].depth;
    levels.pop_back();
    return levels;
}

}  // namespace dai::editor
