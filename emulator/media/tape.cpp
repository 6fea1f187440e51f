#include "emulator/media/tape.h"

#include "common/error.h"
#include "common/files.h"
#include "emulator/media/tape_signal.h"

#include <fmt/core.h>

namespace dai::media {
namespace {

/// Three and a half hours of tape.
constexpr std::size_t largestDaiFile = std::size_t{1} << 20U;

std::vector<TapeFile> parseDai(ByteView bytes, const std::string& path) {
    std::vector<TapeFile> files;
    while (!bytes.empty()) {
        TapeFileParser parser;
        for (bool over = false; !over && !bytes.empty(); bytes = bytes.subspan(1))
            over = parser.add(bytes.front());
        if (parser.goodChecksums() == 0)
            break;  // Padding, such as CP/M and XMODEM add.
        files.push_back(parser.file());
    }
    if (files.empty())
        throw Error(path, "not a .dai tape file: it does not begin with a type and a name block");
    return files;
}

bool isDaiPath(std::string_view path) { return extensionOf(path) == ".dai"; }

}  // namespace

bool isTapePath(std::string_view path) {
    return isDaiPath(path) || extensionOf(path) == ".wav" || extensionOf(path) == ".flac";
}

std::vector<TapeFile> readTapeFiles(const std::string& path, const Progress&) {
    return parseDai(readFile(path, largestDaiFile), path);
}

Tape loadTape(const std::string& path, const Progress& progress) {
    if (isDaiPath(path))
        return makeTape(readTapeFiles(path, progress));
    AudioReader audio(path);
    return {listenTo(audio, 0), {}};
}

Tape makeTape(std::vector<TapeFile> files) {
    Tape tape{{}, std::move(files)};
    for (TapeFile& file : tape.files)
        appendFile(tape.signal, file);
    return tape;
}

void writeTapeFiles(const std::string& path, std::span<const TapeFile> files) {
    if (isDaiPath(path)) {
        Bytes bytes;
        for (const TapeFile& file : files) {
            const Bytes encoded = encodeTapeFile(file);
            bytes.insert(bytes.end(), encoded.begin(), encoded.end());
        }
        return writeFile(path, bytes);
    }
    if (extensionOf(path) != ".wav")
        throw Error(path, "a tape is written as .wav or .dai");
    toWav(makeTape({files.begin(), files.end()}).signal).save(path);
}

}  // namespace dai::media
