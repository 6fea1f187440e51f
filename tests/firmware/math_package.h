// Drives the firmware's math package as machine code would: through RST 4 and the public entries
// of docs/reference/numbers.md, section 8.
#pragma once

#include "common/error.h"
#include "tests/conformance/test_machine.h"

#include <fmt/core.h>

namespace dai::test {

/// The codes of RST 4.
// clang-format off
enum class Code : Byte {
    add = 0x00, subtract = 0x03, multiply = 0x06, divide = 0x09, abs = 0x18, negate = 0x1B,
    whole = 0x1E, frac = 0x21, power = 0x24, log = 0x27, exp = 0x2A, logt = 0x2D, alog = 0x30,
    sqr = 0x33, sin = 0x36, cos = 0x39, tan = 0x3C, asin = 0x3F, acos = 0x42, atn = 0x45,
    toInt = 0x48, toFpt = 0x4B, intAdd = 0x4E, intSubtract = 0x51, intMultiply = 0x54,
    intDivide = 0x57, intModulo = 0x5A, intAbs = 0x5D, intNegate = 0x60, intAnd = 0x63,
    intOr = 0x66, intXor = 0x69, intNot = 0x6C, shiftLeft = 0x6F, shiftRight = 0x72,
};
// clang-format on

/// The handlers of the table at EVECT, in its order.
enum class Fault : Byte { none, overflow, range, underflow, divisionByZero };

struct Outcome {
    std::uint32_t bits = 0;  ///< Zero after a fault.
    Fault fault = Fault::none;

    bool operator==(const Outcome&) const = default;
    [[nodiscard]] std::string text() const {
        return fmt::format("{:08X} (fault {})", bits, static_cast<int>(fault));
    }
};

/// A machine at the prompt, with handlers that note the first fault and return.
/// Every call throws Error if it hangs, or changes a register that it should keep.
class MathPackage {
public:
    static constexpr Address memoryOperand = 0x9100;

    explicit MathPackage(machine::Options options = {}) : dai_(options) {
        constexpr Byte lxiH = 0x21, movAM = 0x7E, oraA = 0xB7, rnz = 0xC0, mviM = 0x36, ret = 0xC9;
        for (Byte fault = 1; fault <= 4; ++fault) {
            const auto handler = static_cast<Address>(errorTable + 16 * fault);
            machine_.pokeWord(static_cast<Address>(errorTable + 2 * (fault - 1)), handler);
            machine_.poke(handler, Bytes{lxiH, lowByte(notedFault), highByte(notedFault), movAM,
                                         oraA, rnz, mviM, fault, ret});
        }
        machine_.pokeWord(sysvar::EVECT, errorTable);
    }

    [[nodiscard]] machine::Machine& machine() { return machine_; }
    std::string script(std::string_view commands) { return dai_.script(commands); }
    [[nodiscard]] const chips::I8080& cpu() const { return machine_.state().cpu; }

    Outcome operate(Code code, std::uint32_t macc, std::uint32_t m = 0) {
        constexpr Byte rst4 = 0xE7;
        load(macc, m);
        execute({rst4, static_cast<Byte>(code)});
        require(cpu().psw() == before_.psw() && cpu().bc() == before_.bc() &&
                    number(memoryOperand) == m,
                "RST 4 changed A, the flags, BC or M");
        return outcome(sysvar::FPAC);
    }

    /// Calls an entry with A, B and C as given, and HL at M.
    void call(Address entry, Byte a = 0xA1, Byte b = 0xB1, Byte c = 0) {
        constexpr Byte callOpcode = 0xCD;
        before_.a = a;
        before_.setBc(makeWord(b, c));
        execute({callOpcode, lowByte(entry), highByte(entry)});
        require(cpu().b == b, "an entry changed B");
    }

    void store(Address address, std::uint32_t bits) {
        for (int i = 0; i < 4; ++i)
            machine_.poke(static_cast<Address>(address + i), lowByte(bits >> (24 - 8 * i)));
    }

    void load(std::uint32_t macc, std::uint32_t m = 0) {
        store(sysvar::FPAC, macc);
        store(memoryOperand, m);
    }

    /// Gives a text to one of the readers, through BASIC's own character routine.
    Outcome read(Address reader, std::string_view text) {
        constexpr Address place = 0x9200;
        machine_.poke(place, Bytes(text.begin(), text.end()));
        machine_.pokeWord(sysvar::EFEPT, place);
        machine_.poke(sysvar::EFECT, static_cast<Byte>(text.size()));
        machine_.poke(sysvar::EFSW, 1);
        call(reader);
        return outcome(sysvar::FPAC);
    }

    /// The number at an address, unless the latest call met a fault. An underflow is none.
    [[nodiscard]] Outcome outcome(Address address) const {
        const Fault fault = latestFault();
        if (fault == Fault::none || fault == Fault::underflow)
            return {number(address)};
        return {0, fault};
    }

    [[nodiscard]] Fault latestFault() const { return Fault{machine_.peek(notedFault)}; }

    [[nodiscard]] std::uint32_t number(Address address) const {
        std::uint32_t bits = 0;
        for (int i = 0; i < 4; ++i)
            bits = bits << 8U | machine_.peek(static_cast<Address>(address + i));
        return bits;
    }

    [[nodiscard]] std::string characters(Address first, int count) const {
        std::string text;
        for (int i = 0; i < count; ++i)
            text += static_cast<char>(machine_.peek(static_cast<Address>(first + i)));
        return text;
    }

    [[nodiscard]] std::string text() const {
        return characters(sysvar::DECBUF + 1, machine_.peek(sysvar::DECBUF));
    }

private:
    static constexpr Address errorTable = 0x9010;
    static constexpr Address notedFault = 0x9000;

    static void require(bool condition, const char* complaint) {
        if (!condition)
            throw Error("the math package", complaint);
    }

    void execute(const Bytes& code) {
        machine_.poke(notedFault, 0);
        before_.setPsw(before_.psw() ^ chips::flag::changeable);
        dai_.cpu() = before_;
        require(dai_.execute(code).has_value(), "a call never returned");
        require(cpu().de() == before_.de() && cpu().hl() == before_.hl() && cpu().sp == stackEnd &&
                    machine_.state().devices.romBank() == 0,
                "a call changed DE, HL, SP or the bank");
    }

    conformance::TestMachine dai_;
    machine::Machine& machine_ = dai_.machine();
    chips::I8080 before_{
        .d = 0xD1, .e = 0xE1, .h = highByte(memoryOperand), .l = lowByte(memoryOperand)};
};

}  // namespace dai::test
