#include "editor/highlighter.h"

#include "basic/tokenizer.h"
#include "editor/colours.h"

#include <Qsci/qsciscintilla.h>

namespace dai::editor {
namespace {

using Scintilla = QsciScintillaBase;

Style styleOf(basic::LexemeKind kind) {
    using enum basic::LexemeKind;
    switch (kind) {
    case lineNumber:
    case lineTarget:
    case label: return Style::label;
    case statement:
    case operatorWord: return Style::keyword;
    case function: return Style::function;
    case number: return Style::number;
    case string:
    case data: return Style::string;
    case comment: return Style::comment;
    default: return Style::plain;
    }
}

void paintLexemes(const auto& lexemes, std::string& styles) {
    for (const auto& lexeme : lexemes)
        styles.replace(lexeme.begin, lexeme.length, lexeme.length,
                       static_cast<char>(styleOf(lexeme.kind)));
}

}  // namespace

Highlighter::Highlighter(QsciScintilla& editor, Language language)
    : QObject(&editor), editor_(editor), language_(language) {
    editor.SendScintilla(Scintilla::SCI_SETLEXER, Scintilla::SCLEX_CONTAINER);
    connect(&editor, &Scintilla::SCN_STYLENEEDED, this, &Highlighter::styleUpTo);
}

void Highlighter::setLanguage(Language language) {
    if (std::exchange(language_, language) != language)
        editor_.recolor();
}

void Highlighter::setColours(const Colours& colours) {
    for (const auto& [style, colour] : {std::pair{Style::keyword, colours.keyword},
                                        {Style::function, colours.function},
                                        {Style::directive, colours.directive},
                                        {Style::label, colours.label},
                                        {Style::number, colours.number},
                                        {Style::string, colours.string},
                                        {Style::comment, colours.comment}})
        editor_.SendScintilla(Scintilla::SCI_STYLESETFORE, static_cast<unsigned long>(style),
                              colour);
}

void Highlighter::styleUpTo(int position) {
    const long lastLine = editor_.SendScintilla(Scintilla::SCI_LINEFROMPOSITION, position);
    const long styled = editor_.SendScintilla(Scintilla::SCI_GETENDSTYLED);
    const long firstLine = editor_.SendScintilla(Scintilla::SCI_LINEFROMPOSITION, styled);
    editor_.SendScintilla(Scintilla::SCI_STARTSTYLING,
                          editor_.SendScintilla(Scintilla::SCI_POSITIONFROMLINE, firstLine));
    for (long line = firstLine; line <= lastLine; ++line) {
        std::string text(
            static_cast<std::size_t>(editor_.SendScintilla(Scintilla::SCI_LINELENGTH, line)), ' ');
        editor_.SendScintilla(Scintilla::SCI_GETLINE, static_cast<unsigned long>(line),
                              text.data());
        std::string styles(text.size(), static_cast<char>(Style::plain));
        if (text.ends_with('\n'))
            text.pop_back();
        if (language_ == Language::basic)
            paintLexemes(basic::tokenize(text), styles);
        editor_.SendScintilla(Scintilla::SCI_SETSTYLINGEX, styles.size(), styles.c_str());
    }
}

}  // namespace dai::editor
