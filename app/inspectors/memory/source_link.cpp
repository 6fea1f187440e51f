#include "app/inspectors/memory/source_link.h"

#include "app/inspectors/memory/finding.h"
#include "app/workbench.h"
#include "basic/ram.h"
#include "common/strings.h"
#include "editor/editor_tabs.h"
#include "editor/source_editor.h"
#include "emulator/qt/emulator.h"

#include <QRegularExpression>

namespace dai::app {
namespace {

constexpr int linkedLineIndicator = 24;

std::optional<unsigned> leadingNumber(std::string_view line) {
    line = trimmed(line);
    const auto number = parseUnsigned(line.substr(0, line.find_first_not_of("0123456789")), 10);
    return number && *number < addressCount ? std::optional(static_cast<unsigned>(*number))
                                            : std::nullopt;
}

/// Where line `line` of one version of a text is in another: 0 if it is not there.
int sameLineIn(std::string_view from, int line, std::string_view to) {
    const auto before = splitLines(from);
    const auto after = splitLines(to);
    if (line < 1 || line > std::ssize(before))
        return 0;
    // Lines such as RET are many, so what is unchanged at either end is matched by position.
    const auto head = std::ranges::mismatch(before, after).in1 - before.begin();
    const auto tail =
        std::mismatch(before.rbegin(), before.rend(), after.rbegin(), after.rend()).first -
        before.rbegin();
    if (line <= head)
        return line;
    if (line > std::ssize(before) - tail)
        return line + static_cast<int>(std::ssize(after) - std::ssize(before));
    int nearest = 0;
    for (auto index = head; index < std::ssize(after) - tail; ++index) {
        const int candidate = static_cast<int>(index) + 1;
        if (after.begin()[index] == before.begin()[line - 1] &&
            (nearest == 0 || std::abs(candidate - line) < std::abs(nearest - line)))
            nearest = candidate;
    }
    return nearest;
}

}  // namespace

SourceLink::SourceLink(const Workbench& workbench) : workbench_(workbench) {
    connect(&workbench.tabs, &editor::EditorTabs::currentEditorChanged, this, &SourceLink::follow);
    connect(&workbench.links, &Links::selected, this,
            [this](MemoryRange range, const QObject* origin) {
                mark(origin == this ? std::nullopt : sourceOf(range.first));
            });
    connect(&workbench.launcher, &Launcher::loadedChanged, this, [this] {
        mark(std::nullopt);
        announced_ = {};
        caretAtLoad_ = followed_ ? std::optional(followed_->caret()) : std::nullopt;
    });
    follow(workbench.tabs.current());
}

void SourceLink::follow(editor::SourceEditor* editor) {
    if (followed_)
        followed_->disconnect(this);
    followed_ = editor;
    announced_ = {};
    caretAtLoad_.reset();
    if (!editor)
        return;
    const auto moved = [this, editor] { announce(*editor); };
    connect(editor, &QsciScintilla::cursorPositionChanged, this, moved);
    connect(editor, &QsciScintilla::selectionChanged, this, moved);
}

void SourceLink::announce(const editor::SourceEditor& editor) {
    if (caretAtLoad_ == editor.caret() && !editor.hasSelectedText())
        return;
    caretAtLoad_.reset();
    const int line = editor.cursorLocation().line;
    auto bytes = bytesOfName(editor);
    const Caret caret{line, bytes};
    if (std::exchange(announced_, caret) == caret && !marked_)
        return;
    mark(std::nullopt);
    if (!bytes)
        bytes = bytesOf(editor, line);
    if (bytes)
        emit workbench_.links.selected(*bytes, this);
}

std::optional<MemoryRange> SourceLink::bytesOfName(const editor::SourceEditor& editor) const {
    int line = 0, first = 0, lastLine = 0, end = 0;
    editor.getSelection(&line, &first, &lastLine, &end);
    if (line < 0 || line != lastLine || first == end)
        return std::nullopt;
    Atlas atlas(workbench_.emulator.frame());
    atlas.setPrograms(workbench_.launcher.loaded());
    if (editor.language() != editor::Language::basic)
        return findName(atlas, editor.selectedText());

    // A double click selects a name's letters or its suffix, but not both.
    static const QRegularExpression variable(R"((\w+)([%$!]?)\s*(\(?))");
    QRegularExpressionMatch match;
    for (auto all = variable.globalMatch(editor.text(line));
         all.hasNext() && match.capturedEnd(2) <= first;)
        match = all.next();
    const bool letters = first == match.capturedStart(1) && end >= match.capturedEnd(1) &&
                         end <= match.capturedEnd(2);
    const bool suffixAlone = first == match.capturedStart(2) && match.capturedLength(2) > 0;
    if (!letters && !suffixAlone)
        return std::nullopt;
    const QString array = match.capturedLength(3) > 0 ? "()" : "";
    // With no suffix, IMP has chosen the type.
    const QStringList suffixes = match.capturedLength(2) > 0
                                     ? QStringList{match.captured(2).remove('!')}
                                     : QStringList{QString(), "%", "$"};
    for (const QString& suffix : suffixes) {
        if (const auto bytes = findName(atlas, match.captured(1) + suffix + array))
            return bytes;
    }
    return std::nullopt;
}

std::optional<MemoryRange> SourceLink::bytesOf(const editor::SourceEditor& editor, int line) const {
    const std::string name = editor.sourceName();
    if (const auto& started = workbench_.launcher.startedProgram();
        started && started->basic && started->basic->file == name) {
        const auto number = leadingNumber(editor.text(line - 1).toStdString());
        return number ? bytesOfLine(*workbench_.emulator.frame(), *number) : std::nullopt;
    }
    for (const ProgramPointer& program : workbench_.launcher.loaded()) {
        for (const assembler::Assembly& assembly : program->assemblies) {
            const auto file = std::ranges::find(assembly.files, name, &assembler::SourceFile::path);
            if (file == assembly.files.end())
                continue;
            const int built = sameLineIn(editor.source(), line, file->text);
            std::optional<MemoryRange> bytes;
            for (const assembler::MappedLine& mapped : assembly.lines) {
                if (mapped.file == file - assembly.files.begin() && mapped.line == built &&
                    mapped.size > 0 && (!bytes || bytes->last + 1 == mapped.address))
                    bytes = upTo(bytes ? bytes->first : mapped.address,
                                 std::min(mapped.address + mapped.size, addressCount));
            }
            return bytes;
        }
    }
    return std::nullopt;
}

std::optional<Location> SourceLink::sourceOf(Address address) const {
    if (const auto number = basic::lineAt(workbench_.emulator.frame()->state.ram, address)) {
        const ProgramPointer& started = workbench_.launcher.startedProgram();
        if (!started || !started->basic)
            return std::nullopt;
        const basic::Compilation& compiled = *started->basic;
        if (const editor::SourceEditor* editor = workbench_.tabs.named(compiled.file)) {
            // Of two lines with one number, the later is the one that was stored.
            const std::string text = editor->source();
            const auto lines = splitLines(text);
            for (std::size_t line = lines.size(); line > 0; --line) {
                if (leadingNumber(lines[line - 1]) == *number)
                    return Location{compiled.file, static_cast<int>(line), 1};
            }
        }
        const auto place =
            std::ranges::find(compiled.statements, *number, &basic::StatementPlace::lineNumber);
        if (place == compiled.statements.end())
            return std::nullopt;
        return Location{compiled.file, place->span.line, 1};
    }
    const auto found = assembledAt(workbench_.launcher.loaded(), address);
    if (!found)
        return std::nullopt;
    const auto& file = found->assembly->files[static_cast<std::size_t>(found->line->file)];
    const editor::SourceEditor* editor = workbench_.tabs.named(file.path);
    const int now = editor ? sameLineIn(file.text, found->line->line, editor->source()) : 0;
    return Location{file.path, now > 0 ? now : found->line->line, 1};
}

void SourceLink::mark(std::optional<Location> location) {
    if (marked_)
        marked_->clearIndicatorRange(0, 0, marked_->lines(), 0, linkedLineIndicator);
    marked_ = location ? workbench_.tabs.named(location->file) : nullptr;
    if (!marked_)
        return;
    QColor colour = marked_->palette().color(QPalette::Active, QPalette::Highlight);
    colour.setAlpha(70);
    marked_->indicatorDefine(QsciScintilla::FullBoxIndicator, linkedLineIndicator);
    marked_->setIndicatorForegroundColor(colour, linkedLineIndicator);
    marked_->setIndicatorOutlineColor(colour, linkedLineIndicator);
    marked_->setIndicatorDrawUnder(true, linkedLineIndicator);
    marked_->fillIndicatorRange(location->line - 1, 0, location->line, 0, linkedLineIndicator);
    if (!marked_->hasFocus()) {
        const long start = marked_->positionFromLineIndex(location->line - 1, 0);
        marked_->SendScintilla(QsciScintilla::SCI_SCROLLRANGE, static_cast<unsigned long>(start),
                               start);
    }
}

}  // namespace dai::app
