// Alone in its file, because each kind of observer compiles a CPU of its own.
#include "emulator/control/runner.h"
#include "emulator/machine/observed_run.h"

namespace dai::control {

void Runner::run(machine::Machine& machine, Ticks until, const machine::Outputs& outputs) {
    RunObserver observer{watch_, machine};
    machine.run(until, outputs, observer);
}

void Runner::runFrame(machine::Machine& machine, const machine::Outputs& outputs) {
    beforeFrame(machine);
    run(machine, machine.state().frameEnd(), outputs);
    afterFrame(machine);
}

}  // namespace dai::control
