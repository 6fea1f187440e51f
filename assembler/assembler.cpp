#include "assembler/assembler.h"

#include "assembler/engine/pass.h"
#include "assembler/source_limits.h"
#include "common/error.h"

#include <fmt/core.h>

#include <set>

namespace dai::assembler {

SourceReader limitedInTotal(SourceReader reader) {
    struct Tally {
        std::set<std::string> paths;
        std::size_t bytes = 0;
    };
    return [reader = std::move(reader),
            tally = std::make_shared<Tally>()](const std::string& path) {
        std::string text = tally->bytes > limit::sourceBytes ? std::string() : reader(path);
        if (tally->paths.insert(path).second)
            tally->bytes += text.size();
        if (tally->bytes > limit::sourceBytes)
            throw Error(path, fmt::format("the sources together are larger than the limit of {} MB",
                                          limit::sourceBytes >> 20U));
        return text;
    };
}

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
    Options limited = options;
    limited.reader = limitedInTotal(options.reader);
    try {
        return assemble(limited.reader(path), path, limited);
    } catch (const Error& error) {
        Assembly assembly;
        assembly.files.push_back({path, Dialect::standard, {}});
        assembly.diagnostics.push_back(error.diagnostic());
        return assembly;
    }
}

}  // namespace dai::assembler
