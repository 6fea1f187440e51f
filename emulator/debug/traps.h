// What stops a running machine: breakpoints, watchpoints and accidents.
#pragma once

#include "emulator/debug/observer.h"
#include "emulator/debug/places.h"

#include <bitset>
#include <functional>
#include <utility>
#include <variant>

namespace dai::debug {

/// Whether a stop is thought of as between two instructions or between two BASIC statements.
enum class Level { machineCode, basic };

enum class StopCause {
    request,  ///< A pause, or a move along the timeline.
    step,
    trap,
    runTimeError,
    stackOverflow,
    romWrite,
    deadHalt,  ///< HLT with interrupts off.
    lastWrite,
    hostWrite,  ///< The last write of a byte was the workbench's.
    startOfHistory
};

struct Stop {
    StopCause cause = StopCause::request;
    Level level = Level::machineCode;
    int trap = 0;                             ///< Its id.
    std::optional<Address> accessed = {};     ///< The byte that was read or written.
    std::optional<CodeAddress> culprit = {};  ///< The instruction that did so.
    std::optional<Word> statement = {};       ///< The offset of the one that changed a value.

    bool operator==(const Stop&) const = default;
};

/// Stops before the instruction.
struct CodeBreakpoint {
    CodeAddress place;
};
/// Stops after an instruction that touches the range. A port is watched with all its mirrors.
struct Watchpoint {
    Address first = 0;
    Address last = 0;
    bool reads = false;
    bool writes = true;
};
/// Stops before the line.
struct LineBreakpoint {
    Word line = 0;
};
/// Stops after a statement that changes the value, which can be any text that stands for it.
struct ValueWatch {
    std::function<std::string(const machine::MachineState&)> value;
};

struct Trap {
    int id = 0;
    std::variant<CodeBreakpoint, Watchpoint, LineBreakpoint, ValueWatch> kind;
    std::function<bool(const machine::MachineState&)> condition = {};
    int fromHit = 1;  ///< Stops from this hit on.

    int hits = 0;  ///< Up to the machine's moment.
    /// All that are known. Going over the same time again does not count them twice.
    std::vector<Ticks> hitTimes = {};

    void countHitsUpTo(Ticks time);
};

struct Traps {
    std::vector<Trap> list;
    bool accidents = false;

    [[nodiscard]] bool empty() const { return list.empty() && !accidents; }
};

/// Stops a run at its traps.
class TrapWatch final : public Observer {
public:
    enum class Direction { forwards, backwards };

    /// It counts hits in `traps`, which must outlive it.
    TrapWatch(Traps& traps, const machine::Machine& start, Direction direction);

    /// For the moment at which the machine stands: going on must not stop there again.
    void passOver(Ticks time) { checkedAt_ = time; }
    /// Why it last stopped the run, once.
    [[nodiscard]] std::optional<Stop> takeStop() { return std::exchange(stop_, std::nullopt); }

    bool beforeInstruction(const machine::MachineState& state) override;
    void read(Address address, Byte value) override;
    void writing(Address address, Byte value) override;
    void interrupted(const machine::MachineState& state) override;
    /// The host has changed the machine, and that is no statement's doing.
    void acceptValues(const machine::MachineState& state);

private:
    struct Access {
        Address address;
        bool write;
    };

    void checkAccess(const Access& access, const machine::MachineState& state);
    void checkStatement(const machine::MachineState& state);
    void checkInstruction(const machine::MachineState& state);
    void hit(Trap& trap, const machine::MachineState& state, Stop stop);

    Traps& traps_;
    std::shared_ptr<const machine::Firmware> firmware_;
    Direction direction_;
    std::bitset<0x10000> breaks_, watchedReads_, watchedWrites_;
    std::vector<std::string> values_;  ///< Of each trap that is a ValueWatch, by its index.
    std::vector<Access> accesses_;     ///< Those of the last instruction that may matter.
    StatementWatch statements_;
    bool watchesStatements_ = false;
    std::optional<Statement> lastStatement_;
    CodeAddress lastInstruction_;
    Ticks checkedAt_ = never;
    std::optional<Stop> stop_;
};

}  // namespace dai::debug
