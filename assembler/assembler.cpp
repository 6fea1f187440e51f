#include "assembler/assembler.h"

#include "assembler/engine/pass.h"
#include "common/error.h"

namespace dai::assembler {

Assembly assemble(std::string text, const std::string& path, const Options& options) {
    constexpr int mostReadings = 4;
    Hindsight hindsight;
    for (int reading = 1;; ++reading) {
        const Hindsight before = hindsight;
        Assembly assembly = Pass(options, hindsight).run(std::move(text), path);
        if (hindsight == before || reading == mostReadings)
            return assembly;
        text = std::move(assembly.files.front().text);
    }
}

Assembly assembleFile(const std::string& path, const Options& options) {
    try {
        return assemble(options.reader(path), path, options);
    } catch (const Error& error) {
        Assembly assembly;
        assembly.files.push_back({path, Dialect::standard, {}});
        assembly.diagnostics.push_back(error.diagnostic());
        return assembly;
    }
}

}  // namespace dai::assembler
