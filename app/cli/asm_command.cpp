#include "app/cli/asm_command.h"

#include "app/cli/outputs.h"
#include "assembler/intel_hex.h"
#include "assembler/symbol_file.h"
#include "common/error.h"
#include "common/files.h"
#include "emulator/control/program_files.h"
#include "emulator/media/tape.h"
#include "program/layout.h"
#include "program/program.h"

#include <algorithm>

namespace dai::cli {
namespace {

using assembler::Assembly;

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

/// A binary may be meant for an EPROM or another machine, but these go into a DAI's RAM.
Diagnostics exportForDai(const Assembly& assembly, const AsmOptions& options) {
    const program::Load load{program::blocksOf(assembly), std::nullopt, assembly.entry};
    for (const program::Block& block : load.blocks) {
        if (const auto problem = program::checkPlace(block, basic::textMode))
            report(Diagnostics{{Severity::warning, {options.file}, problem->message}});
    }
    return control::exportProgram(load, options.output);
}

Diagnostics writeOutput(const Assembly& assembly, const AsmOptions& options) {
    if (media::isTapePath(options.output) || control::isListingPath(options.output))
        return exportForDai(assembly, options);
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
    refuseToOverwrite({}, {&assembly, 1}, {options.output, options.listing, options.symbols});
    refuseSwitchedBanks(assembly);
    if (!options.listing.empty())
        writeFile(options.listing, asBytes(assembly.listing));
    if (!options.symbols.empty())
        writeFile(options.symbols, asBytes(assembler::symbolFile(assembly.symbols)));
    return report(writeOutput(assembly, options));
}

}  // namespace dai::cli
