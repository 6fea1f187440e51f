#include "app/cli/check_command.h"

#include "app/cli/tape_command.h"
#include "common/error.h"
#include "emulator/control/program_files.h"
#include "emulator/media/tape.h"

#include <algorithm>
#include <set>

namespace dai::cli {
namespace {

Diagnostics checkAlone(const std::string& path, Address origin) {
    try {
        if (!media::isTapePath(path))
            return control::programInBinary(path, origin, program::Purpose::keep).diagnostics;
        const std::vector<media::TapeFile> files = readWithProgress(path);
        if (files.empty())
            return control::programOnTape(files, path).program.diagnostics;
        Diagnostics damage;
        for (const media::TapeFile& file : files) {
            for (const std::string& sentence : media::damageOf(file))
                damage.push_back({Severity::error, {path}, sentence});
        }
        return damage;
    } catch (const Error& error) {
        return {error.diagnostic()};
    }
}

/// Whether it is BASIC with labels and no USE, which `dai run` takes from the files beside it.
bool needsAssembly(const program::Program& program) {
    return program.basic && program.assemblies.empty() &&
           std::ranges::any_of(program.basic->references, [](const basic::Reference& reference) {
               return reference.kind == basic::ReferenceKind::label;
           });
}

}  // namespace

ExitStatus checkFiles(const CheckOptions& options) {
    const assembler::Options assembling = assemblerOptionsOf(options.assembly);
    std::vector<program::Source> assemblies;
    std::vector<std::pair<std::string, Diagnostics>> results;
    std::set<std::string> lacking;
    for (const std::string& path : options.files) {
        if (media::isTapePath(path) || control::isBinaryPath(path)) {
            results.emplace_back(path, checkAlone(path, assembling.origin));
            continue;
        }
        program::Program program = program::build({{path}}, assembling, program::Purpose::keep);
        if (!program.basic && !program.assemblies.empty())
            assemblies.push_back({path});
        if (needsAssembly(program))
            lacking.insert(path);
        results.emplace_back(path, std::move(program.diagnostics));
    }

    // A source that is both named and used is reported once.
    Diagnostics all;
    std::set<std::string> reported;
    for (auto& [path, diagnostics] : results) {
        if (lacking.contains(path)) {
            std::vector<program::Source> sources = assemblies;
            sources.push_back({path});
            diagnostics = program::build(sources, assembling).diagnostics;
        }
        for (Diagnostic& diagnostic : diagnostics) {
            if (reported.insert(describe(diagnostic)).second)
                all.push_back(std::move(diagnostic));
        }
    }
    return report(all);
}

}  // namespace dai::cli
