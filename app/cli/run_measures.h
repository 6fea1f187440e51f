#pragma once

#include "emulator/debug/meters.h"
#include "emulator/debug/trace.h"

namespace dai::cli {

struct RunOptions;

/// `--profile` and `--trace` of `dai run`.
class RunMeasures {
public:
    RunMeasures(const RunOptions& options, const program::Program& program,
                const machine::Machine& machine);
    RunMeasures(const RunMeasures&) = delete;
    RunMeasures& operator=(const RunMeasures&) = delete;

    [[nodiscard]] const debug::Observers& observers() const { return observers_; }
    /// Throws Error.
    void save(const machine::MachineState& state) const;

private:
    const RunOptions& options_;
    std::optional<debug::SourceMap> sources_;
    std::optional<debug::Profiler> profiler_;
    std::optional<debug::Tracer> tracer_;
    debug::Observers observers_;
};

}  // namespace dai::cli
