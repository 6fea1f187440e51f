// Observers that measure a run and never stop it.
#pragma once

#include "emulator/debug/observer.h"
#include "emulator/debug/places.h"

#include <map>

namespace dai::debug {

struct Cost {
    Ticks ticks = 0;
    std::int64_t count = 0;

    bool operator==(const Cost&) const = default;
};

/// Where the time went. A statement's time includes the firmware, the machine code that it calls
/// and the interrupts that fall in it.
struct Profile {
    static constexpr std::size_t placeCount = 0x10000 + machine::bankCount * machine::bankSize;

    [[nodiscard]] static std::size_t indexOf(CodeAddress place) {
        return place.bank == 0
                   ? place.address
                   : 0x10000 + place.bank * machine::bankSize + place.address - bankedRomStart;
    }
    [[nodiscard]] const Cost& at(CodeAddress place) const { return instructions[indexOf(place)]; }

    std::vector<Cost> instructions = std::vector<Cost>(placeCount);
    std::vector<Cost> statements = std::vector<Cost>(ramSize);  ///< By Statement::offset.
    Ticks total = 0;

    /// By the address of an instruction of the user's: the time in the firmware that it called.
    std::map<Address, Ticks> inFirmware;
    std::map<Address, std::int64_t> calls;  ///< Of the user's routines, from anywhere.
    /// By the offset that GOSUB went to; the time in deeper subroutines is theirs.
    std::map<Word, Cost> subroutines;
};

class Profiler final : public Observer {
public:
    [[nodiscard]] const Profile& profile() const { return profile_; }
    /// The machine's time has jumped, and the gap is nobody's.
    void skip();

    bool beforeInstruction(const machine::MachineState& state) override;
    void writing(Address address, Byte value) override;
    void interrupted(const machine::MachineState& state) override;

private:
    /// The last instruction of the main program, or of one interrupt handler.
    struct Thread {
        Address pc = 0;
        Address sp = 0;
        std::optional<Address> caller;  ///< While the firmware works for the user's code.
        int callerSp = 0;
        Ticks calledFor = 0;
    };
    struct Subroutine {
        int level;
        Word offset;
    };

    void followCalls(const machine::MachineState& state);
    void endFirmwareCall(Thread& thread);
    void enterStatement(const machine::MachineState& state, bool announced);

    Profile profile_;
    HandlerNesting nesting_;
    std::vector<Thread> threads_{1};
    std::vector<Subroutine> subroutines_;
    Ticks statementSince_ = 0;
    Ticks last_ = never;
    std::size_t instruction_ = 0;
    std::optional<Word> statement_;
    bool announced_ = false;
};

/// When each address was last used, as a MachineState::frame.
struct Traffic {
    static constexpr std::int32_t untouched = -1'000'000;
    using Frames = std::vector<std::int32_t>;

    Frames read = Frames(0x10000, untouched);
    Frames written = Frames(0x10000, untouched);
    Frames executed = Frames(0x10000, untouched);  ///< Opcodes only.
    Address lowestStack = stackEnd;                ///< The lowest SP within the stack page.
};

class TrafficMeter final : public Observer {
public:
    [[nodiscard]] const Traffic& traffic() const { return traffic_; }

    bool beforeInstruction(const machine::MachineState& state) override;
    void read(Address address, Byte /*value*/) override { traffic_.read[address] = frame_; }
    void writing(Address address, Byte /*value*/) override { traffic_.written[address] = frame_; }

private:
    Traffic traffic_;
    std::int32_t frame_ = 0;
};

struct HandlerRun {
    unsigned restart = 0;  ///< The number of the RST.
    Ticks start = 0;
    Ticks end = never;  ///< Until it has returned.
};

class InterruptMeter final : public Observer {
public:
    /// The latest ones, in order of their start.
    [[nodiscard]] const std::vector<HandlerRun>& runs() const { return runs_; }

    bool beforeInstruction(const machine::MachineState& state) override;
    void interrupted(const machine::MachineState& state) override;

private:
    void endRuns(std::size_t stillOpen, Ticks now);

    HandlerNesting nesting_;
    std::size_t open_ = 0;
    std::vector<HandlerRun> runs_;
};

}  // namespace dai::debug
