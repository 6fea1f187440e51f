#include "editor/highlighter.h"

#include "editor/analysis/operands.h"
#include "editor/colours.h"
#include "editor/scintilla.h"
#include "editor/source_editor.h"

namespace dai::editor {

Style styleOf(Role role) {
    switch (role) {
    case Role::lineNumber:
    case Role::lineTarget:
    case Role::label:
    case Role::bracedLabel: return Style::label;
    case Role::statement:
    case Role::operatorWord: return Style::keyword;
    case Role::directive:
    case Role::macro: return Style::directive;
    case Role::function:
    case Role::registerName: return Style::function;
    case Role::number: return Style::number;
    case Role::string:
    case Role::data: return Style::string;
    case Role::comment: return Style::comment;
    default: return Style::plain;
    }
}

std::map<Style, QColor> styleColours(const Colours& colours) {
    return {{Style::keyword, colours.keyword},     {Style::function, colours.function},
            {Style::directive, colours.directive}, {Style::label, colours.label},
            {Style::number, colours.number},       {Style::string, colours.string},
            {Style::comment, colours.comment}};
}

Highlighter::Highlighter(SourceEditor& editor) : QObject(&editor), editor_(editor) {
    editor.send(Scintilla::SCI_SETLEXER, Scintilla::SCLEX_CONTAINER);
    connect(&editor, &Scintilla::SCN_STYLENEEDED, this, &Highlighter::styleUpTo);
}

void Highlighter::setColours(const Colours& colours) {
    for (const auto& [style, colour] : styleColours(colours))
        editor_.SendScintilla(Scintilla::SCI_STYLESETFORE, static_cast<unsigned long>(style),
                              colour);
}

void Highlighter::styleUpTo(int position) {
    const int first = editor_.rowOf(editor_.send(Scintilla::SCI_GETENDSTYLED));
    const int last = editor_.rowOf(position);
    std::string styles;
    for (int row = first; row <= last; ++row) {
        const std::size_t start = styles.size();
        styles.append(editor_.send(Scintilla::SCI_LINELENGTH, row),
                      static_cast<char>(Style::plain));
        const std::string_view line = editor_.rowText(row);
        const Tokens tokens = tokenize(line, editor_.syntax());
        for (const Token& token : tokens)
            std::fill_n(styles.data() + start + token.begin, token.text.size(),
                        static_cast<char>(styleOf(token.role)));
        if (!editor_.syntax().isBasic())
            continue;
        for (const ColourNumber& number : colourNumbers(tokens)) {
            if (line[number.token.begin - 1] == ' ')
                styles[start + number.token.begin - 1] = static_cast<char>(Style::swatchRoom);
        }
    }
    editor_.send(Scintilla::SCI_STARTSTYLING, editor_.startOf(first));
    editor_.SendScintilla(Scintilla::SCI_SETSTYLINGEX, styles.size(), styles.c_str());
}

}  // namespace dai::editor
