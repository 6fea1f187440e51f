#include "emulator/machine/observed_run.h"

namespace dai::machine {

void Machine::run(Ticks until, const Outputs& outputs) {
    NoObserver nobody;
    run(until, outputs, nobody);
}

}  // namespace dai::machine
