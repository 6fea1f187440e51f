#include "app/cli/run_measures.h"

#include "app/cli/run_command.h"
#include "common/files.h"
#include "emulator/debug/profile_table.h"

#include <fmt/core.h>

namespace dai::cli {

RunMeasures::RunMeasures(const RunOptions& options, const program::Program& program,
                         const machine::Machine& machine)
    : options_(options) {
    if (options.profile.empty() && options.trace.empty())
        return;
    const debug::SourceMap& sources = sources_.emplace(
        std::vector{debug::ProgramPointer(std::make_shared<program::Program>(program))},
        machine.firmware());
    if (!options.profile.empty())
        observers_.add(&profiler_.emplace());
    if (!options.trace.empty())
        observers_.add(&tracer_.emplace(sources, options.traceLimit));
}

void RunMeasures::save(const machine::MachineState& state) const {
    if (profiler_) {
        writeFile(options_.profile,
                  asBytes(debug::toText(debug::tabulate(profiler_->profile(), *sources_, state))));
    }
    if (!tracer_)
        return;
    writeFile(options_.trace, asBytes(tracer_->text()));
    if (tracer_->cutShort()) {
        const Diagnostic note{Severity::note,
                              {options_.trace},
                              fmt::format("the trace ends after {} instructions; see --trace-limit",
                                          options_.traceLimit)};
        (void)report({&note, 1});
    }
}

}  // namespace dai::cli
