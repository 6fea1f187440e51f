#include "app/cli/disasm_command.h"

#include "app/cli/assembly_options.h"
#include "assembler/disassembler.h"
#include "assembler/intel_hex.h"
#include "common/error.h"
#include "common/files.h"
#include "emulator/control/program_files.h"
#include "emulator/media/tape.h"

#include <fmt/core.h>

#include <algorithm>

namespace dai::cli {
namespace {

constexpr std::size_t addressableBytes = 0x10000;

std::vector<assembler::Segment> machineCodeOnTape(const std::string& path, Diagnostics& warnings) {
    std::vector<assembler::Segment> segments;
    for (const media::TapeFile& file : media::readTapeFiles(path)) {
        if (!file.loadAddress())
            continue;
        segments.push_back({*file.loadAddress(), assembler::noBank, file.body(), {}});
        for (const std::string& damage : media::damageOf(file))
            warnings.push_back({Severity::warning, {path}, damage});
    }
    if (segments.empty())
        throw Error(path, "the tape has no file of machine code; `dai tape` lists what it has");
    return segments;
}

assembler::HexFile readMachineCode(const std::string& path, Diagnostics& warnings) {
    if (media::isTapePath(path))
        return {machineCodeOnTape(path, warnings), {}};
    if (control::isHexPath(path))
        return assembler::readIntelHex(readSource(path), path);
    return {{{assembler::defaultOrigin, assembler::noBank, readFile(path, addressableBytes), {}}},
            {}};
}

/// Moves everything, so that the lowest byte is at `origin`.
void moveTo(Address origin, assembler::HexFile& code) {
    if (code.segments.empty())
        return;
    const int shift =
        origin - std::ranges::min(code.segments, {}, &assembler::Segment::address).address;
    for (assembler::Segment& segment : code.segments)
        segment.address = static_cast<Address>(std::min(segment.address + shift, 0xFFFF));
    if (code.entry)
        code.entry = static_cast<Address>(*code.entry + shift);
}

}  // namespace

ExitStatus runDisasm(const DisasmOptions& options) {
    Diagnostics warnings;
    assembler::HexFile code = readMachineCode(options.file, warnings);
    const std::size_t extent = assembler::flatten(code.segments).bytes.size();
    if (!options.origin.empty())
        moveTo(numberOf(options.origin), code);
    if (const Address first = assembler::flatten(code.segments).address;
        first + extent > addressableBytes)
        throw Error(options.file,
                    fmt::format("{} bytes from #{:04X} run past #FFFF; give a lower --origin",
                                extent, first));
    std::vector<Address> entries;
    for (const std::string& text : options.entries) {
        const Address entry = entries.emplace_back(numberOf(text));
        if (std::ranges::none_of(code.segments, [entry](const assembler::Segment& segment) {
                return entry >= segment.address && entry < segment.address + segment.bytes.size();
            }))
            warnings.push_back(
                {Severity::warning,
                 {options.file},
                 fmt::format("the entry #{:04X} is outside the code; --origin moves the code",
                             entry)});
    }
    if (code.entry)
        entries.push_back(*code.entry);
    std::fputs(assembler::disassemble(code.segments, entries).c_str(), stdout);
    return report(warnings);
}

}  // namespace dai::cli
