// The file is the signature; the version, the size of the rest and the CRC-32 of the rest XOR the
// version, each 4 bytes with the low one first; and a zstd frame of fields (field_archive.h).
#include "emulator/media/snapshot.h"

#include "common/error.h"
#include "common/files.h"
#include "emulator/media/checksum.h"
#include "emulator/media/escape.h"
#include "emulator/media/field_archive.h"
#include "emulator/media/tape_signal.h"

#include <fmt/core.h>
#include <utility>
#include <zstd.h>

namespace dai::media {
namespace {

using machine::MachineState;

constexpr std::string_view snapshotSignature = "DAISNAP\x1A";
constexpr unsigned snapshotVersion = 1;
constexpr std::size_t versionOffset = 8, sizeOffset = 12, crcOffset = 16, headerSize = 20;
constexpr std::size_t largestSnapshot = std::size_t{128} << 20U;
constexpr std::size_t longestFirmwareName = 1024;
/// About a thousand years.
constexpr Ticks latestTime = Ticks{1} << 56U;

std::uint32_t longAt(ByteView bytes, std::size_t offset) {
    return std::uint32_t{wordAt(bytes, offset + 2)} << 16U | wordAt(bytes, offset);
}

void appendLong(Bytes& bytes, std::size_t value) {
    for (unsigned shift = 0; shift < 32; shift += 8)
        bytes.push_back(static_cast<Byte>(value >> shift));
}

std::uint32_t snapshotCrc(unsigned version, ByteView packed) { return crc32Of(packed) ^ version; }

void writeFirmware(FieldWriter& writer, const machine::Firmware& firmware) {
    const bool embedded = firmware.name == openFirmwareName;
    const ByteView name = asBytes(std::string_view{firmware.name}.substr(0, longestFirmwareName));
    writer(embedded, crc32Of(firmware.rom), name.size());
    std::ranges::for_each(name, std::ref(writer));
    if (embedded)
        writer(firmware.rom, firmware.font);
}

FirmwarePointer readFirmware(FieldReader& reader, std::span<const FirmwarePointer> available,
                             const std::string& path) {
    auto firmware = std::make_shared<machine::Firmware>();
    bool embedded = false;
    std::uint32_t crc = 0;
    reader(embedded, crc);
    firmware->name.resize(reader.number(longestFirmwareName));
    for (char& character : firmware->name)
        character = static_cast<char>(reader.number(0xFF));
    if (embedded)
        reader(firmware->rom, firmware->font);
    if (embedded || reader.failed())
        return firmware;
    for (const FirmwarePointer& candidate : available)
        if (crc32Of(candidate->rom) == crc)
            return candidate;
    throw Error(
        path, fmt::format("the snapshot needs the firmware that it ran on: {}, whose image has the "
                          "CRC {:08X}; select that firmware first",
                          escaped(firmware->name), crc));
}

void writeSignal(FieldWriter& writer, const machine::TapeSignal& signal) {
    writer(signal.edges.size());
    Ticks last = 0;
    for (const Ticks edge : signal.edges)
        writer(edge - std::exchange(last, edge));
    writer(signal.length - last);
}

machine::TapeSignal readSignalFields(FieldReader& reader) {
    machine::TapeSignal signal;
    const auto nextTime = [&] {
        return signal.length += static_cast<Ticks>(
                   reader.number(static_cast<std::uint64_t>(latestTime - signal.length)));
    };
    signal.edges.resize(reader.number(std::min(reader.bytesLeft(), 2 * mostTapeEdges)));
    std::ranges::generate(signal.edges, nextTime);
    nextTime();
    return signal;
}

/// Whether the values hang together well enough for the machine to run on safely.
bool possible(const MachineState& state) {
    const machine::Devices& devices = state.devices;
    return state.now < latestTime && state.frame == state.now / machine::ticksPerFrame &&
           state.interruptsFrom <= state.now + 1 && devices.i8253.time <= state.now &&
           devices.am9511.busyUntil() < state.now + machine::ticksPerFrame &&
           devices.terminal.waiting <= devices.terminal.queue.size() &&
           std::ranges::max(devices.volumes) < 16 && std::ranges::max(state.colourRegisters) < 16 &&
           std::ranges::all_of(devices.decks, [&](const machine::Deck& deck) {
               return deck.mode <= machine::DeckMode::record && deck.since <= state.now &&
                      deck.position < latestTime;
           });
}

[[noreturn]] void refuseAsDamaged(const std::string& path) {
    throw Error(path, "the snapshot has been altered or damaged");
}

Bytes unpackSnapshot(ByteView bytes, const std::string& path) {
    if (!snapshotSignature.starts_with(asText(bytes).substr(0, snapshotSignature.size())))
        throw Error(path, "not a DAI Workbench snapshot");
    if (bytes.size() < headerSize)
        throw Error(path, "the snapshot is cut short");
    const unsigned version = longAt(bytes, versionOffset);
    if (version > snapshotVersion)
        throw Error(path,
                    fmt::format("the snapshot is from a newer DAI Workbench: its format is version "
                                "{}, and this one reads up to {}",
                                version, snapshotVersion));
    const ByteView packed = bytes.subspan(headerSize);
    if (packed.size() < longAt(bytes, sizeOffset))
        throw Error(path, fmt::format("the snapshot is cut short: it has {} of its {} bytes",
                                      bytes.size(), headerSize + longAt(bytes, sizeOffset)));
    const auto size = ZSTD_getFrameContentSize(packed.data(), packed.size());
    if (packed.size() != longAt(bytes, sizeOffset) || size > largestSnapshot ||
        snapshotCrc(version, packed) != longAt(bytes, crcOffset))
        refuseAsDamaged(path);
    Bytes fields(size);
    if (ZSTD_decompress(fields.data(), fields.size(), packed.data(), packed.size()) != size)
        refuseAsDamaged(path);
    return fields;
}

}  // namespace

Bytes encodeSnapshot(const machine::Machine& machine) {
    FieldWriter writer(snapshotVersion);
    writeFirmware(writer, *machine.firmware());
    writer(MachineState(machine.state()));
    for (unsigned deck = 0; deck < machine::deckCount; ++deck)
        writeSignal(writer, machine.tape(deck));

    Bytes packed(ZSTD_compressBound(writer.bytes.size()));
    const std::size_t size = ZSTD_compress(packed.data(), packed.size(), writer.bytes.data(),
                                           writer.bytes.size(), ZSTD_CLEVEL_DEFAULT);
    if (ZSTD_isError(size) != 0)
        throw std::bad_alloc();
    packed.resize(size);

    Bytes bytes(snapshotSignature.begin(), snapshotSignature.end());
    appendLong(bytes, snapshotVersion);
    appendLong(bytes, packed.size());
    appendLong(bytes, snapshotCrc(snapshotVersion, packed));
    bytes.insert(bytes.end(), packed.begin(), packed.end());
    return bytes;
}

machine::Machine decodeSnapshot(ByteView bytes, const std::string& path,
                                std::span<const FirmwarePointer> available) {
    const Bytes fields = unpackSnapshot(bytes, path);
    FieldReader reader(fields, longAt(bytes, versionOffset));
    machine::Machine machine(readFirmware(reader, available, path));
    MachineState state;
    reader(state);
    for (unsigned deck = 0; deck < machine::deckCount; ++deck)
        machine.insertTape(deck, readSignalFields(reader));
    if (reader.failed() || reader.bytesLeft() > 0 || !possible(state))
        refuseAsDamaged(path);
    machine.state() = state;
    return machine;
}

void saveSnapshot(const std::string& path, const machine::Machine& machine) {
    writeFile(path, encodeSnapshot(machine));
}

machine::Machine loadSnapshot(const std::string& path, std::span<const FirmwarePointer> available) {
    return decodeSnapshot(readFile(path, largestSnapshot), path, available);
}

}  // namespace dai::media
