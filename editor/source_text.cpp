// SourceEditor's text by rows and positions.
#include "editor/source_editor.h"

#include "common/strings.h"
#include "editor/scintilla.h"

#include <QRect>

namespace dai::editor {
namespace {

/// Each change costs QScintilla time in proportion to the whole text, so many become a few.
constexpr std::size_t mostSeparateEdits = 100;

/// Leaves out what both texts begin and end with.
TextEdit difference(std::string_view old, std::string_view wanted, std::size_t start) {
    const std::size_t head = std::ranges::mismatch(old, wanted).in1 - old.begin();
    old.remove_prefix(head);
    wanted.remove_prefix(head);
    const std::size_t tail =
        std::mismatch(old.rbegin(), old.rend(), wanted.rbegin(), wanted.rend()).first -
        old.rbegin();
    return {start + head, start + head + old.size() - tail,
            std::string(wanted.substr(0, wanted.size() - tail))};
}

}  // namespace

long SourceEditor::send(unsigned message, std::size_t first, std::size_t second) const {
    return SendScintilla(message, static_cast<unsigned long>(first), static_cast<long>(second));
}

std::string_view SourceEditor::view() const {
    return {static_cast<const char*>(SendScintillaPtrResult(SCI_GETCHARACTERPOINTER)),
            static_cast<std::size_t>(length())};
}

std::string_view SourceEditor::rowText(int row) const {
    return view().substr(startOf(row), endOf(row) - startOf(row));
}

int SourceEditor::rowOf(std::size_t position) const {
    return static_cast<int>(send(SCI_LINEFROMPOSITION, position));
}

std::size_t SourceEditor::positionOf(int line, int column) const {
    const int row = std::clamp(line, 1, lines()) - 1;
    std::string_view rest = rowText(row);
    for (; column > 1 && !rest.empty(); --column)
        takeCharacter(rest);
    return endOf(row) - rest.size();
}

std::pair<int, int> SourceEditor::selectedRows() const {
    const std::size_t begin = send(SCI_GETSELECTIONSTART);
    const std::size_t end = send(SCI_GETSELECTIONEND);
    return {rowOf(begin), rowOf(end > begin ? end - 1 : end)};
}

std::vector<int> SourceEditor::rowsOnView(int beyond) const {
    std::vector<int> rows;
    const long last = firstVisibleLine() + send(SCI_LINESONSCREEN) + beyond;
    for (long shown = std::max(firstVisibleLine() - beyond, 0); shown <= last; ++shown) {
        const auto row = static_cast<int>(send(SCI_DOCLINEFROMVISIBLE, shown));
        if (row < lines() && (rows.empty() || rows.back() != row))
            rows.push_back(row);
    }
    return rows;
}

QRect SourceEditor::rectOf(std::size_t begin, std::size_t end) const {
    const auto ask = [this](unsigned message, std::size_t position) {
        return static_cast<int>(send(message, 0, position));
    };
    const int left = ask(SCI_POINTXFROMPOSITION, begin);
    return {left, ask(SCI_POINTYFROMPOSITION, begin), ask(SCI_POINTXFROMPOSITION, end) - left,
            textHeight(0)};
}

QString SourceEditor::selectedText() const {
    const auto main = static_cast<std::size_t>(send(SCI_GETMAINSELECTION));
    return text(static_cast<int>(send(SCI_GETSELECTIONNSTART, main)),
                static_cast<int>(send(SCI_GETSELECTIONNEND, main)));
}

void SourceEditor::select(std::size_t anchor, std::size_t caret) {
    send(SCI_ENSUREVISIBLEENFORCEPOLICY, rowOf(caret));
    send(SCI_SETSEL, anchor, caret);
    send(SCI_CHOOSECARETX);
}

void SourceEditor::indicate(int indicator, std::size_t begin, std::size_t end, int value) {
    send(SCI_SETINDICATORCURRENT, indicator);
    send(SCI_SETINDICATORVALUE, value);
    send(SCI_INDICATORFILLRANGE, begin, end - begin);
}

void SourceEditor::clearIndicator(int indicator) {
    send(SCI_SETINDICATORCURRENT, indicator);
    send(SCI_INDICATORCLEARRANGE, 0, length());
}

void SourceEditor::apply(std::span<const TextEdit> edits) {
    const bool many = edits.size() > mostSeparateEdits;
    std::vector<TextEdit> merged;
    long nextMarked = -1;
    for (const TextEdit& edit : edits) {
        if (many && !merged.empty() && rowOf(edit.begin) < nextMarked) {
            TextEdit& last = merged.back();
            last.text.append(view().substr(last.end, edit.begin - last.end)).append(edit.text);
            last.end = edit.end;
            continue;
        }
        merged.push_back(edit);
        nextMarked = many ? send(SCI_MARKERNEXT, rowOf(edit.begin) + 1, marker::breakpoints) : -1;
        nextMarked = nextMarked < 0 ? lines() : nextMarked;
    }

    const Location cursor = many ? cursorLocation() : Location{};
    const int top = firstVisibleLine();
    beginUndoAction();
    for (auto edit = merged.rbegin(); edit != merged.rend(); ++edit) {
        send(SCI_SETTARGETRANGE, edit->begin, edit->end);
        SendScintilla(SCI_REPLACETARGET, edit->text.size(), edit->text.c_str());
    }
    endUndoAction();
    if (many) {
        send(SCI_SETEMPTYSELECTION, positionOf(cursor.line, cursor.column));
        setFirstVisibleLine(top);
    }
}

void SourceEditor::replaceSource(std::string_view source) {
    const Location cursor = cursorLocation();
    const int top = firstVisibleLine();

    // Only what differs is replaced, line by line if that can be, so that marks stay.
    const std::string_view old = view();
    const std::vector<std::string_view> oldRows = split(old, '\n');
    const std::vector<std::string_view> newRows = split(source, '\n');
    std::vector<TextEdit> edits;
    if (oldRows.size() != newRows.size())
        edits.push_back(difference(old, source, 0));
    for (std::size_t row = 0; oldRows.size() == newRows.size() && row < oldRows.size(); ++row) {
        if (oldRows[row] != newRows[row])
            edits.push_back(
                difference(oldRows[row], newRows[row], oldRows[row].data() - old.data()));
    }
    apply(edits);

    send(SCI_SETEMPTYSELECTION, positionOf(cursor.line, cursor.column));
    setFirstVisibleLine(top);
}

}  // namespace dai::editor
