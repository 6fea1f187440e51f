#include "editor/text_commands.h"

#include "editor/aids.h"
#include "editor/analysis/line_edits.h"
#include "editor/analysis/tokens.h"
#include "editor/scintilla.h"
#include "editor/source_editor.h"

namespace dai::editor {
namespace {

/// The selected lines without the last line end, as an edit that changes nothing.
TextEdit selectedLines(const SourceEditor& editor) {
    const auto [first, last] = editor.selectedRows();
    const std::size_t begin = editor.startOf(first);
    return {begin, editor.endOf(last),
            std::string(editor.view().substr(begin, editor.endOf(last) - begin))};
}

/// Whole lines stay selected, so that the command can be given again.
void editLines(SourceEditor& editor, const std::vector<TextEdit>& edits) {
    const auto [first, last] = editor.selectedRows();
    const bool selected = editor.hasSelectedText();
    editor.apply(edits);
    if (selected)
        editor.select(editor.startOf(first), editor.endOf(last));
}

void shiftLines(SourceEditor& editor, bool right) {
    // BASIC is indented after its line numbers, and by less.
    const bool isBasic = editor.syntax().isBasic();
    const std::size_t width = isBasic ? 2 : editor.tabWidth();
    const auto [first, last] = editor.selectedRows();
    std::vector<TextEdit> edits;
    for (int row = first; row <= last; ++row) {
        const std::string_view line = editor.rowText(row);
        const Tokens tokens = tokenize(line, editor.syntax());
        const Token* number = lineNumberOf(tokens);
        const std::size_t from = number ? std::min(number->end() + 1, line.size()) : 0;
        const std::size_t at = editor.startOf(row) + from;
        const std::string_view rest = line.substr(from);
        if (rest.empty())
            continue;
        if (right)
            edits.push_back(
                {at, at,
                 editor.indentationsUseTabs() && !isBasic ? "\t" : std::string(width, ' ')});
        else if (rest[0] == '\t' || rest[0] == ' ')
            edits.push_back({at, at + (rest[0] == '\t' ? 1
                                                       : std::min({rest.find_first_not_of(' '),
                                                                   rest.size(), width}))});
    }
    editLines(editor, edits);
}

void addOccurrences(SourceEditor& editor, unsigned message) {
    editor.send(Scintilla::SCI_TARGETWHOLEDOCUMENT);
    editor.send(Scintilla::SCI_SETSEARCHFLAGS, Scintilla::SCFIND_MATCHCASE);
    editor.send(message);
}

}  // namespace

void toggleComment(SourceEditor& editor) {
    const TextEdit lines = selectedLines(editor);
    std::vector<TextEdit> edits = toggleComments(lines.text, editor.syntax());
    for (TextEdit& edit : edits) {
        edit.begin += lines.begin;
        edit.end += lines.begin;
    }
    editLines(editor, edits);
}

void duplicateLines(SourceEditor& editor) {
    const TextEdit lines = selectedLines(editor);
    std::string copy = lines.text;
    // Two lines of one number would be one line to the DAI.
    if (editor.syntax().isBasic() && copy.find('\n') == std::string::npos) {
        if (const std::optional<int> number = nextLineNumber(editor.view(), lines.end)) {
            const Token own = *lineNumberOf(tokenize(lines.text, editor.syntax()));
            copy.replace(own.begin, own.text.size(), std::to_string(*number));
        }
    }
    const std::size_t anchor = editor.send(Scintilla::SCI_GETANCHOR);
    const std::size_t caret = editor.caret();
    editor.apply({lines.end, lines.end, '\n' + copy});
    editor.select(anchor + copy.size() + 1, caret + copy.size() + 1);
}

void deleteLines(SourceEditor& editor) {
    const TextEdit lines = selectedLines(editor);
    const Location cursor = editor.cursorLocation();
    const int first = editor.rowOf(lines.begin);
    if (lines.end < editor.view().size())
        editor.apply({lines.begin, lines.end + 1});
    else
        editor.apply({lines.begin > 0 ? lines.begin - 1 : 0, lines.end});
    editor.goTo(first + 1, cursor.column);
}

void joinLines(SourceEditor& editor) {
    const auto [first, last] = editor.selectedRows();
    std::vector<TextEdit> edits;
    for (int row = first + 1; row <= std::max(last, first + 1) && row < editor.lines(); ++row) {
        const Tokens tokens = tokenize(editor.rowText(row), editor.syntax());
        const bool numbered =
            editor.syntax().isBasic() && tokens.size() > 1 && lineNumberOf(tokens);
        edits.push_back({editor.endOf(row - 1),
                         tokens.empty() ? editor.endOf(row)
                                        : editor.startOf(row) + tokens[numbered ? 1 : 0].begin,
                         numbered         ? ":"
                         : tokens.empty() ? ""
                                          : " "});
    }
    editor.apply(edits);
}

void selectLines(SourceEditor& editor) {
    const TextEdit lines = selectedLines(editor);
    editor.select(lines.begin, std::min(lines.end + 1, editor.view().size()));
}

void indentLines(SourceEditor& editor) { shiftLines(editor, true); }

void unindentLines(SourceEditor& editor) { shiftLines(editor, false); }

void insertLineAbove(SourceEditor& editor) {
    const int row = editor.rowOf(editor.caret());
    if (row == 0) {
        editor.apply({0, 0, "\n"});
        return editor.select(0, 0);
    }
    editor.select(editor.endOf(row - 1), editor.endOf(row - 1));
    Aids::of(editor).autoTyping.newLine();
}

void insertLineBelow(SourceEditor& editor) {
    const std::size_t end = editor.endOf(editor.rowOf(editor.caret()));
    editor.select(end, end);
    Aids::of(editor).autoTyping.newLine();
}

void selectNextOccurrence(SourceEditor& editor) {
    addOccurrences(editor, Scintilla::SCI_MULTIPLESELECTADDNEXT);
}

void selectAllOccurrences(SourceEditor& editor) {
    if (editor.send(Scintilla::SCI_GETSELECTIONEMPTY))
        selectNextOccurrence(editor);
    addOccurrences(editor, Scintilla::SCI_MULTIPLESELECTADDEACH);
}

void foldAtCursor(SourceEditor& editor) {
    long row = editor.rowOf(editor.caret());
    if (!(editor.send(Scintilla::SCI_GETFOLDLEVEL, row) & Scintilla::SC_FOLDLEVELHEADERFLAG) ||
        !editor.send(Scintilla::SCI_GETFOLDEXPANDED, row))
        row = editor.send(Scintilla::SCI_GETFOLDPARENT, row);
    if (row < 0)
        return;
    editor.goTo(static_cast<int>(row) + 1, 1);
    editor.send(Scintilla::SCI_FOLDLINE, row, Scintilla::SC_FOLDACTION_CONTRACT);
}

void unfoldAtCursor(SourceEditor& editor) {
    editor.send(Scintilla::SCI_FOLDLINE, editor.rowOf(editor.caret()),
                Scintilla::SC_FOLDACTION_EXPAND);
}

void foldAll(SourceEditor& editor) {
    editor.send(Scintilla::SCI_FOLDALL, Scintilla::SC_FOLDACTION_CONTRACT);
    int row = editor.rowOf(editor.caret());
    while (row > 0 && !editor.send(Scintilla::SCI_GETLINEVISIBLE, row))
        --row;
    editor.goTo(row + 1, 1);
}

void unfoldAll(SourceEditor& editor) {
    editor.send(Scintilla::SCI_FOLDALL, Scintilla::SC_FOLDACTION_EXPAND);
}

}  // namespace dai::editor
