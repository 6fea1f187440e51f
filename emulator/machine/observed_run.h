// Machine::run with an observer, which has whichever of these hooks it wants:
//
//     bool beforeInstruction(const MachineState&);  // false stops the run before it
//     void read(Address, Byte);                     // data, not opcodes and operands
//     void writing(Address, Byte);                  // before the byte changes
//     void interrupted(const MachineState&);        // PC is now at the RST's address
//
// A run that was stopped goes on with another call of beforeInstruction for the same instruction.
// A halted CPU calls no hook. Each kind of observer compiles a CPU of its own, so include this in
// few files.
#pragma once

#include "emulator/chips/i8080_execute.h"
#include "emulator/machine/machine.h"

namespace dai::machine {

struct NoObserver {};

/// The memory map and the clock as the CPU sees them (docs/reference/hardware.md, sections 1 and
/// 2). It lives on the run loop's stack, so that the compiler can keep it in registers.
template <typename Observer>
class Machine::Bus {
public:
    Bus(Machine& machine, Observer& observer, Ticks deadline)
        : machine_(machine), observer_(observer), rom_(machine.firmware_->rom.data()),
          ramTicks_(transferTicks + (machine.state_.options.waitStates ? waitTicks : 0)),
          now_(machine.state_.now), deadline_(deadline) {}

    [[nodiscard]] Ticks now() const { return now_; }
    /// Whether the CPU can go on without a look at events and interrupts.
    [[nodiscard]] bool undisturbed() const { return now_ < deadline_; }

    Byte fetch(Address address) {
        if (address < ramSize) {
            now_ += ramTicks_;
            return state().ram[address];
        }
        now_ += transferTicks;
        if (address < romEnd) [[likely]] {
            const std::size_t bank = address >= bankedRomStart ? state().devices.romBank() : 0;
            return rom_[address - fixedRomStart + bank * bankSize];
        }
        return fetchAboveRom(address);
    }

    Byte read(Address address) {
        if (address == sysvar::KLIOU) [[unlikely]]
            state().thisFrame.readKeyRing = true;
        const Byte value = fetch(address);
        if constexpr (requires { observer_.read(address, value); })
            observer_.read(address, value);
        return value;
    }

    void write(Address address, Byte value) {
        if constexpr (requires { observer_.writing(address, value); })
            observer_.writing(address, value);
        if (address < ramSize) {
            now_ += ramTicks_;
            state().ram[address] = value;
            return;
        }
        now_ += transferTicks;
        if (isStack(address)) [[likely]] {
            state().stack[lowByte(address)] = value;
        } else {
            state().now = now_;
            machine_.writeDevice(address, value);
            resume();
        }
    }

    Byte input(Byte /*port*/) {
        now_ += transferTicks;
        return 0;
    }
    void output(Byte /*port*/, Byte /*value*/) { now_ += transferTicks; }
    void idle(int states) { now_ += states; }
    void halted() { deadline_ = 0; }
    void enabledInterrupts() {
        state().interruptsFrom = now_ + 1;
        if (state().devices.tms5501.interrupting())
            deadline_ = 0;
    }

private:
    static constexpr Ticks transferTicks = 3, waitTicks = 4;

    MachineState& state() { return machine_.state_; }

    Byte fetchAboveRom(Address address) {
        if (isStack(address)) [[likely]]
            return state().stack[lowByte(address)];
        state().now = now_;
        const Byte value = machine_.readDevice(address);
        resume();
        return value;
    }

    /// A device may have held the CPU, asked for an interrupt or brought an event forward.
    void resume() {
        now_ = state().now;
        deadline_ = 0;
    }

    Machine& machine_;
    Observer& observer_;
    const Byte* rom_;
    Ticks ramTicks_;
    Ticks now_;
    Ticks deadline_;
};

template <typename Observer>
[[gnu::flatten]] RunEnd Machine::run(Ticks until, const Outputs& outputs, Observer& observer) {
    constexpr bool watchesInstructions = requires { observer.beforeInstruction(state_); };
    beginRun(outputs);
    // Registers that nobody looks at are quicker as local variables.
    std::conditional_t<std::is_same_v<Observer, NoObserver>, chips::I8080, chips::I8080&> cpu =
        state_.cpu;
    bool stopped = false;
    while (!stopped && state_.now < until) {
        const bool requested = cpu.interruptsEnabled && state_.devices.tms5501.interrupting();
        const Ticks deadline = nextEvent_ < until ? nextEvent_ : until;
        Bus<Observer> bus(*this, observer, requested ? 0 : deadline);
        chips::I8080Executor executor(cpu, bus);
        if (requested && state_.now >= state_.interruptsFrom) {
            executor.interrupt(state_.devices.tms5501.acknowledge());
            state_.now = bus.now();
            if constexpr (requires { observer.interrupted(state_); })
                observer.interrupted(state_);
        } else if (cpu.halted) {
            state_.now = requested ? state_.now + 1 : deadline;
        } else {
            do {
                if constexpr (watchesInstructions) {
                    state_.now = bus.now();
                    stopped = !observer.beforeInstruction(std::as_const(state_));
                    if (stopped)
                        break;
                }
                executor.step();
            } while (bus.undisturbed());
            state_.now = bus.now();
        }
        if (state_.now >= nextEvent_)
            serviceEvents();
    }
    state_.cpu = cpu;
    endRun();
    return stopped ? RunEnd::stopped : RunEnd::reachedTime;
}

}  // namespace dai::machine
