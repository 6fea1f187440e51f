#pragma once

#include "editor/analysis/tokens.h"

#include <QColor>
#include <QObject>

#include <map>

namespace dai::editor {

class SourceEditor;
struct Colours;

/// Scintilla's style numbers.
enum class Style : char {
    plain,
    keyword,
    function,
    directive,
    label,
    number,
    string,
    comment,
    swatchRoom
};

[[nodiscard]] Style styleOf(Role role);
/// Of the styles that have a colour of their own.
[[nodiscard]] std::map<Style, QColor> styleColours(const Colours& colours);

/// Colours an editor's lines as they come into view, with the languages' own tokenizers.
class Highlighter final : public QObject {
public:
    explicit Highlighter(SourceEditor& editor);

    void setColours(const Colours& colours);

private:
    void styleUpTo(int position);

    SourceEditor& editor_;
};

}  // namespace dai::editor
