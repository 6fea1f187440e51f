#include "app/running/launcher.h"

#include "app/documents/documents.h"
#include "app/running/problems.h"
#include "app/shell/chrome.h"
#include "app/workbench.h"
#include "basic/ram.h"
#include "editor/editor_tabs.h"
#include "editor/source_editor.h"
#include "emulator/debug/session.h"
#include "emulator/debug/source_map.h"
#include "emulator/qt/emulator.h"

#include <QFileInfo>
#include <QRandomGenerator>

namespace dai::app {
namespace {

constexpr std::size_t mostLoadedPrograms = 16;

bool assembles(const program::Program& program, const std::string& file) {
    return std::ranges::any_of(program.assemblies, [&](const assembler::Assembly& assembly) {
        return std::ranges::count(assembly.files, file, &assembler::SourceFile::path) > 0;
    });
}

/// A program may poke its own text, so the size and the statement's token have to be enough.
bool isStatementOf(const program::Program& program, const qt::Frame& frame, std::size_t offset) {
    const std::optional<basic::Image> image = basic::readImage(frame.state.ram);
    if (!program.load.basic || !image)
        return program.load.basic.has_value();
    const Bytes& code = program.load.basic->image.code;
    return code.size() == image->code.size() &&
           (offset >= code.size() || code[offset] == image->code[offset]);
}

QString shortName(const std::string& path) {
    return QFileInfo(QString::fromStdString(path)).fileName();
}

}  // namespace

void Launcher::connectToMachine() {
    connect(&workbench_.emulator, &qt::Emulator::runEnded, this, &Launcher::runEnded);
    connect(&workbench_.emulator, &qt::Emulator::frameReady, this,
            [this](const qt::FramePointer& frame) {
                // The past was changed, and the error never happened.
                if (frame->paused() && frame->latest < failedBy_) {
                    failedBy_ = 0;
                    workbench_.problems.setForRun({});
                }
            });
    connect(&workbench_.tabs, &editor::EditorTabs::editorClosing, this,
            [this](const editor::SourceEditor* editor) {
                workbench_.problems.setForSource(editor->sourceName(), {});
                standIns_.erase(editor);
            });
}

ProgramPointer Launcher::build(const editor::SourceEditor& editor) {
    if (const auto found = standIns_.find(&editor);
        found != standIns_.end() && found->second.first == editor.source())
        return found->second.second;
    return build({editor.sourceName(), editor.language()});
}

void Launcher::standIn(const editor::SourceEditor& editor, ProgramPointer program) {
    standIns_[&editor] = {editor.source(), std::move(program)};
}

ProgramPointer Launcher::build(const program::Source& source) {
    auto built = std::make_shared<program::Program>(
        program::build({source}, {.reader = workbench_.tabs.sourceReader()}));
    workbench_.problems.setForRun({});
    workbench_.problems.setForSource(source.path, built->diagnostics);
    const auto error =
        std::ranges::find(built->diagnostics, Severity::error, &Diagnostic::severity);
    if (error == built->diagnostics.end())
        return built;
    workbench_.documents.show(error->location);
    workbench_.chrome.say(tr("%1 has errors").arg(shortName(source.path)));
    emit failed();
    return nullptr;
}

const editor::SourceEditor& Launcher::wholeOf(const editor::SourceEditor& editor) const {
    const std::string name = editor.sourceName();
    const bool isPart =
        started_ && (assembles(*started_, name) || debug::SourceMap::isFirmwareFile(name));
    const editor::SourceEditor* main = isPart ? workbench_.tabs.named(startedName_) : nullptr;
    return main ? *main : editor;
}

void Launcher::run(const editor::SourceEditor& editor) {
    const editor::SourceEditor& whole = wholeOf(editor);
    if (const auto program = build(whole))
        run(program, whole.sourceName());
}

void Launcher::run(const ProgramPointer& program, const std::string& name) {
    if (!program->load.basic && !program->load.entry) {
        workbench_.chrome.say(tr("%1 has no instruction to run").arg(shortName(name)));
        return;
    }
    started_ = program;
    startedName_ = name;
    loaded_ = {program};
    failedBy_ = 0;
    workbench_.problems.setForRun({});
    workbench_.chrome.say({});
    emit loadedChanged();
    workbench_.emulator.perform([program, seed = QRandomGenerator::global()->generate64()](
                                    debug::Session& session) { session.start(*program, seed); });
    emit started();
}

void Launcher::inject(const editor::SourceEditor& editor) {
    // As part of the program that uses it, the code goes where that program expects it.
    const editor::SourceEditor& whole = wholeOf(editor);
    if (const auto program = build(whole))
        inject(program, whole.sourceName());
}

void Launcher::inject(const ProgramPointer& program, const std::string& name) {
    std::size_t size = 0;
    for (const program::Block& block : program->load.blocks)
        size += block.bytes.size();
    if (size == 0) {
        workbench_.chrome.say(tr("%1 has no machine code to inject").arg(shortName(name)));
        return;
    }
    workbench_.emulator.ask(
        [program](debug::Session& session) { return session.inject(*program); }, this,
        [this, program, name, size](const std::optional<std::string>& refusal) {
            if (refusal)
                return offerRestart(program, name, *refusal);
            loaded_.insert(loaded_.begin(), program);
            if (loaded_.size() > mostLoadedPrograms)
                loaded_.erase(loaded_.end() - 2);
            emit loadedChanged();
            const auto address = QString::number(program->load.blocks.front().address, 16)
                                     .toUpper()
                                     .rightJustified(4, '0');
            workbench_.chrome.say(tr("Injected %1 bytes at #%2").arg(size).arg(address));
        });
}

void Launcher::offerRestart(const ProgramPointer& program, const std::string& name,
                            const std::string& reason) {
    if (workbench_.chrome.ask(tr("The code cannot go into the machine as it is."),
                              QString::fromStdString(reason),
                              {tr("&Restart with It"), tr("Cancel")}) != 0)
        return;
    if (program->load.basic || !started_ || !started_->load.basic)
        return run(program, name);
    // The BASIC that was running starts again, with this code beside it.
    auto both = std::make_shared<program::Program>(*started_);
    both->load.blocks.insert(both->load.blocks.end(), program->load.blocks.begin(),
                             program->load.blocks.end());
    both->assemblies.insert(both->assemblies.begin(), program->assemblies.begin(),
                            program->assemblies.end());
    run(both, std::string(startedName_));
}

void Launcher::forget() {
    started_.reset();
    loaded_.clear();
    emit loadedChanged();
}

void Launcher::runEnded(const control::Outcome& outcome) {
    // An error in a command typed at the prompt is on the DAI's screen, and no source's fault.
    if (!started_ || outcome.how != control::Ending::failed ||
        (!outcome.line && started_->load.basic))
        return;
    const qt::Frame& frame = *workbench_.emulator.frame();
    if (outcome.line && !isStatementOf(*started_, frame, outcome.offset))
        return;
    failedBy_ = frame.latest;
    workbench_.problems.setForRun({control::diagnose(outcome, *started_, startedName_).value()});
    emit failed();
}

}  // namespace dai::app
