#include "app/cli/convert_command.h"

#include "app/cli/outputs.h"
#include "app/cli/tape_command.h"
#include "basic/lister.h"
#include "common/error.h"
#include "common/files.h"
#include "common/strings.h"
#include "emulator/control/program_files.h"

#include <fmt/core.h>

#include <algorithm>

namespace dai::cli {
namespace {

using media::TapeFile;

/// The signal is made afresh from the files, which restores a worn recording.
ExitStatus copyTape(const std::vector<TapeFile>& files, const ConvertOptions& options) {
    media::writeTapeFiles(options.output, files);
    Diagnostics damage;
    for (const TapeFile& file : files) {
        for (const std::string& sentence : media::damageOf(file))
            damage.push_back(
                {Severity::error, {options.input}, sentence + "; it was copied as it is"});
    }
    return report(damage);
}

void warnOfOthers(const std::vector<TapeFile>& files, const TapeFile& taken,
                  const std::string& path) {
    Diagnostics warnings;
    for (const TapeFile& file : files) {
        if (&file != &taken && file.intact()) {
            warnings.push_back({Severity::warning,
                                {path},
                                fmt::format("the {} file {} was left out",
                                            media::describe(file.type), media::quotedName(file))});
        }
    }
    report(warnings);
}

ExitStatus extractCode(const std::vector<TapeFile>& files, const ConvertOptions& options) {
    const auto code = std::ranges::find_if(
        files, [](const TapeFile& file) { return file.intact() && file.loadAddress(); });
    if (code == files.end())
        throw Error(options.input, "this tape has no undamaged memory file to make a binary of");
    report(
        control::exportProgram({{{*code->loadAddress(), code->body()}}, {}, {}}, options.output));
    warnOfOthers(files, *code, options.input);
    return report(
        Diagnostics{{Severity::note,
                     {options.output},
                     fmt::format("these bytes belong at #{:04X}", *code->loadAddress())}});
}

ExitStatus extractText(const std::vector<TapeFile>& files, const ConvertOptions& options) {
    const control::TapeProgram found =
        control::programOnTape(files, options.input, options.program.name);
    if (report(found.program.diagnostics) != ExitStatus::success)
        return ExitStatus::userFault;
    const TapeFile& file = files[found.file];
    warnOfOthers(files, file, options.input);
    if (file.type != media::FileType::program) {
        const program::Load load = control::programOnTape({&file, 1}, options.input).program.load;
        return report(control::exportProgram(load, options.output));
    }
    const basic::RecoveredSource source =
        basic::recoverSource({file.head(), file.body()}, options.output);
    writeFile(options.output, asBytes(source.text));
    return report(source.warnings);
}

ExitStatus convertTape(const ConvertOptions& options) {
    std::vector<TapeFile> files = readWithProgress(options.input);
    const std::string& name = options.program.name;
    if (!name.empty())
        std::erase_if(
            files, [&name](const TapeFile& file) { return toUpper(file.name()) != toUpper(name); });
    if (files.empty()) {
        throw Error(options.input, name.empty() ? "no DAI file was found on this tape"
                                                : "this tape has no file named " + name);
    }
    if (media::isTapePath(options.output))
        return copyTape(files, options);
    return control::isBinaryPath(options.output) ? extractCode(files, options)
                                                 : extractText(files, options);
}

}  // namespace

ExitStatus convertFile(const ConvertOptions& options) {
    const std::string& output = options.output;
    const auto wrongCall = [&output](const std::string& cause) {
        report(Diagnostics{{Severity::error, {output}, cause}});
        return ExitStatus::wrongCall;
    };
    const bool isTape = media::isTapePath(output) && extensionOf(output) != ".flac";
    if (!isTape && !control::isBinaryPath(output) && !control::isListingPath(output))
        return wrongCall("the extension must be .bas, .txt, .bin, .hex, .wav or .dai");
    if (std::error_code unknown;
        std::filesystem::equivalent(toPath(options.input), toPath(output), unknown))
        return wrongCall("converting a file onto itself would lose the original");

    if (media::isTapePath(options.input))
        return convertTape(options);
    const program::Program program =
        openProgram({options.input}, options.program, program::Purpose::keep).program;
    if (report(program.diagnostics) != ExitStatus::success)
        return ExitStatus::userFault;
    refuseToOverwrite({}, program.assemblies, {output});
    return report(control::exportProgram(program.load, output, options.program.name));
}

}  // namespace dai::cli
