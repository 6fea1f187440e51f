// Watches what a program prints and how it ends, by the firmware's public interface alone:
// docs/reference/basic-runtime.md, section 10, and screen.md, section 7.
#pragma once

#include "basic/byte_code.h"
#include "emulator/machine/machine.h"

#include <optional>
#include <string>

namespace dai::control {

enum class Ending {
    finished,  ///< By END, the end of the program, or the RET of machine code.
    stopped,   ///< By the statement STOP.
    broken,    ///< By BREAK, or by the host.
    failed     ///< By a run-time error.
};

struct Outcome {
    Ending how = Ending::finished;
    std::string message = {};  ///< The firmware's, without `IN LINE`; empty if there was none.
    /// The line of the statement that failed or was next. The firmware can name another.
    std::optional<basic::LineNumber> line = {};
    std::size_t offset = 0;  ///< Of that statement, from the start of the program.
    std::optional<basic::LineNumber> namedLine = {};

    bool operator==(const Outcome&) const = default;
};

/// A run lasts from a direct command, such as RUN or CONT, to the prompt; whoever typed it.
class RunWatch {
public:
    /// An observer's hooks call these two.
    void read(const machine::Machine& machine, Address address) {
        if (address == sysvar::I5USA && machine.state().cpu.pc == screenVectorFetched) [[unlikely]]
            screenCalled(machine);
        else if (address == sysvar::AESTOP) [[unlikely]]
            hold();  // OUT OF SPACE FOR MODE follows.
    }
    void writing(const machine::Machine& machine, Address address, Byte value) {
        if (address >= sysvar::BRKPT && address <= sysvar::OTSW) [[unlikely]]
            variableWritten(machine.state(), address, value);
    }
    void afterFrame(const machine::Machine& machine);

    /// For a run that the host begins or ends behind the firmware's back.
    void beginRun();
    void endRun(Ending how);

    [[nodiscard]] bool running() const { return running_; }
    /// Whether the prompt has been printed since the latest run ended.
    [[nodiscard]] bool prompted() const { return prompted_; }
    /// What runs have printed since the last call, in the DAI's characters, without the commands,
    /// the prompts and the closing messages.
    [[nodiscard]] std::string takePrinted();
    [[nodiscard]] bool hasEnd() const { return end_.has_value(); }
    /// Once for each run.
    [[nodiscard]] std::optional<Outcome> takeEnd();

private:
    /// The PC when the stub of RST 5 has pushed HL and is fetching its vector.
    static constexpr Address screenVectorFetched = sysvar::RST5V + 5;

    void screenCalled(const machine::Machine& machine);
    void variableWritten(const machine::MachineState& state, Address address, Byte value);
    void statementAnnounced(const machine::MachineState& state, Address next);
    void conclude(const machine::MachineState& state);
    void hold();
    void release();

    bool running_ = false;
    bool commandEchoed_ = false;  ///< The CR that follows a command has gone by.
    bool prompted_ = false;
    bool atStop_ = false;
    Address statement_ = 0;

    std::string printed_;
    /// What is printed while a closing message may be under way, until it is known to be none.
    std::string held_;
    int holdFrames_ = 0;
    std::optional<Outcome> end_;
};

/// The DAI's output for a terminal or a text panel: line ends become LF, clearing the screen ends
/// the line, and other bytes that are not printable become escapes such as `{#1B}`.
class OutputText {
public:
    [[nodiscard]] std::string convert(std::string_view printed);
    [[nodiscard]] bool atLineStart() const { return atLineStart_; }

private:
    bool atLineStart_ = true;
};

}  // namespace dai::control
