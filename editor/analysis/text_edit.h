#pragma once

#include <span>
#include <string>

namespace dai::editor {

/// New text for the bytes from `begin` up to `end`. Lists of these are in order and do not overlap.
struct TextEdit {
    std::size_t begin = 0;
    std::size_t end = 0;
    std::string text = {};
};

[[nodiscard]] inline std::string edited(std::string_view text, std::span<const TextEdit> edits) {
    std::string result;
    std::size_t copied = 0;
    for (const TextEdit& edit : edits) {
        result.append(text.substr(copied, edit.begin - copied)).append(edit.text);
        copied = edit.end;
    }
    return result.append(text.substr(copied));
}

}  // namespace dai::editor
