#include "emulator/control/program_files.h"

#include "assembler/intel_hex.h"
#include "basic/characters.h"
#include "basic/ram.h"
#include "common/addresses.h"
#include "common/error.h"
#include "common/files.h"
#include "common/strings.h"
#include "emulator/media/tape.h"
#include "program/export.h"
#include "program/layout.h"

#include <fmt/core.h>

#include <algorithm>

namespace dai::control {
namespace {

using media::FileType;
using media::TapeFile;

constexpr std::size_t wholeAddressSpace = 0x10000;

bool isProgram(const TapeFile& file) { return file.type == FileType::program; }
bool isCode(const TapeFile& file) { return file.intact() && file.loadAddress(); }

void checkLoad(program::Program& loaded, const std::string& path) {
    const auto report = [&](const std::optional<program::PlaceProblem>& problem) {
        if (problem)
            loaded.diagnostics.push_back({problem->severity, {path}, problem->message});
    };
    const program::Load& load = loaded.load;
    for (const program::Block& block : load.blocks)
        report(program::checkPlace(block, basic::textMode));
    if (load.basic)
        report(program::checkRoom(load.blocks, *load.basic));
}

/// Programs with machine code were often saved as one piece of memory, from BASIC's pointers up.
std::optional<program::Load> basicInMemory(const program::Block& block) {
    if (block.address > sysvar::HEAP || block.end() < userRamStart)
        return std::nullopt;
    Bytes ram(block.address);
    ram.insert(ram.end(), block.bytes.begin(), block.bytes.end());
    const basic::MemoryPointers pointers = basic::readPointers(ram);
    const std::optional<basic::Image> image = basic::readImage(ram);
    const int heapSize = pointers.program - pointers.heap;
    if (!image || pointers.heap < userRamStart || heapSize < basic::smallestHeap ||
        heapSize > basic::largestHeap)
        return std::nullopt;
    return program::Load{
        {{userRamStart, {ram.begin() + userRamStart, ram.begin() + pointers.heap}}},
        program::BasicLoad{*image, {}, static_cast<Word>(heapSize)},
        std::nullopt};
}

program::Load loadAround(std::span<const TapeFile> files, std::size_t chosen) {
    const TapeFile& main = files[chosen];
    program::Load load;
    if (isProgram(main))
        load.basic = {{main.head(), main.body()}};
    else if (const auto whole = basicInMemory({*main.loadAddress(), main.body()}))
        return *whole;
    else
        load = {{{*main.loadAddress(), main.body()}}, std::nullopt, main.loadAddress()};

    // Pictures are left for the program to load, and what does not fit belongs to another one.
    const auto take = [&load](const TapeFile& file) {
        if (!isCode(file))
            return;
        const program::Block block{*file.loadAddress(), file.body()};
        const auto clashes = [&block](const program::Block& other) {
            return overlap(block, other);
        };
        if (program::checkPlace(block, basic::textMode) ||
            std::ranges::any_of(load.blocks, clashes))
            return;
        load.blocks.push_back(block);
        if (load.basic && program::checkRoom(load.blocks, *load.basic))
            load.blocks.pop_back();
    };
    for (std::size_t index = chosen; index-- > 0 && !isProgram(files[index]);)
        take(files[index]);
    for (std::size_t index = chosen + 1; index < files.size() && !isProgram(files[index]); ++index)
        take(files[index]);
    return load;
}

std::string tapeNameFor(const std::string& path) {
    return toUpper(basic::fold(fromPath(toPath(path).stem())).text);
}

/// Each file on a tape must be read by a command of its own, so short gaps are filled with zeros.
std::vector<program::Block> joined(std::span<const program::Block> blocks) {
    constexpr std::size_t longestGap = 1024;
    std::vector<program::Block> pieces;
    for (const program::Block& block : blocks) {
        if (block.bytes.empty())
            continue;
        const std::size_t end = pieces.empty() ? 0 : pieces.back().end();
        if (end < userRamStart || block.address < end || block.address > end + longestGap)
            pieces.push_back({block.address, {}});
        Bytes& bytes = pieces.back().bytes;
        bytes.resize(block.address - std::size_t{pieces.back().address});
        bytes.insert(bytes.end(), block.bytes.begin(), block.bytes.end());
    }
    return pieces;
}

Diagnostics exportTape(const program::Load& load, const std::string& path,
                       const std::string& name) {
    std::vector<TapeFile> files;
    Diagnostics diagnostics;
    if (load.basic) {
        const program::Exported<basic::Image> image = program::selfContainedImage(load, path);
        diagnostics = image.diagnostics;
        files.push_back(media::programFile(name, image.content.code, image.content.symbols));
    } else {
        for (const program::Block& block : joined(load.blocks)) {
            if (block.bytes.size() > media::largestBlock)
                throw Error(path, "a file on tape holds at most 65535 bytes");
            files.push_back(media::memoryFile(name, block.address, block.bytes));
        }
        if (load.entry && load.entry != files.front().loadAddress()) {
            diagnostics.push_back(
                {Severity::note,
                 {path},
                 fmt::format("a memory file holds no start address; this code starts at #{:04X}",
                             *load.entry)});
        }
    }
    if (!hasErrors(diagnostics))
        media::writeTapeFiles(path, files);
    return diagnostics;
}

void exportBinary(const program::Load& load, const std::string& path) {
    std::vector<assembler::Segment> segments;
    for (const program::Block& block : load.blocks) {
        if (!block.bytes.empty())
            segments.push_back({block.address, assembler::noBank, block.bytes, {}});
    }
    if (segments.empty())
        throw Error(path, "a binary holds only machine code, and there is none; BASIC goes in "
                          ".bas, .wav or .dai");
    if (isHexPath(path))
        writeFile(path, asBytes(assembler::writeIntelHex(segments)));
    else
        writeFile(path, assembler::flatten(segments).bytes);
}

}  // namespace

bool isListingPath(std::string_view path) {
    return extensionOf(path) == ".bas" || extensionOf(path) == ".txt";
}

bool isHexPath(std::string_view path) {
    return extensionOf(path) == ".hex" || extensionOf(path) == ".ihx";
}

bool isBinaryPath(std::string_view path) {
    const std::string extension = extensionOf(path);
    return extension == ".bin" || extension == ".com" || extension == ".rom" || isHexPath(path);
}

TapeProgram programOnTape(std::span<const TapeFile> files, const std::string& path,
                          const std::string& name) {
    const auto first = [&](bool (*wanted)(const TapeFile&)) {
        return std::ranges::find_if(files, [&](const TapeFile& file) {
            return file.intact() && wanted(file) &&
                   (name.empty() || toUpper(file.name()) == toUpper(name));
        });
    };
    auto chosen = first(isProgram);
    if (chosen == files.end())
        chosen = first(isCode);

    TapeProgram result{{}, static_cast<std::size_t>(chosen - files.begin())};
    Diagnostics& diagnostics = result.program.diagnostics;
    for (const TapeFile& file : files) {
        for (const std::string& damage : media::damageOf(file))
            diagnostics.push_back({Severity::warning, {path}, damage});
    }
    if (chosen == files.end()) {
        diagnostics.push_back(
            {Severity::error,
             {path},
             files.empty() ? "no DAI file was found on this tape"
                           : fmt::format("this tape has no undamaged program or memory file{}",
                                         name.empty() ? "" : " named " + name)});
        return result;
    }
    result.program.load = loadAround(files, result.file);
    checkLoad(result.program, path);
    return result;
}

program::Program programInBinary(const std::string& path, Address origin,
                                 program::Purpose purpose) {
    program::Program loaded;
    program::Load& load = loaded.load;
    if (isHexPath(path)) {
        assembler::HexFile file = assembler::readIntelHex(readSource(path), path);
        for (assembler::Segment& segment : file.segments)
            load.blocks.push_back({segment.address, std::move(segment.bytes)});
        load.entry = file.entry;
    } else {
        load.blocks.push_back({origin, readFile(path, wholeAddressSpace)});
    }
    if (load.blocks.empty() || load.blocks.front().bytes.empty())
        throw Error(path, "the file is empty");
    const program::Block& first = load.blocks.front();
    if (first.end() > wholeAddressSpace)
        throw Error(path, fmt::format("{} bytes do not fit from #{:04X} up", first.bytes.size(),
                                      first.address));
    load.entry = load.entry.value_or(first.address);
    if (purpose == program::Purpose::load)
        checkLoad(loaded, path);
    return loaded;
}

Diagnostics exportProgram(const program::Load& load, const std::string& path,
                          const std::string& name) {
    const bool hasCode = std::ranges::any_of(
        load.blocks, [](const program::Block& block) { return !block.bytes.empty(); });
    if (!load.basic && !hasCode)
        throw Error(path, "there is nothing to write");
    if (media::isTapePath(path))
        return exportTape(load, path, name.empty() ? tapeNameFor(path) : basic::fold(name).text);
    if (isBinaryPath(path)) {
        exportBinary(load, path);
        return {};
    }
    if (!isListingPath(path))
        throw Error(path, "the extension must be .bas, .txt, .bin, .hex, .wav or .dai");
    const program::Exported<std::string> listing = program::plainListing(load, path);
    if (!hasErrors(listing.diagnostics))
        writeFile(path, asBytes(listing.content));
    return listing.diagnostics;
}

}  // namespace dai::control
