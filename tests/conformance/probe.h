#pragma once

#include "emulator/machine/machine.h"
#include "tests/conformance/symbol_map.h"

#include <optional>

namespace dai::conformance {

struct ProbeOptions {
    std::size_t trace = 0;    ///< How many of the last instructions to show.
    std::size_t profile = 0;  ///< How many of the costliest routines to show.
    bool stack = false;
    bool traceInterrupts = false;
    std::optional<Place> breakAt;
    std::optional<Address> breakOnWrite;
    std::string breakOnOutput;
    int skip = 0;  ///< Breaks to let pass.

    [[nodiscard]] bool any() const {
        return trace > 0 || profile > 0 || stack || breakAt || breakOnWrite ||
               !breakOnOutput.empty();
    }
};

/// Watches the firmware at work: a trace, a profile, the depth of the stack and one breakpoint.
class Probe {
public:
    Probe(ProbeOptions options, const SymbolMap& symbols);

    /// False once the break has been reached.
    bool runFrame(machine::Machine& machine, const machine::Outputs& outputs);

    /// Forgets all but the profile.
    void restart();
    [[nodiscard]] bool broke() const { return breaks_ > options_.skip; }
    [[nodiscard]] std::string traceReport(const machine::Machine& machine) const;
    [[nodiscard]] std::string stackReport() const;
    /// Ends the profile, and begins another.
    [[nodiscard]] std::string takeProfile();

    bool beforeInstruction(const machine::MachineState& state);
    void writing(Address address, Byte value);
    void interrupted(const machine::MachineState& state);

private:
    struct Step {
        chips::I8080 cpu;
        Place place = 0;
        Ticks time = 0;
    };
    struct Cost {
        Ticks ticks = 0;
        std::int64_t visits = 0;
    };

    ProbeOptions options_;
    const SymbolMap& symbols_;
    std::vector<Step> steps_;
    std::size_t stepCount_ = 0;
    std::vector<Cost> costs_;
    std::optional<Step> previous_;
    std::optional<Step> deepest_;
    /// The stack pointer inside the outermost interrupt that is being served.
    std::optional<Address> interruptStack_;
    std::string printed_;
    int breaks_ = 0;
};

}  // namespace dai::conformance
