// Runs machine scripts (docs/reference/scripts.md).
#pragma once

#include "emulator/control/prompt.h"
#include "emulator/control/script.h"

namespace dai::control {

/// A machine and the script output that it has made. A copy carries on independently, so many
/// scripts can start from one boot.
class ScriptRunner {
public:
    /// Runs the machine to the end of its frame. False ends the script as a timeout does.
    using FrameRunner = std::function<bool(machine::Machine&, const machine::Outputs&)>;

    static constexpr int usualTimeout = 30'000;

    /// Takes a machine that has just been switched on.
    explicit ScriptRunner(machine::Machine machine) : machine_(std::move(machine)) {}

    void setTimeout(int frames) { timeout_ = frames; }
    /// For running with an observer, a picture or sound.
    void setFrameRunner(FrameRunner runner) { frameRunner_ = std::move(runner); }

    /// These return false after a timeout. A tape that cannot be read throws Error.
    [[nodiscard]] bool boot();
    [[nodiscard]] bool run(const ScriptCommand& command);
    /// Runs all the commands, and ends the last line.
    [[nodiscard]] bool run(const Script& script);

    void endLine();
    /// The output since the last call.
    [[nodiscard]] std::string takeOutput();

    [[nodiscard]] machine::Machine& machine() { return machine_; }

private:
    bool runFrame();
    [[nodiscard]] FrameStep within(std::int64_t frames);
    [[nodiscard]] bool carryOut(const ScriptCommand& command);
    [[nodiscard]] bool awaitText(std::string_view text);
    [[nodiscard]] Address resolve(ScriptAddress address) const;
    void play(const ScriptCommand& command);
    void hear(Byte code);
    void print(std::string_view lines);

    machine::Machine machine_;
    FrameRunner frameRunner_;
    int timeout_ = usualTimeout;
    std::string output_;
    /// The RS-232 bytes that `until` may match, with CR for CR LF.
    std::string searchable_;
    bool lineOpen_ = false;
    bool afterReturn_ = false;
    bool booting_ = false;
    std::optional<std::int64_t> lastClock_;
};

}  // namespace dai::control
