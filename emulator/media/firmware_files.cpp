#include "emulator/media/firmware_files.h"

#include "common/error.h"
#include "common/files.h"
#include "common/strings.h"
#include "embedded/openFirmwareImage.h"
#include "embedded/openFontImage.h"
#include "emulator/media/checksum.h"
#include "emulator/media/zip_archive.h"

#include <algorithm>
#include <fmt/core.h>

namespace dai::media {
namespace {

using machine::Firmware;

constexpr std::size_t largestFirmwareFile = std::size_t{16} << 20U;

/// A ROM chip of MAME's set. The checksum is the one that MAME lists for the original.
struct Socket {
    std::string_view file;
    std::size_t offset;  ///< In the image; the font is counted as following it.
    std::size_t size;
    std::uint32_t originalCrc;

    [[nodiscard]] bool isFont() const { return offset == sizeof(machine::Rom); }
    [[nodiscard]] auto in(auto& firmware) const {
        return std::span(isFont() ? firmware.font.data() : firmware.rom.data() + offset, size);
    }
};

constexpr std::array<Socket, 6> sockets{{
    {"dai.bin", 0x0000, machine::fixedRomSize, 0xCA71A7D5},
    {"dai00.bin", 0x2000, machine::bankSize, 0xFA7D39AC},
    {"dai01.bin", 0x3000, machine::bankSize, 0xCB5809F2},
    {"dai02.bin", 0x4000, machine::bankSize, 0x03F72D4A},
    {"dai03.bin", 0x5000, machine::bankSize, 0xC475C96F},
    {"nch.bin", 0x6000, sizeof(machine::Font), 0xA9F5B30B},
}};

std::string identify(const Firmware& firmware, const std::string& path) {
    if (firmware.rom == openFirmware()->rom && firmware.font == openFirmware()->font)
        return std::string(openFirmwareName);
    if (std::ranges::all_of(sockets, [&](const Socket& socket) {
            return socket.isFont() || crc32Of(socket.in(firmware)) == socket.originalCrc;
        }))
        return "original BASIC V1.1";
    const std::filesystem::path place = toPath(path);
    return fmt::format("{} (CRC {:08X})",
                       fromPath((place.has_filename() ? place : place.parent_path()).filename()),
                       crc32Of(firmware.rom));
}

std::vector<ArchiveMember> listFolder(const std::string& path) {
    std::vector<ArchiveMember> members;
    std::error_code error, ignored;
    for (std::filesystem::directory_iterator entry(toPath(path), error), end;
         !error && entry != end; entry.increment(error)) {
        if (!entry->is_regular_file(ignored))
            continue;
        const std::uint64_t size = entry->file_size(ignored);
        members.push_back(
            {fromPath(entry->path().filename()), size,
             [file = fromPath(entry->path()), size] { return readFile(file, size); }});
    }
    if (error)
        throw Error(path, fmt::format("the folder cannot be read: {}", error.message()));
    return members;
}

void fillSockets(Firmware& firmware, std::span<const ArchiveMember> members,
                 const std::string& path) {
    std::string faults;
    for (const Socket& socket : sockets) {
        const auto member = std::ranges::find(
            members, socket.file, [](const ArchiveMember& each) { return toLower(each.name); });
        if (member == members.end())
            faults += fmt::format("; {} ({} bytes) is missing", socket.file, socket.size);
        else if (member->size != socket.size)
            faults += fmt::format("; {} has {} bytes instead of {}", member->name, member->size,
                                  socket.size);
        else
            std::ranges::copy(member->read(), socket.in(firmware).begin());
    }
    if (!faults.empty())
        throw Error(path, "not a whole DAI ROM set:" + faults.substr(1));
}

}  // namespace

FirmwarePointer openFirmware() {
    static const FirmwarePointer open = [] {
        auto firmware = std::make_shared<Firmware>();
        std::ranges::copy(asBytes(embedded::openFirmwareImage()), firmware->rom.begin());
        std::ranges::copy(asBytes(embedded::openFontImage()), firmware->font.begin());
        firmware->name = openFirmwareName;
        return firmware;
    }();
    return open;
}

FirmwarePointer loadFirmware(const std::string& path) {
    auto firmware = std::make_shared<Firmware>(*openFirmware());
    if (std::error_code ignored; std::filesystem::is_directory(toPath(path), ignored)) {
        fillSockets(*firmware, listFolder(path), path);
    } else if (Bytes bytes = readFile(path, largestFirmwareFile); looksLikeZip(bytes)) {
        fillSockets(*firmware, listZip(std::move(bytes), path), path);
    } else if (bytes.size() == firmware->rom.size()) {
        std::ranges::copy(bytes, firmware->rom.begin());
    } else {
        throw Error(path, fmt::format("a firmware image has {} bytes, and this file has {}; for "
                                      "MAME's dai set, give its zip file or folder",
                                      firmware->rom.size(), bytes.size()));
    }
    firmware->name = identify(*firmware, path);
    return firmware;
}

FirmwarePointer chooseFirmware(const std::string& path) {
    return path.empty() ? openFirmware() : loadFirmware(path);
}

void exportFirmware(const Firmware& firmware, const std::string& path) {
    if (extensionOf(path) == ".bin")
        return writeFile(path, firmware.rom);
    if (extensionOf(path) != ".zip")
        throw Error(path, "firmware is exported as .bin (one image) or .zip (a set for MAME)");
    std::vector<std::pair<std::string, ByteView>> members;
    for (const Socket& socket : sockets)
        members.emplace_back(socket.file, socket.in(firmware));
    writeFile(path, makeZip(members, path));
}

}  // namespace dai::media
