#pragma once

#include "emulator/control/runner.h"
#include "emulator/debug/observer.h"

namespace dai::debug {

/// A Runner's hooks, as one observer among others.
class RunnerHooks final : public Observer {
public:
    RunnerHooks(control::Runner& runner, const machine::Machine& machine)
        : hooks_{runner.watch(), machine} {}

    void read(Address address, Byte value) override { hooks_.read(address, value); }
    void writing(Address address, Byte value) override { hooks_.writing(address, value); }

private:
    control::RunObserver hooks_;
};

/// Runner::run, with any observers besides.
inline machine::RunEnd runWatched(control::Runner& runner, machine::Machine& machine, Ticks until,
                                  const machine::Outputs& outputs, Observers observers) {
    if (observers.empty()) {
        runner.run(machine, until, outputs);
        return machine::RunEnd::reachedTime;
    }
    RunnerHooks hooks(runner, machine);
    observers.add(&hooks);
    return runObserved(machine, until, outputs, &observers);
}

}  // namespace dai::debug
