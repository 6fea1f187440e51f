#include "app/debugging/sources.h"

#include "app/documents/documents.h"
#include "app/running/launcher.h"
#include "app/shell/chrome.h"
#include "app/workbench.h"
#include "common/error.h"
#include "editor/editor_tabs.h"
#include "editor/source_editor.h"
#include "emulator/qt/emulator.h"

#include <QApplication>

namespace dai::app {
namespace {

using editor::SourceEditor;

constexpr auto nameOfProgramInRam = "<machine>/in-machine.bas";

}  // namespace

Sources::Sources(const Workbench& workbench)
    : QObject(&workbench.chrome), workbench_(workbench),
      firmware_(workbench.emulator.frame()->firmware) {
    remap();
    connect(&workbench.launcher, &Launcher::loadedChanged, this, &Sources::takeLoaded);
    connect(&workbench.tabs, &editor::EditorTabs::editorAdded, this, &Sources::follow);
    connect(&workbench.emulator, &qt::Emulator::frameReady, this,
            [this](const qt::FramePointer& frame) {
                if (std::exchange(firmware_, frame->firmware) != frame->firmware)
                    remap();
            });
    workbench.documents.addBuiltInSources(std::bind_front(&Sources::readBuiltIn, this));
}

void Sources::takeLoaded() {
    const ProgramPointer& started = workbench_.launcher.startedProgram();
    const std::string basicFile = started && started->basic ? started->basic->file : "";
    const bool sameBasic = std::exchange(started_, started) == started;
    std::erase_if(built_, [&](const auto& file) { return !sameBasic || file.first != basicFile; });
    // A compilation does not keep its text, but it has only just been made.
    if (const SourceEditor* editor = workbench_.tabs.named(basicFile))
        built_.try_emplace(basicFile, Built{editor->source(), basicFile});
    for (const ProgramPointer& program : workbench_.launcher.loaded()) {
        for (const assembler::Assembly& assembly : program->assemblies) {
            for (const assembler::SourceFile& file : assembly.files)
                built_.try_emplace(file.path, Built{file.text, file.path});
        }
    }
    remap();
}

void Sources::remap() {
    std::vector<ProgramPointer> programs = workbench_.launcher.loaded();
    // Only the machine code of an injected program went into the machine.
    for (ProgramPointer& program : programs) {
        if (program->basic && program != started_)
            program = std::make_shared<program::Program>(
                program::Program{.diagnostics = {},
                                 .load = {},
                                 .basic = {},
                                 .assemblies = program->assemblies,
                                 .labels = {}});
    }
    if (inRam_)
        programs.push_back(inRam_);
    map_ = std::make_shared<debug::SourceMap>(std::move(programs), firmware_);
    emit changed();
}

void Sources::follow(SourceEditor* editor) {
    const auto forgetMatch = [this, editor] {
        for (auto& [name, file] : built_) {
            if (file.nameNow == editor->sourceName())
                file.match.reset();
        }
    };
    forgetMatch();
    connect(editor, &SourceEditor::textChanged, this, forgetMatch);
    connect(editor, &SourceEditor::stateChanged, this,
            [this, editor, name = editor->sourceName()]() mutable {
                for (auto& [builtName, file] : built_) {
                    if (file.nameNow == name)
                        file.nameNow = editor->sourceName();
                }
                name = editor->sourceName();
            });
}

std::string Sources::readBuiltIn(const std::string& path) const {
    if (path == nameOfProgramInRam && inRam_)
        return textInRam_;
    const debug::CodeIndex* code =
        debug::SourceMap::isFirmwareFile(path) ? map_->codeOf(path) : nullptr;
    if (const assembler::SourceFile* file = code ? code->file(path) : nullptr)
        return file->text;
    throw Error(path, "the debugger has no such source");
}

std::optional<Sources::Statement> Sources::locate(const machine::MachineState& state, Word offset) {
    if (!map_->basicIn(state)) {
        inRam_ = debug::programInRam(state, nameOfProgramInRam, textInRam_);
        if (SourceEditor* stale = workbench_.tabs.named(nameOfProgramInRam))
            workbench_.tabs.discard(*stale);
        remap();
    }
    const basic::Compilation* source = map_->basicIn(state);
    const basic::StatementPlace* place = source ? source->statementAt(offset) : nullptr;
    if (!place)
        return std::nullopt;
    return Statement{{source->file, place->span.line, place->span.column}, place->span.length};
}

QString Sources::textOfStatement(const machine::MachineState& state, Word offset) const {
    const basic::Compilation* source = map_->basicIn(state);
    const basic::StatementPlace* place = source ? source->statementAt(offset) : nullptr;
    const auto file = place ? built_.find(source->file) : built_.end();
    if (file == built_.end())
        return {};
    const basic::Span& span = place->span;
    return QString::fromStdString(file->second.text)
        .section('\n', span.line - 1, span.line - 1)
        .mid(span.column - 1, span.length);
}

SourceEditor* Sources::editorOf(const std::string& builtFile) const {
    const auto file = built_.find(builtFile);
    return workbench_.tabs.named(file == built_.end() ? builtFile : file->second.nameNow);
}

const debug::LineMatch* Sources::matchOf(const std::string& builtFile) {
    const auto found = built_.find(builtFile);
    const SourceEditor* editor = editorOf(builtFile);
    if (found == built_.end() || !editor)
        return nullptr;
    Built& file = found->second;
    return file.match ? &*file.match : &file.match.emplace(file.text, editor->source());
}

std::optional<int> Sources::lineNow(const Location& built) {
    const debug::LineMatch* match = matchOf(built.file);
    return match ? match->toEdited(built.line) : built.line;
}

Location Sources::asBuilt(const std::string& file, int line) {
    const auto found =
        std::ranges::find(built_, file, [](const auto& each) { return each.second.nameNow; });
    const debug::LineMatch* match = found == built_.end() ? nullptr : matchOf(found->first);
    if (!match)
        return {file, line};
    for (const int last = editorOf(found->first)->lines(); line <= last; ++line) {
        if (const auto built = match->toBuilt(line))
            return {found->first, *built};
    }
    return {};
}

SourceEditor* Sources::show(const Location& built, Focus focus) {
    const QPointer<QWidget> focused = QApplication::focusWidget();
    const bool inEditor = workbench_.tabs.isAncestorOf(focused);
    SourceEditor* editor = editorOf(built.file);
    if (!editor) {
        editor = workbench_.documents.show({built.file});
        // A walk through the firmware would leave a tab behind for each of its files.
        if (editor && debug::SourceMap::isFirmwareFile(built.file)) {
            if (SourceEditor* last = std::exchange(firmwareTab_, editor);
                last && last->isReadOnly())
                workbench_.tabs.discard(*last);
        }
    }
    if (!editor)
        return nullptr;
    workbench_.tabs.setCurrentWidget(editor);
    if (const auto line = lineNow(built)) {
        const int row = *line - 1;
        const long top = editor->firstVisibleLine();
        const long rows = editor->SendScintilla(SourceEditor::SCI_LINESONSCREEN);
        editor->goTo(*line, built.column);
        const long shown = editor->SendScintilla(SourceEditor::SCI_VISIBLEFROMDOCLINE, row);
        if (shown < top || shown >= top + rows - 1)
            editor->setFirstVisibleLine(static_cast<int>(std::max(shown - rows / 3, 0L)));
    }
    // Whoever is typing on the DAI when it stops must not type on into the source.
    if (focus == Focus::moves || inEditor)
        editor->setFocus();
    else if (focused)
        focused->setFocus();
    return editor;
}

}  // namespace dai::app
