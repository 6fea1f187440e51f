#include "app/cli/asm_command.h"

#include "assembler/intel_hex.h"
#include "assembler/symbol_file.h"
#include "common/error.h"
#include "common/files.h"
#include "emulator/control/program_files.h"
#include "emulator/media/tape.h"
#include "program/program.h"

#include <algorithm>

namespace dai::cli {
namespace {

using assembler::Assembly;

void refuseToReplaceSources(const Assembly& assembly, const AsmOptions& options) {
    std::vector<std::string> sources = assembly.binaryFiles;
    for (const assembler::SourceFile& file : assembly.files)
        sources.push_back(file.path);
    for (const std::string& output : {options.output, options.listing, options.symbols}) {
        for (const std::string& source : sources) {
            if (std::error_code missing;
                std::filesystem::equivalent(toPath(output), toPath(source), missing))
                throw Error(output, "this is one of the sources, so it is not overwritten");
        }
    }
}

/// One address has one byte in every format.
void refuseSwitchedBanks(const Assembly& assembly) {
    std::vector<const assembler::Segment*> segments;
    for (const assembler::Segment& segment : assembly.segments)
        segments.push_back(&segment);
    std::ranges::stable_sort(segments, {}, &assembler::Segment::address);
    for (std::size_t index = 1; index < segments.size(); ++index) {
        if (segments[index - 1]->address + segments[index - 1]->bytes.size() >
            segments[index]->address)
            throw Error(assembly.locate(segments[index]->position),
                        "two banks have bytes at this address, and the output can hold only one");
    }
}

Diagnostics writeOutput(const Assembly& assembly, const AsmOptions& options) {
    if (media::isTapePath(options.output) || control::isListingPath(options.output))
        return control::exportProgram({program::blocksOf(assembly), std::nullopt, assembly.entry},
                                      options.output);
    if (extensionOf(options.output) == ".hex")
        writeFile(options.output, asBytes(assembler::writeIntelHex(assembly.segments)));
    else
        writeFile(options.output, assembler::flatten(assembly.segments).bytes);
    return {};
}

}  // namespace

std::string checkAsmOutput(const std::string& path) {
    constexpr std::string_view known[] = {".bin", ".com", ".rom", ".hex", ".wav", ".dai", ".bas"};
    if (std::ranges::find(known, extensionOf(path)) != std::end(known))
        return {};
    return "the extension picks the format, and must be .bin, .hex, .wav, .dai or .bas";
}

ExitStatus runAsm(const AsmOptions& options) {
    assembler::Options settings = assemblerOptionsOf(options.assembly);
    settings.listing = !options.listing.empty();
    // Only the loader needs the line map, to reserve the memory of DS.
    settings.crossReference = extensionOf(options.output) == ".bas";
    Assembly assembly = assembler::assembleFile(options.file, settings);
    if (assembly.succeeded() && assembly.segments.empty())
        assembly.diagnostics.push_back(
            {Severity::warning, {options.file}, "the source makes no bytes"});
    if (const ExitStatus status = report(assembly.diagnostics); status != ExitStatus::success)
        return status;
    refuseToReplaceSources(assembly, options);
    refuseSwitchedBanks(assembly);
    if (!options.listing.empty())
        writeFile(options.listing, asBytes(assembly.listing));
    if (!options.symbols.empty())
        writeFile(options.symbols, asBytes(assembler::symbolFile(assembly.symbols)));
    return report(writeOutput(assembly, options));
}

}  // namespace dai::cli
