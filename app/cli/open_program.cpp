#include "app/cli/open_program.h"

#include "app/cli/progress.h"
#include "common/error.h"
#include "emulator/control/program_files.h"
#include "program/layout.h"

#include <fmt/core.h>

namespace dai::cli {
namespace {

void addTo(program::Program& whole, const program::Program& part, const std::string& path) {
    whole.diagnostics.insert(whole.diagnostics.end(), part.diagnostics.begin(),
                             part.diagnostics.end());
    program::Load& load = whole.load;
    for (const program::Block& block : part.load.blocks) {
        for (const program::Block& other : load.blocks) {
            if (overlap(block, other))
                throw Error(path, fmt::format("the code at #{:04X} overlaps that of another file",
                                              std::max(block.address, other.address)));
        }
    }
    load.blocks.insert(load.blocks.begin(), part.load.blocks.begin(), part.load.blocks.end());
    if (!load.basic)
        load.basic = part.load.basic;
    if (!load.entry)
        load.entry = part.load.entry;
    if (!load.basic || !whole.succeeded())
        return;
    if (const auto problem = program::checkRoom(load.blocks, *load.basic);
        problem && problem->severity == Severity::error)
        throw Error(path, problem->message);
}

void addTape(OpenedProgram& opened, const std::string& path, const std::string& name) {
    if (opened.tape)
        throw Error(path, "only one tape can be given");
    ProgressLine progress("Reading the tape");
    const std::vector<media::TapeFile>& files =
        opened.tape.emplace(media::loadTape(path, std::ref(progress))).files;
    const control::TapeProgram found = control::programOnTape(files, path, name);
    const program::Load& load = opened.program.load;

    // Beside a source, a tape may hold just arrays, or programs for it to LOAD.
    const bool holdsOnlyCode = found.program.succeeded() && !found.program.load.basic;
    if ((load.basic && !holdsOnlyCode) || (load.entry && !found.program.succeeded()))
        return;
    if (found.program.load.basic)
        opened.tapePosition = static_cast<Ticks>(files[found.file].end * ticksPerSecond);
    addTo(opened.program, found.program, path);
}

}  // namespace

OpenedProgram openProgram(const std::vector<std::string>& paths, const ProgramOptions& options,
                          program::Purpose purpose) {
    const assembler::Options assembling = assemblerOptionsOf(options.assembly);

    std::vector<program::Source> sources;
    for (const std::string& path : paths) {
        if (!media::isTapePath(path) && !control::isBinaryPath(path))
            sources.push_back({path});
    }
    OpenedProgram opened{program::build(sources, assembling, purpose), {}};
    for (const std::string& path : paths) {
        if (control::isBinaryPath(path))
            addTo(opened.program, control::programInBinary(path, assembling.origin, purpose), path);
        else if (media::isTapePath(path))
            addTape(opened, path, options.name);
    }
    return opened;
}

}  // namespace dai::cli
