// The firmware against the model in basic/, bit for bit: docs/reference/numbers.md, sections 2
// to 5.
#include "basic/number_text.h"
#include "tests/firmware/math_operands.h"
#include "tests/firmware/math_package.h"

#include <QTest>

using namespace dai;
using namespace dai::test;
using basic::Fpt;
using basic::Int;

namespace {

constexpr int samples = 10'000;

Outcome outcomeOf(Fpt value) { return {value.bits}; }

Outcome outcomeOf(Int value) { return {static_cast<std::uint32_t>(value)}; }

template <typename Number>
Outcome outcomeOf(const basic::Result<Number>& result) {
    if (result.error == basic::MathError::overflow)
        return {0, Fault::overflow};
    if (result.error == basic::MathError::divisionByZero)
        return {0, Fault::divisionByZero};
    return outcomeOf(result.value);
}

Outcome fptModel(Code code, Fpt a, Fpt b) {
    switch (code) {
    case Code::add: return outcomeOf(add(a, b));
    case Code::subtract: return outcomeOf(subtract(a, b));
    case Code::multiply: return outcomeOf(multiply(a, b));
    case Code::divide: return outcomeOf(divide(a, b));
    case Code::abs: return outcomeOf(absolute(a));
    case Code::negate: return outcomeOf(negate(a));
    case Code::whole: return outcomeOf(wholePart(a));
    case Code::frac: return outcomeOf(fraction(a));
    default: return outcomeOf(toInt(a));
    }
}

Outcome intModel(Code code, Int a, Int b) {
    switch (code) {
    case Code::intAdd: return outcomeOf(basic::add(a, b));
    case Code::intSubtract: return outcomeOf(basic::subtract(a, b));
    case Code::intMultiply: return outcomeOf(basic::multiply(a, b));
    case Code::intDivide: return outcomeOf(basic::divide(a, b));
    case Code::intModulo: return outcomeOf(basic::modulo(a, b));
    case Code::intAbs: return a < 0 ? outcomeOf(basic::negate(a)) : outcomeOf(a);
    case Code::intNegate: return outcomeOf(basic::negate(a));
    case Code::intAnd: return outcomeOf(a & b);
    case Code::intOr: return outcomeOf(a | b);
    case Code::intXor: return outcomeOf(a ^ b);
    case Code::intNot: return outcomeOf(~a);
    case Code::shiftLeft: return outcomeOf(basic::shiftLeft(a, b));
    case Code::shiftRight: return outcomeOf(basic::shiftRight(a, b));
    default: return outcomeOf(basic::toFpt(a));
    }
}

/// What XFCOMP and XICOMP leave in S and Z.
int orderFlags(int order) {
    return order == 0 ? chips::flag::zero : order < 0 ? chips::flag::sign : 0;
}

/// A machine at the prompt with an array of seeded operands, for what only BASIC can reach.
class OperandArray {
public:
    static constexpr int rowSize = 250;

    OperandArray(Operands& operands, int rows) : rows_(rows) {
        dai_.script(fmt::format("type CLEAR 30000:DIM A({},{})", rows - 1, rowSize - 1));
        for (int i = 0; i < size(); ++i) {
            before_.push_back({operands.fpt()});
            dai_.store(addressOf(i), before_.back().bits);
        }
    }

    /// Runs a statement for each element, which it calls {0}. Returns what was printed.
    std::string forEach(std::string_view statement) {
        dai_.script(fmt::format("type 1 FOR I%=0 TO {}:FOR J%=0 TO {}\ntype 2 {}\ntype 3 NEXT:NEXT",
                                rows_ - 1, rowSize - 1,
                                fmt::format(fmt::runtime(statement), "A(I%,J%)")));
        return dai_.script("type RUN 1");
    }

    [[nodiscard]] int size() const { return rows_ * rowSize; }
    [[nodiscard]] Fpt before(int index) const { return before_[static_cast<std::size_t>(index)]; }
    [[nodiscard]] Outcome after(int index) const { return {dai_.number(addressOf(index))}; }

private:
    /// The heap's first block has a header, the count of dimensions and two bounds before them.
    static Address addressOf(int index) {
        return static_cast<Address>(userRamStart + 5 + 4 * index);
    }

    MathPackage dai_;
    int rows_;
    std::vector<Fpt> before_;
};

}  // namespace

#define COMPARE_FOR(actual, expected, ...)                                                         \
    do {                                                                                           \
        const auto got = (actual);                                                                 \
        const decltype(got) wanted = (expected);                                                   \
        if (got != wanted)                                                                         \
            QFAIL((fmt::format(__VA_ARGS__) + ": " + shown(got) + ", not " + shown(wanted))        \
                      .c_str());                                                                   \
    } while (false)

class ArithmeticTest : public QObject {
    Q_OBJECT

    MathPackage package;
    Operands operands;

    static std::string shown(const Outcome& outcome) { return outcome.text(); }
    static std::string shown(const std::string& text) { return '"' + text + '"'; }
    static std::string shown(int value) { return std::to_string(value); }

    Outcome change(Address entry, std::uint32_t m) {
        package.load(0, m);
        package.call(entry);
        return package.outcome(MathPackage::memoryOperand);
    }

    int compare(Address entry, std::uint32_t macc, std::uint32_t m) {
        package.load(macc, m);
        package.call(entry);
        return package.cpu().f & (chips::flag::zero | chips::flag::sign);
    }

    /// Lays out the digits that the latest call found.
    std::string layOut(int keep, bool asFpt) {
        package.call(entry::XPRTY, static_cast<Byte>(keep), asFpt ? 1 : 0);
        return package.text();
    }

    template <typename Number>
    void checkReader(Address reader, const std::string& text, basic::Reading<Number> model) {
        const Outcome outcome = package.read(reader, text);
        const bool good = model.error != basic::MathError::invalidNumber;
        if (good)
            COMPARE_FOR(outcome, outcomeOf(model), "reading {}", text);
        if (outcome.fault != Fault::none)
            return;
        COMPARE_FOR(package.cpu().carry() != 0, good, "the carry after {}", text);
        COMPARE_FOR(int{package.cpu().c}, static_cast<int>(model.length), "C after {}", text);
    }

private slots:
    void fptOperations() {
        for (const Code code : {Code::add, Code::subtract, Code::multiply, Code::divide, Code::abs,
                                Code::negate, Code::whole, Code::frac, Code::toInt}) {
            for (int i = 0; i < (code <= Code::divide ? 3 * samples : samples); ++i) {
                const auto [a, b] = operands.fptPair();
                COMPARE_FOR(package.operate(code, a, b), fptModel(code, {a}, {b}),
                            "code {:02X} of {:08X} and {:08X}", static_cast<int>(code), a, b);
            }
        }
    }

    void intOperations() {
        for (int number = static_cast<int>(Code::toFpt);
             number <= static_cast<int>(Code::shiftRight); number += 3) {
            const auto code = static_cast<Code>(number);
            for (int i = 0; i < samples; ++i) {
                const std::uint32_t a = operands.integer();
                std::uint32_t b = operands.integer();
                if (code >= Code::shiftLeft && i % 4 != 0)
                    b %= 34;
                COMPARE_FOR(package.operate(code, a, b),
                            intModel(code, static_cast<Int>(a), static_cast<Int>(b)),
                            "code {:02X} of {:08X} and {:08X}", number, a, b);
            }
        }
    }

    /// A large divisor's quotient is estimated, and most often wrongly just below a multiple.
    void remaindersNextToAMultiple() {
        for (int i = 0; i < samples; ++i) {
            const auto b = static_cast<Int>(operands.integer() >> 1U | 1U);
            const Int a = static_cast<Int>(operands.bits() >> 1U) / b * b - i % 2;
            for (const Code code : {Code::intDivide, Code::intModulo})
                COMPARE_FOR(package.operate(code, outcomeOf(a).bits, outcomeOf(b).bits),
                            intModel(code, a, b), "{} by {}", a, b);
        }
    }

    void underflowCallsItsHandler() {
        QCOMPARE(package.operate(Code::multiply, 0x50800000, 0x50800000), Outcome{0});
        QCOMPARE(package.latestFault(), Fault::underflow);
    }

    void stepsInMemory() {
        for (int i = 0; i < samples; ++i) {
            const Fpt a{operands.fpt()};
            COMPARE_FOR(change(entry::XFINM, a.bits), outcomeOf(increment(a)), "{:08X}+1", a.bits);
            COMPARE_FOR(change(entry::XFDCM, a.bits), outcomeOf(negate(increment(negate(a)))),
                        "{:08X}-1", a.bits);
            const std::uint32_t n = operands.integer();
            COMPARE_FOR(change(entry::XIINM, n), intModel(Code::intAdd, static_cast<Int>(n), 1),
                        "{:08X}+1", n);
            COMPARE_FOR(change(entry::XIDCM, n), intModel(Code::intAdd, static_cast<Int>(n), -1),
                        "{:08X}-1", n);
        }
    }

    void comparisons() {
        for (int i = 0; i < samples; ++i) {
            const auto [a, b] = operands.fptPair();
            COMPARE_FOR(compare(entry::XFCOMP, a, b), orderFlags(basic::compare({a}, {b})),
                        "FPT {:08X} with {:08X}", a, b);
            const std::uint32_t m = operands.integer();
            const std::uint32_t n = m ^ operands.integer();
            const int order = m == n ? 0 : static_cast<Int>(m) < static_cast<Int>(n) ? -1 : 1;
            COMPARE_FOR(compare(entry::XICOMP, m, n), orderFlags(order), "{:08X} with {:08X}", m,
                        n);
        }
    }

    void readers() {
        for (int i = 0; i < samples && !QTest::currentTestFailed(); ++i) {
            const std::string literal = operands.literal();
            checkReader(entry::XFCB, literal, basic::readFpt(literal));
            const std::string whole = i % 2 == 0 ? literal : std::to_string(operands.integer());
            checkReader(entry::XICB, whole, basic::readInt(whole));
            const std::string hex = operands.word("000123456789ABCDEFF0123456789ABCDEF:@G", 11);
            checkReader(entry::XHCB, hex, basic::readHex(hex));
        }
    }

    void fptText() {
        for (int i = 0; i < samples; ++i) {
            const Fpt a{operands.fpt()};
            package.load(a.bits);
            package.call(entry::XFBC);
            const basic::DecimalDigits model = decimalDigits(a);
            COMPARE_FOR(package.characters(sysvar::DECBS, 9),
                        (toDouble(a) < 0 ? "-." : "+.") + model.digits, "{:08X}", a.bits);
            COMPARE_FOR(int{static_cast<std::int8_t>(package.machine().peek(sysvar::DECBE))},
                        model.exponent, "the exponent of {:08X}", a.bits);
            COMPARE_FOR(layOut(package.cpu().a, true), toText(a), "{:08X}", a.bits);
            QCOMPARE(package.number(sysvar::FPAC), a.bits);
        }
    }

    void functionsOfBasic() {
        std::uint32_t seed = 0;
        const auto random = [&](Fpt x) { return basic::random(seed, x).value; };
        const std::pair<const char*, std::function<Fpt(Fpt)>> functions[] = {
            {"{0}=INT({0})", basic::floor},
            {"{0}=SGN({0})", basic::sign},
            {"IF {0}<>0 THEN {0}=RND({0})", [&](Fpt x) { return x.bits == 0 ? x : random(x); }}};
        for (const auto& [statement, model] : functions) {
            for (int done = 0; done < samples; done += 20 * OperandArray::rowSize) {
                OperandArray array(operands, 20);
                array.forEach(statement);
                seed = 0;
                for (int i = 0; i < array.size(); ++i)
                    COMPARE_FOR(array.after(i), outcomeOf(model(array.before(i))), "{} for {:08X}",
                                statement, array.before(i).bits);
            }
        }
    }

    void printing() {
        OperandArray array(operands, 8);
        std::string expected = "RUN 1\n";
        for (int i = 0; i < array.size(); ++i)
            expected += toText(array.before(i)) + "\n";
        QCOMPARE(array.forEach("PRINT {0}"), expected + "*\n");
    }

    /// PRINT shows these by the digits of the INT, which is right only if the long way agrees.
    void smallWholeNumbersPrintExactly() {
        for (Int n = 0; n <= 0xFFFF; ++n)
            COMPARE_FOR(toText(basic::toFpt(n)), basic::toText(n) + ".0", "{}", n);
    }

    void intAndHexText() {
        for (int i = 0; i < samples; ++i) {
            const std::uint32_t bits = operands.integer();
            const auto n = static_cast<Int>(bits);
            package.load(bits);
            package.call(entry::XIBC);
            COMPARE_FOR(layOut(package.cpu().a, false), basic::toText(n), "{}", n);
            package.call(entry::XHBC);
            COMPARE_FOR(package.text(), basic::toHexText(n), "{}", n);
            QCOMPARE(package.cpu().a, package.text().size());
        }
    }

    void layoutWithOtherCounts() {
        struct Row {
            std::string_view literal;
            int keep;
            bool asFpt;
            std::string text;
        };
        for (const Row& row : std::initializer_list<Row>{{"9.96", 2, true, " 1E1"},
                                                         {"9.96", 3, true, " 9.96"},
                                                         {"99.96", 3, false, " 100"},
                                                         {"0.96", 1, true, " 1E0"},
                                                         {"0.26", 1, true, " 0.3"},
                                                         {"0.5", 6, false, " 0.5"},
                                                         {"0", 6, false, " 0"},
                                                         {"0", 1, true, " 0.0"},
                                                         {"123456", 6, false, " 123456"},
                                                         {"1234567", 6, false, " 1.23457E6"}}) {
            package.load(basic::readFpt(row.literal).value.bits);
            package.call(entry::XFBC);
            COMPARE_FOR(layOut(row.keep, row.asFpt), row.text, "{}", row.literal);
        }
    }
};

QTEST_APPLESS_MAIN(ArithmeticTest)
#include "arithmetic_test.moc"
