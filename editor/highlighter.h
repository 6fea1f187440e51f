#pragma once

#include "editor/language.h"

#include <QObject>

class QsciScintilla;

namespace dai::editor {

struct Colours;

/// Scintilla's style numbers.
enum class Style : char { plain, keyword, function, directive, label, number, string, comment };

/// Colours an editor's lines as they come into view, with the languages' own tokenizers.
class Highlighter final : public QObject {
public:
    Highlighter(QsciScintilla& editor, Language language);

    void setLanguage(Language language);
    void setColours(const Colours& colours);

private:
    void styleUpTo(int position);

    QsciScintilla& editor_;
    Language language_;
};

}  // namespace dai::editor
