#include "app/cli/script_command.h"

#include "common/error.h"
#include "common/text_file.h"
#include "emulator/control/script_runner.h"

#include <cstdio>

namespace dai::cli {
namespace {

std::string readScriptFromInput(const std::string& name) {
    Bytes bytes;
    for (int next = std::getchar(); next != EOF; next = std::getchar()) {
        if (bytes.size() == largestSource)
            throw Error(name, "the script is longer than 16 MB");
        bytes.push_back(static_cast<Byte>(next));
    }
    return decodeText(bytes, name).text;
}

}  // namespace

ExitStatus runScript(const ScriptOptions& options) {
    const bool piped = options.file == "-";
    const std::string name = piped ? "<stdin>" : options.file;
    const control::Script script =
        control::parseScript(piped ? readScriptFromInput(name) : readSource(name), name);
    if (!script.diagnostics.empty())
        return report(script.diagnostics);

    control::ScriptRunner runner(switchOn(options.machine));
    const auto flush = [&runner] {
        std::fputs(runner.takeOutput().c_str(), stdout);
        std::fflush(stdout);
    };
    const auto finish = [&](const Diagnostics& faults) {
        runner.endLine();
        flush();
        return report(faults);
    };
    if (!runner.boot())
        return finish({{Severity::error,
                        {runner.machine().firmware()->name},
                        "this firmware does not start up to BASIC's prompt"}});
    try {
        for (const control::ScriptCommand& command : script.commands) {
            if (!runner.run(command))
                return finish(
                    {{Severity::error, command.location, "not over after 30,000 frames"}});
            flush();
        }
    } catch (const Error& error) {
        return finish({error.diagnostic()});
    }
    return finish({});
}

}  // namespace dai::cli
