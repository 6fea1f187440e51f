// The `dai` command's arguments. This is the only file that includes CLI11, which is slow to
// compile: each subcommand is an options struct and a function in a file of its own.
#include "app/cli/firmware_command.h"
#include "app/cli/report.h"
#include "app/cli/script_command.h"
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

void addScriptCommand(Commands& commands) {
    auto [command, options] =
        commands.add("script", "Drives a DAI by a script, and prints what the machine said.",
                     "echo 'type PRINT 6*7' | dai script -", runScript);
    command.add_option("FILE", options.file, "The script, or - for standard input")->required();
    addMachineOptions(command, options.machine);
}

void addFirmwareCommand(Commands& commands) {
    const std::string example = "dai firmware export dai.zip";
    auto [command, options] =
        commands.add("firmware", "Hands out the open firmware.", example, exportOpenFirmware);
    command.require_subcommand(1);
    command.add_subcommand("export", "Writes the open firmware for EPROMs or for MAME.")
        ->footer("Example:\n  " + example)
        ->add_option("OUT", options.output, "A .bin (one 24K image) or a .zip (MAME's dai set)")
        ->required();
}

ExitStatus runCommandLine(int argc, char** argv) {
    CLI::App app("Runs, assembles and converts programs for the DAI Personal Computer.", "dai");
    app.set_version_flag("--version", "dai " DAI_VERSION);
    app.require_subcommand(1);
    app.footer("Example:\n  dai run stars.bas --screenshot stars.png");

    Commands commands(app);
    addScriptCommand(commands);
    addFirmwareCommand(commands);

    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? ExitStatus::success : ExitStatus::wrongCall;
    } catch (const Error& error) {
        fmt::print(stderr, "{}\n", error.what());
        return ExitStatus::userFault;
    }
    return commands.status();
}

}  // namespace
}  // namespace dai::cli

int main(int argc, char** argv) { return static_cast<int>(dai::cli::runCommandLine(argc, argv)); }
