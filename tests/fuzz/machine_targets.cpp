#include "common/text_file.h"
#include "emulator/control/script_reports.h"
#include "emulator/control/script_runner.h"
#include "emulator/machine/raster.h"
#include "emulator/machine/sound.h"
#include "emulator/media/checksum.h"
#include "emulator/media/snapshot.h"
#include "emulator/media/tape.h"
#include "tests/fuzz/targets.h"

#include <algorithm>
#include <zstd.h>

namespace dai::fuzz {
namespace {

using machine::Machine;

constexpr Address codeStart = 0x0300;

/// At the prompt, with the math chip, a tape playing and one recording, and every control in use.
const Machine& equippedMachine() {
    static const Machine equipped = [] {
        // Under another name it is left out of snapshots, which then begin with the state.
        auto firmware = std::make_shared<machine::Firmware>(*media::openFirmware());
        firmware->name = "other";
        Machine dai(firmware, {.mathChip = true});
        control::bootToPrompt(dai);
        machine::TapeSignal tape;
        for (int part = 1; part < 100; ++part)
            tape.append(part % 2 != 0, Ticks{20} * part);
        dai.insertTape(0, tape);
        dai.insertTape(1, tape, machine::DeckMode::record);
        dai.controls().paddles = {0, 1, 50, 128, 254, 255};
        dai.controls().buttons = {true, false};
        return dai;
    }();
    return equipped;
}

/// Runs on with picture, sound and RS-232, and in pieces without them.
void exercise(Machine dai) {
    constexpr Ticks piece = 7'001;
    for (const Byte code : asBytes("RS-232\r"))
        static_cast<void>(dai.sendSerial(code));
    Machine inPieces = dai;
    const Ticks end = dai.state().frameEnd() + machine::ticksPerFrame / 2;

    machine::Raster raster;
    machine::SoundRenderer sound;
    Bytes serial;
    dai.run(end, {&raster, &sound, &serial});
    static_cast<void>(sound.take());
    static_cast<void>(control::soundReport(dai.state().devices));

    while (inPieces.state().now < end)
        inPieces.run(std::min(end, inPieces.state().now + piece));
    require(inPieces.state() == dai.state() && inPieces.tape(1) == dai.tape(1),
            "outputs and pauses make no difference to a run");
}

/// Each edit is: a place, counted from the end if its top bit is set; how many bytes go and how
/// many come, in a nibble each; and those that come.
void applyEdits(Bytes& bytes, ByteView edits) {
    constexpr unsigned fromEnd = 0x8000, places = 0x200;
    while (edits.size() >= 3 && bytes.size() > places) {
        const Word place = wordAt(edits, 0);
        const auto at =
            (place & fromEnd) != 0 ? bytes.end() - place % places : bytes.begin() + place % places;
        const ByteView added =
            edits.subspan(3, std::min<std::size_t>(edits[2] & 15U, edits.size() - 3));
        const auto removed = std::min<std::ptrdiff_t>(edits[2] >> 4U, bytes.end() - at);
        bytes.insert(bytes.erase(at, at + removed), added.begin(), added.end());
        edits = edits.subspan(3 + added.size());
    }
}

/// The equipped machine's snapshot, edited beneath its compression and checksum.
Bytes editedSnapshot(ByteView edits) {
    constexpr std::size_t versionOffset = 8, sizeOffset = 12, headerSize = 20;
    static const Bytes original = media::encodeSnapshot(equippedMachine());
    const ByteView frame = ByteView(original).subspan(headerSize);
    Bytes fields(ZSTD_getFrameContentSize(frame.data(), frame.size()));
    ZSTD_decompress(fields.data(), fields.size(), frame.data(), frame.size());
    applyEdits(fields, edits);

    Bytes packed(ZSTD_compressBound(fields.size()));
    packed.resize(ZSTD_compress(packed.data(), packed.size(), fields.data(), fields.size(), 1));
    Bytes file(original.begin(), original.begin() + sizeOffset);
    for (const std::size_t number :
         {packed.size(), std::size_t{media::crc32Of(packed) ^ original[versionOffset]}})
        for (unsigned shift = 0; shift < 32; shift += 8)
            file.push_back(static_cast<Byte>(number >> shift));
    file.insert(file.end(), packed.begin(), packed.end());
    return file;
}

}  // namespace

/// A snapshot file as it is; otherwise edits to the fields of a sound one.
void snapshot(ByteView input) {
    const Bytes file = asText(input).starts_with("DAIS") ? Bytes(input.begin(), input.end())
                                                         : editedSnapshot(input);
    exercise(media::decodeSnapshot(file, "in.daisnap", {&equippedMachine().firmware(), 1}));
}

void script(ByteView input) {
    static const std::string tape =
        scratchFile("play.dai", media::encodeTapeFile(media::memoryFile("", codeStart, {})));
    control::Script parsed = control::parseScript(decodeText(input, "script").text, "script");
    if (!parsed.diagnostics.empty())
        return;
    for (control::ScriptCommand& command : parsed.commands) {
        if (command.verb == control::ScriptCommand::Verb::play && !command.text.empty())
            command.text = tape;
    }

    control::ScriptRunner runner(equippedMachine());
    int framesLeft = 12;
    runner.setFrameRunner([&framesLeft](Machine& dai, const machine::Outputs& outputs) {
        dai.runFrame(outputs);
        return --framesLeft > 0;
    });
    static_cast<void>(runner.run(parsed));
}

/// The bytes are the program, and backwards they are also the top of the screen.
void machineCode(ByteView input) {
    const ByteView code = input.first(std::min<std::size_t>(input.size(), ramSize / 4));
    Machine dai = equippedMachine();
    dai.poke(codeStart, code);
    std::ranges::copy(code, dai.state().ram.rbegin());
    dai.state().cpu.pc = codeStart;
    dai.state().cpu.halted = false;
    exercise(dai);

    dai.runFrame();
    require(media::decodeSnapshot(media::encodeSnapshot(dai), "out.daisnap", {&dai.firmware(), 1})
                    .state() == dai.state(),
            "every state can be saved and restored");
}

}  // namespace dai::fuzz
