#pragma once

#include "emulator/debug/listing.h"

namespace dai::debug {

/// Writes down each instruction of a run, with the registers before it, and marks BASIC's lines
/// and the interrupts. It begins when a command or called code does, and ends at the prompt.
class Tracer final : public Observer {
public:
    /// The map must outlive it.
    Tracer(const SourceMap& sources, std::int64_t mostInstructions)
        : sources_(sources), left_(mostInstructions) {}

    [[nodiscard]] const std::string& text() const { return text_; }
    /// Whether instructions were left out at the end.
    [[nodiscard]] bool cutShort() const { return left_ < 0; }

    bool beforeInstruction(const machine::MachineState& state) override;
    void writing(Address address, Byte /*value*/) override { statements_.writing(address); }
    void interrupted(const machine::MachineState& state) override;

private:
    [[nodiscard]] bool wants(const machine::MachineState& state) const;
    void markStatement(const machine::MachineState& state);

    const SourceMap& sources_;
    std::int64_t left_;
    std::optional<Ticks> start_;
    StatementWatch statements_;
    std::vector<ListedLine> program_;
    std::string text_;
};

}  // namespace dai::debug
