// The 8080A's instructions, the undocumented aliases included, one machine cycle at a time.
#pragma once

#include "emulator/chips/i8080.h"

#include <utility>

namespace dai::chips {

/// What the CPU is wired to. The bus keeps the time: each transfer is 3 states and any waits.
template <typename Bus>
concept I8080Bus = requires(Bus bus, Address address, Byte value) {
    value = bus.fetch(address);  // An opcode or operand.
    value = bus.read(address);
    bus.write(address, value);
    value = bus.input(value);
    bus.output(value, value);
    bus.idle(1);              // States with no transfer.
    bus.enabledInterrupts();  // The next instruction must run before one is accepted.
    bus.halted();
};

template <I8080Bus Bus>
class I8080Executor {
public:
    I8080Executor(I8080& cpu, Bus& bus) : cpu_(cpu), bus_(bus) {}

    /// Runs one instruction of a CPU that is not halted.
    void step() {
        const Byte opcode = fetch();
        bus_.idle(1);
        // clang-format off
#define DAI_CASE(n) case (n): return execute<(n)>();
#define DAI_4_CASES(n) DAI_CASE(n) DAI_CASE((n) + 1) DAI_CASE((n) + 2) DAI_CASE((n) + 3)
#define DAI_16_CASES(n) DAI_4_CASES(n) DAI_4_CASES((n) + 4) DAI_4_CASES((n) + 8) DAI_4_CASES((n) + 12)
#define DAI_64_CASES(n) DAI_16_CASES(n) DAI_16_CASES((n) + 16) DAI_16_CASES((n) + 32) DAI_16_CASES((n) + 48)
        switch (opcode) { DAI_64_CASES(0) DAI_64_CASES(64) DAI_64_CASES(128) DAI_64_CASES(192) }
#undef DAI_64_CASES
#undef DAI_16_CASES
#undef DAI_4_CASES
#undef DAI_CASE
        // clang-format on
    }

    /// Accepts an interrupt whose source answers with the given RST opcode.
    void interrupt(Byte restart) {
        cpu_.interruptsEnabled = cpu_.halted = false;
        bus_.idle(5);
        call(restart & restartAddressBits);
    }

private:
    static constexpr Byte restartAddressBits = 0x38;
    static constexpr unsigned memory = 6;  ///< The register number of M.

    /// An opcode is the octal digits `group y z`.
    template <unsigned opcode>
    void execute() {
        constexpr unsigned group = opcode >> 6U, y = opcode >> 3U & 7U, z = opcode & 7U;
        if constexpr (group == 0)
            executeGroup0<y, z>();
        else if constexpr (group == 1)
            move<y, z>();
        else if constexpr (group == 2)
            arithmetic<y>(load<z>());
        else
            executeGroup3<y, z>();
    }

    template <unsigned to, unsigned from>
    void move() {
        if constexpr (to == memory && from == memory) {  // HLT
            bus_.idle(3);
            cpu_.halted = true;
            bus_.halted();
        } else {
            bus_.idle(to != memory && from != memory ? 1 : 0);
            store<to>(load<from>());
        }
    }

    template <unsigned y, unsigned z>
    void executeGroup0() {
        constexpr unsigned p = y >> 1U;
        constexpr bool odd = (y & 1U) != 0;
        if constexpr (z == 1 && odd) {  // DAD
            bus_.idle(6);
            const unsigned sum = unsigned{cpu_.hl()} + pair<p>();
            cpu_.setHl(sum);
            cpu_.setCarry(sum >> 16U);
        } else if constexpr (z == 1) {  // LXI
            setPair<p>(fetchWord());
        } else if constexpr (z == 2) {
            transfer<p, odd>();
        } else if constexpr (z == 3) {  // INX, DCX
            bus_.idle(1);
            setPair<p>(pair<p>() + (odd ? 0xFFFFU : 1U));
        } else if constexpr (z == 4 || z == 5) {  // INR, DCR
            bus_.idle(y == memory ? 0 : 1);
            store<y>(cpu_.count(load<y>(), z == 4 ? 1 : 0xFF));
        } else if constexpr (z == 6) {  // MVI
            store<y>(fetch());
        } else if constexpr (z == 7) {
            adjustAccumulator<y>();
        }
    }

    /// STAX, LDAX, SHLD, LHLD, STA and LDA.
    template <unsigned p, bool loads>
    void transfer() {
        const Address address = p < 2 ? pair<p>() : fetchWord();
        if constexpr (p == 2 && loads) {
            cpu_.l = bus_.read(address);
            cpu_.h = bus_.read(static_cast<Address>(address + 1));
        } else if constexpr (p == 2) {
            bus_.write(address, cpu_.l);
            bus_.write(static_cast<Address>(address + 1), cpu_.h);
        } else if constexpr (loads) {
            cpu_.a = bus_.read(address);
        } else {
            bus_.write(address, cpu_.a);
        }
    }

    template <unsigned y>
    void adjustAccumulator() {
        const unsigned a = cpu_.a;
        if constexpr (y == 0 || y == 2) {  // RLC, RAL
            cpu_.a = lowByte(a << 1U | (y == 0 ? a >> 7U : cpu_.carry()));
            cpu_.setCarry(a >> 7U);
        } else if constexpr (y == 1 || y == 3) {  // RRC, RAR
            cpu_.a = lowByte(a >> 1U | (y == 1 ? a : cpu_.carry()) << 7U);
            cpu_.setCarry(a & 1U);
        } else if constexpr (y == 4) {
            cpu_.a = cpu_.decimalAdjust();
        } else if constexpr (y == 5) {  // CMA
            cpu_.a = lowByte(~a);
        } else {  // STC, CMC
            cpu_.setCarry(y == 6 ? 1 : cpu_.carry() ^ 1U);
        }
    }

    template <unsigned y>
    void arithmetic(Byte value) {
        if constexpr (y < 2)  // ADD, ADC
            cpu_.a = cpu_.add(value, y == 1 ? cpu_.carry() : 0);
        else if constexpr (y < 4)  // SUB, SBB
            cpu_.a = cpu_.subtract(value, y == 3 ? cpu_.carry() : 0);
        else if constexpr (y == 4)
            cpu_.a = cpu_.logicalAnd(value);
        else if constexpr (y < 7)  // XRA, ORA
            cpu_.a = cpu_.logicalResult(y == 5 ? cpu_.a ^ value : cpu_.a | value);
        else  // CMP
            cpu_.subtract(value, 0);
    }

    template <unsigned y, unsigned z>
    void executeGroup3() {
        constexpr unsigned p = y >> 1U;
        constexpr bool odd = (y & 1U) != 0;
        if constexpr (z == 0) {  // Conditional return
            bus_.idle(1);
            if (condition<y>())
                cpu_.pc = pop();
        } else if constexpr (z == 1 && !odd) {  // POP
            p == 3 ? cpu_.setPsw(pop()) : setPair<p>(pop());
        } else if constexpr (z == 1 && p < 2) {  // RET
            cpu_.pc = pop();
        } else if constexpr (z == 1) {  // PCHL, SPHL
            bus_.idle(1);
            (p == 2 ? cpu_.pc : cpu_.sp) = cpu_.hl();
        } else if constexpr (z == 2) {  // Conditional jump
            if (const Address target = fetchWord(); condition<y>())
                cpu_.pc = target;
        } else if constexpr (z == 3) {
            executeOddOnes<y>();
        } else if constexpr (z == 4 || (z == 5 && odd)) {  // Conditional call, CALL
            bus_.idle(1);
            if (const Address target = fetchWord(); z == 5 || condition<y>())
                call(target);
        } else if constexpr (z == 5) {  // PUSH
            bus_.idle(1);
            push(p == 3 ? cpu_.psw() : pair<p>());
        } else if constexpr (z == 6) {
            arithmetic<y>(fetch());
        } else {  // RST
            bus_.idle(1);
            call(y * 8);
        }
    }

    template <unsigned y>
    void executeOddOnes() {
        if constexpr (y < 2) {  // JMP
            cpu_.pc = fetchWord();
        } else if constexpr (y == 2) {
            bus_.output(fetch(), cpu_.a);
        } else if constexpr (y == 3) {
            cpu_.a = bus_.input(fetch());
        } else if constexpr (y == 4) {  // XTHL
            const Word top = pop();
            push(cpu_.hl());
            bus_.idle(2);
            cpu_.setHl(top);
        } else if constexpr (y == 5) {  // XCHG
            std::swap(cpu_.d, cpu_.h);
            std::swap(cpu_.e, cpu_.l);
        } else if constexpr (y == 6) {
            cpu_.interruptsEnabled = false;
        } else {
            cpu_.interruptsEnabled = true;
            bus_.enabledInterrupts();
        }
    }

    template <unsigned y>
    [[nodiscard]] bool condition() const {
        constexpr Byte tested =
            std::array{flag::zero, flag::carry, flag::parity, flag::sign}[y / 2];
        return ((cpu_.f & tested) != 0) == (y % 2 != 0);
    }

    template <unsigned number>
    Byte& named() {
        constexpr auto member = std::array{&I8080::b, &I8080::c, &I8080::d, &I8080::e,
                                           &I8080::h, &I8080::l, &I8080::f, &I8080::a}[number];
        return cpu_.*member;
    }
    template <unsigned number>
    Byte load() {
        return number == memory ? bus_.read(cpu_.hl()) : named<number>();
    }
    template <unsigned number>
    void store(Byte value) {
        if constexpr (number == memory)
            bus_.write(cpu_.hl(), value);
        else
            named<number>() = value;
    }

    template <unsigned p>
    Word pair() {
        return p == 3 ? cpu_.sp : makeWord(named<2 * p>(), named<2 * p + 1>());
    }
    template <unsigned p>
    void setPair(unsigned value) {
        if constexpr (p == 3) {
            cpu_.sp = static_cast<Address>(value);
        } else {
            named<2 * p>() = highByte(value);
            named<2 * p + 1>() = lowByte(value);
        }
    }

    Byte fetch() { return bus_.fetch(cpu_.pc++); }
    Word fetchWord() {
        const Byte low = fetch();
        return makeWord(fetch(), low);
    }
    void push(Word value) {
        bus_.write(--cpu_.sp, highByte(value));
        bus_.write(--cpu_.sp, lowByte(value));
    }
    Word pop() {
        const Byte low = bus_.read(cpu_.sp++);
        return makeWord(bus_.read(cpu_.sp++), low);
    }
    void call(Address target) {
        push(cpu_.pc);
        cpu_.pc = target;
    }

    I8080& cpu_;
    Bus& bus_;
};

}  // namespace dai::chips
