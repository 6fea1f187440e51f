#include "app/tapes/program_opener.h"

#include "app/documents/documents.h"
#include "app/running/problems.h"
#include "app/shell/chrome.h"
#include "app/shell/links.h"
#include "app/tapes/long_work.h"
#include "app/workbench.h"
#include "assembler/disassembler.h"
#include "basic/lister.h"
#include "common/error.h"
#include "editor/source_editor.h"
#include "emulator/control/program_files.h"

namespace dai::app {
namespace {

void throwIfFailed(const program::Program& loaded) {
    if (const auto error =
            std::ranges::find(loaded.diagnostics, Severity::error, &Diagnostic::severity);
        error != loaded.diagnostics.end())
        throw Error(*error);
}

basic::RecoveredSource textOf(const program::Load& load) {
    if (load.basic)
        return basic::recoverSource(load.basic->image, {});
    std::vector<assembler::Segment> segments;
    for (const program::Block& block : load.blocks)
        segments.push_back({block.address, assembler::noBank, block.bytes, {}});
    return {assembler::disassemble(segments, std::array{load.entry.value()}), {}};
}

}  // namespace

ProgramOpener::ProgramOpener(const Workbench& workbench, Decks& decks)
    : QObject(&workbench.chrome), workbench_(workbench), decks_(decks) {
    connect(&workbench.launcher, &Launcher::started, this, &ProgramOpener::cueTape);
}

bool ProgramOpener::canOpen(const media::TapeFile& file) {
    return file.intact() && (file.type == media::FileType::program || file.loadAddress());
}

void ProgramOpener::openTape(const QString& path) {
    std::optional<media::Tape> tape = readTape(workbench_.chrome, path);
    if (!tape)
        throw Error(path.toStdString(),
                    Decks::tr("the tape was not read to its end").toStdString());
    control::TapeProgram found = control::programOnTape(tape->files, path.toStdString());
    const double end = found.file < tape->files.size() ? tape->files[found.file].end : 0;
    const bool hasMore = tape->files.size() != 1;
    const auto id = decks_.insert(0, std::move(*tape), QFileInfo(path).fileName());
    if (id && hasMore)
        workbench_.chrome.action("view/tapes").trigger();
    if (id && !found.program.succeeded())
        found.program.diagnostics.back().message +=
            Decks::tr("; the tape is in deck 1 all the same").toStdString();
    const ProgramPointer program = open(found.program, QFileInfo(path).completeBaseName());
    if (id)
        cues_.push_back({program, 0, *id, end});
}

void ProgramOpener::openFromDeck(unsigned deck, std::size_t file) {
    const Cassette cassette = decks_.cassette(deck);
    const media::TapeFile& chosen = cassette.files.at(file);
    // It is found by name, and the real names need not differ.
    std::vector<media::TapeFile> files = cassette.files;
    for (std::size_t other = 0; other < files.size(); ++other)
        files[other].blocks[0].data = {other == file ? Byte{'1'} : Byte{'0'}};
    std::erase_if(files, std::not_fn(&media::TapeFile::intact));
    const QString name = QString::fromLatin1(chosen.name().c_str()).toLower().simplified();
    const ProgramPointer program =
        open(control::programOnTape(files, cassette.name.toStdString(), "1").program, name);
    cues_.push_back({program, deck, cassette.id, chosen.end});
}

void ProgramOpener::openBinary(const QString& path, Address origin) {
    open(control::programInBinary(path.toStdString(), origin), QFileInfo(path).completeBaseName());
}

ProgramPointer ProgramOpener::open(const program::Program& loaded, const QString& name) {
    throwIfFailed(loaded);
    const program::Load& load = loaded.load;
    const basic::RecoveredSource source = textOf(load);
    editor::SourceEditor& editor = workbench_.documents.openCopy(
        (name.isEmpty() ? Decks::tr("nameless") : name) + (load.basic ? ".bas" : ".asm"),
        source.text);

    // The text's line maps serve the debugger, if they fit the bytes that will really run.
    auto program = std::make_shared<program::Program>(
        program::build({{editor.sourceName(), editor.language()}},
                       {.reader = [&source](const std::string&) { return source.text; }}));
    if (!program->succeeded() ||
        (load.basic && (!program->load.basic ||
                        program->load.basic->image.code.size() != load.basic->image.code.size())))
        *program = {};
    program->load = load;
    program->diagnostics = loaded.diagnostics;
    for (Diagnostic warning : source.warnings) {
        warning.location.file = editor.sourceName();
        program->diagnostics.push_back(std::move(warning));
    }
    workbench_.launcher.standIn(editor, program);
    workbench_.problems.setForRun(program->diagnostics);

    if (load.basic) {
        if (!program->diagnostics.empty())
            workbench_.chrome.action("view/problems").trigger();
        workbench_.chrome.say(Decks::tr("F5 runs the tape's own bytes until the text is changed"));
    } else {
        workbench_.launcher.inject(program, editor.sourceName());
        emit workbench_.links.disassemblyWanted(*load.entry);
    }
    editor.setFocus();
    return program;
}

void ProgramOpener::cueTape() {
    std::erase_if(cues_, [](const Cue& cue) { return cue.program.expired(); });
    for (const Cue& cue : cues_) {
        if (cue.program.lock() == workbench_.launcher.startedProgram() &&
            decks_.cassette(cue.deck).id == cue.tape)
            decks_.windTo(cue.deck, cue.seconds);
    }
}

}  // namespace dai::app
