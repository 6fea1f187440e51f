#pragma once

#include "emulator/debug/traps.h"

namespace dai::debug {

enum class Step { into, over, out };
enum class Handlers { skip, enter };

/// Stops a run after one step, and crosses between the languages: a step into a BASIC statement
/// ends in any machine code that it calls, and a return from there ends at the next statement.
class Stepper final : public Observer {
public:
    Stepper(Step step, Level level, Handlers handlers, const machine::Machine& start);

    /// Set once the step is over.
    [[nodiscard]] const std::optional<Stop>& stop() const { return stop_; }
    /// The program has gone back to the prompt, so there is nowhere to stop.
    [[nodiscard]] bool abandoned() const { return abandoned_; }

    bool beforeInstruction(const machine::MachineState& state) override;
    void writing(Address address, Byte value) override;
    void interrupted(const machine::MachineState& state) override;

private:
    /// The instruction that is being stepped.
    struct Begun {
        Address pc;
        Address sp;
        Byte opcode;
    };

    [[nodiscard]] bool instructionStepEnded(const machine::MachineState& state);
    [[nodiscard]] bool stillInCall(const machine::MachineState& state) const;
    [[nodiscard]] bool statementStepEnded(const machine::MachineState& state, bool announced);

    Step step_;
    Level level_;
    Handlers handlers_;
    std::shared_ptr<const machine::Firmware> firmware_;
    int gosubLevel_;
    bool wasHalted_;
    StatementWatch statements_;
    std::optional<Begun> begun_;
    bool leftUserCode_ = false;
    bool abandoned_ = false;
    std::optional<Stop> stop_;
};

}  // namespace dai::debug
