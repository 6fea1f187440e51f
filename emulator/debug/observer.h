#pragma once

#include "emulator/machine/machine.h"

namespace dai::debug {

/// The hooks of machine/observed_run.h, as virtual functions: all of the debugger's observers
/// share one compiled CPU, which is still several hundred times as fast as a DAI.
class Observer {
public:
    virtual ~Observer() = default;

    /// False stops the run before the instruction.
    virtual bool beforeInstruction(const machine::MachineState& /*state*/) { return true; }
    virtual void read(Address /*address*/, Byte /*value*/) {}
    virtual void writing(Address /*address*/, Byte /*value*/) {}
    virtual void interrupted(const machine::MachineState& /*state*/) {}
};

/// Shows a run to several observers. Those behind one that stops it do not see that instruction.
class Observers final : public Observer {
public:
    /// Null is passed over.
    void add(Observer* observer);
    [[nodiscard]] bool empty() const { return all_.empty(); }

    bool beforeInstruction(const machine::MachineState& state) override;
    void read(Address address, Byte value) override;
    void writing(Address address, Byte value) override;
    void interrupted(const machine::MachineState& state) override;

private:
    std::vector<Observer*> all_;
};

/// With no observer, this is the plain run.
machine::RunEnd runObserved(machine::Machine& machine, Ticks until, const machine::Outputs& outputs,
                            Observer* observer);

}  // namespace dai::debug
