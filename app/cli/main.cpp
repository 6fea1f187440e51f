// The `dai` command's arguments. This is the only file that includes CLI11, which is slow to
// compile: each subcommand is an options struct and a function in a file of its own.
#include "app/cli/report.h"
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

ExitStatus runCommandLine(int argc, char** argv) {
    CLI::App app("Runs, assembles and converts programs for the DAI Personal Computer.", "dai");
    app.set_version_flag("--version", "dai " DAI_VERSION);
    app.require_subcommand(1);
    app.footer("Example:\n  dai run stars.bas --screenshot stars.png");

    Commands commands(app);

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
