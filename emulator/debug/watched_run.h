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

/// Runner::run, with an observer besides if there is one.
inline machine::RunEnd runWatched(control::Runner& runner, machine::Machine& machine, Ticks until,
                                  const machine::Outputs& outputs, Observer* observer) {
    if (!observer) {
        runner.run(machine, until, outputs);
        return machine::RunEnd::reachedTime;
    }
    RunnerHooks hooks(runner, machine);
    Observers both;
    both.add(observer);
    both.add(&hooks);
    return runObserved(machine, until, outputs, &both);
}

}  // namespace dai::debug
