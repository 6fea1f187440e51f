#include "emulator/debug/observer.h"

#include "emulator/machine/observed_run.h"

#include <algorithm>

namespace dai::debug {

void Observers::add(Observer* observer) {
    if (observer)
        all_.push_back(observer);
}

bool Observers::beforeInstruction(const machine::MachineState& state) {
    return std::ranges::all_of(all_,
                               [&](Observer* each) { return each->beforeInstruction(state); });
}

void Observers::read(Address address, Byte value) {
    for (Observer* each : all_)
        each->read(address, value);
}

void Observers::writing(Address address, Byte value) {
    for (Observer* each : all_)
        each->writing(address, value);
}

void Observers::interrupted(const machine::MachineState& state) {
    for (Observer* each : all_)
        each->interrupted(state);
}

machine::RunEnd runObserved(machine::Machine& machine, Ticks until, const machine::Outputs& outputs,
                            Observer* observer) {
    if (observer)
        return machine.run(until, outputs, *observer);
    machine.run(until, outputs);
    return machine::RunEnd::reachedTime;
}

}  // namespace dai::debug
