// Alone in its file, because each kind of observer compiles a CPU of its own.
#include "emulator/control/runner.h"
#include "emulator/machine/observed_run.h"

namespace dai::control {

void Runner::runFrame(machine::Machine& machine, const machine::Outputs& outputs) {
    beforeFrame(machine);
    RunObserver observer{watch_, machine};
    machine.run(machine.state().frameEnd(), outputs, observer);
    afterFrame(machine);
}

}  // namespace dai::control
