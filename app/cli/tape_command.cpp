#include "app/cli/tape_command.h"

#include "app/cli/progress.h"
#include "common/error.h"
#include "emulator/media/tape.h"

#include <cstdio>
#include <fmt/core.h>

namespace dai::cli {
namespace {

std::string tapeRow(const media::TapeFile& file) {
    const auto address = file.loadAddress();
    const std::size_t size =
        file.body().size() + (file.type == media::FileType::program ? file.head().size() : 0);
    return fmt::format("{:>7}  {:8}  {:18}  {:5}  {:7}  {}, {}, {}\n",
                       file.end > 0 ? media::tapeTime(file.start) : "-", describe(file.type),
                       quotedName(file), size, address ? fmt::format("#{:04X}", *address) : "-",
                       describe(file.blocks[0].state), describe(file.blocks[1].state),
                       describe(file.blocks[2].state));
}

}  // namespace

std::vector<media::TapeFile> readWithProgress(const std::string& path) {
    ProgressLine progress("Reading the tape");
    return media::readTapeFiles(path, std::ref(progress));
}

ExitStatus listTape(const TapeOptions& options) {
    const std::vector<media::TapeFile> files = readWithProgress(options.file);
    if (files.empty())
        throw Error(options.file, "no DAI files were found in this recording");
    fmt::print("{:>7}  {:8}  {:18}  {:5}  {:7}  {}\n", "time", "type", "name", "bytes", "address",
               "checksums");
    Diagnostics damage;
    for (const media::TapeFile& file : files) {
        fmt::print("{}", tapeRow(file));
        for (std::string& sentence : damageOf(file))
            damage.push_back({Severity::error, {options.file}, std::move(sentence)});
    }
    std::fflush(stdout);
    return report(damage);
}

}  // namespace dai::cli
