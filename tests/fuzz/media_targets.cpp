#include "emulator/control/program_files.h"
#include "emulator/media/firmware_files.h"
#include "emulator/media/tape.h"
#include "emulator/media/tape_signal.h"
#include "tests/fuzz/targets.h"

#include <algorithm>

namespace dai::fuzz {
namespace {

/// Each pair of bytes adds to a signal, so that a few of them reach deep into a file.
machine::TapeSignal composeSignal(ByteView input) {
    enum Step { dataByte, leader, onePart, speed, stepCount };
    constexpr Byte syncByte = 0x55;
    machine::TapeSignal signal;
    Ticks unit = 118;  // A short part is five of these, and a long one eight.
    const auto addCell = [&](Ticks first, Ticks second) {
        for (const Ticks part : {first, second}) {
            signal.append(true, part * unit);
            signal.append(false, part * unit);
        }
    };
    const auto addBits = [&](unsigned bits, int count) {
        for (int bit = count - 1; bit >= 0; --bit)
            (bits >> bit & 1U) != 0 ? addCell(8, 5) : addCell(5, 8);
    };
    for (; input.size() >= 2; input = input.subspan(2)) {
        const Byte value = input[1];
        switch (input[0] % stepCount) {
        case dataByte: addBits(value, 8); break;
        case leader:
            for (int cell = 0; cell < value; ++cell)
                addCell(5, 5);
            addBits(0x100U | syncByte, 9);
            break;
        case onePart: signal.append(signal.edges.size() % 2 == 0, Ticks{value} * value * 4); break;
        default: unit = value + 1;
        }
    }
    return signal;
}

void useFiles(std::span<const media::TapeFile> files) {
    for (const media::TapeFile& file : files)
        require(file.intact() == media::damageOf(file).empty() && !media::quotedName(file).empty(),
                "damage is described");
    const program::Program program = control::programOnTape(files, "tape").program;
    if (program.succeeded())
        static_cast<void>(control::exportProgram(program.load, scratchFile("out.bas")));
}

}  // namespace

/// A sound file as it is; otherwise the steps of a signal, played aloud if their size is odd.
void tapeSignal(ByteView input) {
    constexpr Ticks longestPlayed = 2 * ticksPerSecond;
    std::string path;
    if (asText(input).starts_with("RIFF") || asText(input).starts_with("fLaC")) {
        path = scratchFile("tape.wav", input);
    } else {
        const machine::TapeSignal signal = composeSignal(input);
        useFiles(media::filesOn(signal));
        if (input.size() % 2 == 0 || signal.length > longestPlayed)
            return;
        path = scratchFile("tape.wav", media::toWav(signal).bytes());
    }
    const media::Tape tape = media::loadTape(path);
    require(std::ranges::is_sorted(tape.signal.edges), "a signal's edges are in order");
    useFiles(tape.files);
}

/// A `.dai` file; and the two blocks of a sound one, since few checksums are right by chance.
void tapeFiles(ByteView input) {
    if (input.size() >= 2 && input.size() <= media::largestBlock) {
        const ByteView blocks = input.subspan(2);
        const std::size_t head = std::min<std::size_t>(input[1], blocks.size());
        const media::TapeFile sound = media::makeTapeFile(media::FileType{input[0]}, "SOUND",
                                                          blocks.first(head), blocks.subspan(head));
        useFiles({&sound, 1});
    }

    const std::vector<media::TapeFile> files = media::readTapeFiles(scratchFile("in.dai", input));
    useFiles(files);
    if (!std::ranges::all_of(files, &media::TapeFile::intact))
        return;
    const std::string copy = scratchFile("out.dai");
    media::writeTapeFiles(copy, files);
    require(std::ranges::equal(media::readTapeFiles(copy), files, media::sameContent),
            "sound files are read as they were written");
}

void firmwareSet(ByteView input) {
    require(!media::loadFirmware(scratchFile("dai.zip", input))->name.empty(),
            "a firmware has a name");
}

}  // namespace dai::fuzz
