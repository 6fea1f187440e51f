// The `dai` command's arguments. This is the only file that includes CLI11, which is slow to
// compile: each subcommand is an options struct and a function in a file of its own.
#include "app/cli/asm_command.h"
#include "app/cli/check_command.h"
#include "app/cli/convert_command.h"
#include "app/cli/disasm_command.h"
#include "app/cli/firmware_command.h"
#include "app/cli/report.h"
#include "app/cli/run_command.h"
#include "app/cli/script_command.h"
#include "app/cli/tape_command.h"
#include "common/error.h"

#include <CLI/CLI.hpp>
#include <fmt/core.h>

namespace dai::cli {
namespace {

/// Declares subcommands, and keeps the status of the one that ran.
class Commands {
public:
    explicit Commands(CLI::App& app) : app_(app) {}

    /// Returns the subcommand, and the options that `run` will get once they are filled in.
    template <typename Options>
    std::pair<CLI::App&, Options&> add(const std::string& name, const std::string& summary,
                                       const std::string& example,
                                       ExitStatus (*run)(const Options&)) {
        auto options = std::make_shared<Options>();
        CLI::App* command = app_.add_subcommand(name, summary);
        command->footer("Example:\n  " + example);
        command->callback([this, options, run] { status_ = run(*options); });
        return {*command, *options};
    }

    [[nodiscard]] ExitStatus status() const { return status_; }

private:
    CLI::App& app_;
    ExitStatus status_ = ExitStatus::success;
};

void addMachineOptions(CLI::App& command, MachineOptions& options) {
    command
        .add_option(
            "--firmware", options.firmware,
            "A 24K image, or MAME's dai set as a zip or folder (default: the open firmware)")
        ->type_name("PATH");
    command.add_flag("--math-chip", options.mathChip, "Fit the AM9511 math chip");
    command.add_flag("--no-wait-states", options.noWaitStates,
                     "Let the CPU use the RAM without waiting for the video, as MAME does");
}

std::string checkSeconds(const std::string& text) {
    double seconds = 0;
    const bool isValid = CLI::detail::lexical_cast(text, seconds) && seconds >= 0;
    return isValid ? "" : "'" + text + "' is not a number of seconds";
}

void addAssemblyOptions(CLI::App& command, AssemblyOptions& options) {
    command
        .add_option("-I,--include", options.includeFolders, "Also look for included files there")
        ->type_name("FOLDER")
        ->allow_extra_args(false);
    command.add_option("-D,--define", options.definitions, "Define a name, by default as 1")
        ->type_name("NAME[=VALUE]")
        ->allow_extra_args(false)
        ->check(checkDefinition);
    command
        .add_option("--origin", options.origin,
                    "Where code with no address of its own goes (default: #0300)")
        ->type_name("ADDR")
        ->check(checkNumber);
}

void addProgramOptions(CLI::App& command, ProgramOptions& options) {
    addAssemblyOptions(command, options.assembly);
    command.add_option("--name", options.name, "The name of the file on a tape")->type_name("NAME");
}

void addRunCommand(Commands& commands) {
    constexpr int longestTrace = 4'000'000;  // It is held in memory, at 110 bytes a line.
    auto [command, options] = commands.add(
        "run", "Runs BASIC, assembly or a tape with no window, and prints what the program prints.",
        "dai run stars.bas --seconds 5 --screenshot stars.png", runProgram);
    command
        .add_option("FILE", options.files,
                    "Sources, binaries or a tape; BASIC runs if there is any")
        ->required();
    command.add_option_function<std::string>(
        "--input", [&input = options.input](const std::string& text) { input = text; },
        "The keys to type, with \\n for RETURN (default: standard input)");
    command
        .add_option("--seconds", options.seconds,
                    "Stop after this much emulated time (default: 600)")
        ->type_name("N")
        ->check(checkSeconds);
    command.add_option("--seed", options.seed, "The seed of the hardware's noise (default: 0)")
        ->type_name("N");
    command.add_option("--screenshot", options.screenshot, "Save the last picture")
        ->type_name("F.png");
    command.add_option("--audio", options.audio, "Save the sound")->type_name("F.wav");
    command.add_option("--profile", options.profile, "Save the time and count of each line")
        ->type_name("FILE");
    command
        .add_option("--trace", options.trace, "Save each instruction, with symbols and registers")
        ->type_name("FILE");
    command
        .add_option("--trace-limit", options.traceLimit,
                    "End the trace after this many instructions (default: 1000000)")
        ->type_name("N")
        ->check(CLI::Range(1, longestTrace).description(""));
    addProgramOptions(command, options.program);
    addMachineOptions(command, options.machine);
}

void addAsmCommand(Commands& commands) {
    auto [command, options] =
        commands.add("asm", "Assembles 8080 source.",
                     "dai asm sprite.asm -o sprite.wav --listing sprite.lst", runAsm);
    command.add_option("FILE", options.file, "The source, in any dialect")->required();
    command
        .add_option("-o,--output", options.output,
                    "A .bin, a .hex, a .wav or .dai tape, or a .bas loader")
        ->type_name("OUT")
        ->required()
        ->check(checkAsmOutput);
    command.add_option("--listing", options.listing, "Write each line's address, bytes and states")
        ->type_name("F");
    command.add_option("--symbols", options.symbols, "Write the symbols as EQU lines")
        ->type_name("F");
    addAssemblyOptions(command, options.assembly);
}

void addDisasmCommand(Commands& commands) {
    auto [command, options] =
        commands.add("disasm", "Prints source that assembles back to the same bytes.",
                     "dai disasm sprite.bin --origin 0x300 > sprite.asm", runDisasm);
    command.add_option("FILE", options.file, "A binary, a .hex, or a tape with machine code")
        ->required();
    command
        .add_option("--origin", options.origin,
                    "The address of the first byte (default: the file's own, or #0300)")
        ->type_name("ADDR")
        ->check(checkNumber);
    command
        .add_option("--entry", options.entries,
                    "Where code starts; may be repeated (default: the first byte)")
        ->type_name("ADDR")
        ->allow_extra_args(false)
        ->check(checkNumber);
}

void addCheckCommand(Commands& commands) {
    auto [command, options] =
        commands.add("check", "Reports the errors and warnings of programs, and runs nothing.",
                     "dai check game.bas sprite.asm", checkFiles);
    command.add_option("FILE", options.files, "BASIC or assembly sources, or tapes")->required();
    addAssemblyOptions(command, options.assembly);
}

void addConvertCommand(Commands& commands) {
    auto [command, options] =
        commands.add("convert", "Converts between sources, binaries and tapes.",
                     "dai convert game.bas game.wav", convertFile);
    command
        .add_option("IN", options.input, "A source, a .bin or .hex, or a .wav, .flac or .dai tape")
        ->required();
    command
        .add_option("OUT", options.output,
                    "A .bas or .txt listing, a .bin or .hex, or a .wav or .dai tape")
        ->required();
    addProgramOptions(command, options.program);
}

void addScriptCommand(Commands& commands) {
    auto [command, options] =
        commands.add("script", "Drives a DAI by a script, and prints what the machine said.",
                     "echo 'type PRINT 6*7' | dai script -", runScript);
    command.add_option("FILE", options.file, "The script, or - for standard input")->required();
    addMachineOptions(command, options.machine);
}

void addTapeCommand(Commands& commands) {
    auto [command, options] =
        commands.add("tape", "Lists the files on a tape, with the state of each checksum.",
                     "dai tape games.wav", listTape);
    command.add_option("FILE", options.file, "A .wav, .flac or .dai file")->required();
}

void addFirmwareCommand(Commands& commands) {
    const std::string example = "dai firmware export dai.zip";
    auto [command, options] =
        commands.add("firmware", "Hands out the open firmware.", example, exportOpenFirmware);
    command.require_subcommand(1);
    command.add_subcommand("export", "Writes the open firmware for EPROMs or for MAME.")
        ->footer("Example:\n  " + example)
        ->add_option("OUT", options.output, "A .bin (one 24K image) or a .zip (MAME's dai set)")
        ->required()
        ->check(checkFirmwareOutput);
}

ExitStatus runCommandLine(int argc, char** argv) {
    CLI::App app("Runs, assembles and converts programs for the DAI Personal Computer.", "dai");
    app.set_version_flag("--version", "dai " DAI_VERSION);
    app.require_subcommand(1);
    app.footer("Example:\n  dai run stars.bas --screenshot stars.png");

    Commands commands(app);
    addRunCommand(commands);
    addAsmCommand(commands);
    addDisasmCommand(commands);
    addCheckCommand(commands);
    addConvertCommand(commands);
    addScriptCommand(commands);
    addTapeCommand(commands);
    addFirmwareCommand(commands);

    try {
        app.parse(argc, argv);
        if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
            throw Error("standard output", "cannot be written");
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? ExitStatus::success : ExitStatus::wrongCall;
    } catch (const Error& error) {
        fmt::print(stderr, "{}\n", error.what());
        return ExitStatus::userFault;
    } catch (const std::bad_alloc&) {
        std::fputs("dai: error: there is not enough memory for this\n", stderr);
        return ExitStatus::userFault;
    }
    return commands.status();
}

}  // namespace
}  // namespace dai::cli

int main(int argc, char** argv) { return static_cast<int>(dai::cli::runCommandLine(argc, argv)); }
