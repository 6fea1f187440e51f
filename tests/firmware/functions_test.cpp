// The firmware's functions against the host's, and its use of the math chip:
// docs/reference/numbers.md, sections 6 and 9.
#include "tests/firmware/math_operands.h"
#include "tests/firmware/math_package.h"

#include <QTest>

using namespace dai;
using namespace dai::test;
using std::abs;

namespace {

constexpr int samples = 10'000;
constexpr std::uint32_t piBits = 0x02C90FDB;
const double largest = basic::toDouble({0x3FFFFFFF});
const double mayBeZero = std::ldexp(1, -64);

std::uint32_t bitsOf(double value) { return basic::nearestFpt(value).value.bits; }

double valueOf(std::uint32_t bits) { return basic::toDouble({bits}); }

struct Function {
    const char* name;
    Code code;
    double (*truth)(double x, double y);
    /// The largest error allowed, for the true result r.
    double (*bound)(double x, double y, double r);
    /// Two of three arguments are from this range, and the third is any FPT.
    double low, high;
};

double angleBound(double x) { return 3e-7 + 1.5e-7 * abs(x); }

/// Whether COS may give 0. TAN's bound is its slope times the error of the angle, so it says
/// nothing there.
bool nearPole(double x) { return abs(std::cos(x)) < angleBound(x); }

// clang-format off
const Function functions[] = {
    {"SQR", Code::sqr, [](double x, double) { return std::sqrt(x); },
     [](double, double, double r) { return 1.2e-7 * r; }, 0.25, 4},
    {"EXP", Code::exp, [](double x, double) { return std::exp(x); },
     [](double x, double, double r) { return (3e-7 + 6e-8 * abs(x)) * r; }, -46, 46},
    {"ALOG", Code::alog, [](double x, double) { return std::pow(10, x); },
     [](double x, double, double r) { return 3e-7 * (1 + abs(x)) * r; }, -20, 20},
    {"LOG", Code::log, [](double x, double) { return x == 0 ? NAN : std::log(x); },
     [](double, double, double r) { return 2e-7 + 3e-7 * abs(r); }, 0, 4},
    {"LOGT", Code::logt, [](double x, double) { return x == 0 ? NAN : std::log10(x); },
     [](double, double, double r) { return 1e-7 + 3e-7 * abs(r); }, 0, 4},
    {"power", Code::power,
     [](double x, double y) { return x == 0 ? 0 : x < 0 ? NAN : std::pow(x, y); },
     [](double x, double y, double r) {
         return x == 0 ? 0 : (3e-7 + 2e-7 * abs(y) + 3e-7 * abs(y * std::log(x))) * r; }, 0, 12},
    {"SIN", Code::sin, [](double x, double) { return std::sin(x); },
     [](double x, double, double r) { return abs(x) < 1 ? 3e-7 * abs(r) : angleBound(x); }, -7, 7},
    {"COS", Code::cos, [](double x, double) { return std::cos(x); },
     [](double x, double, double) { return angleBound(x); }, -7, 7},
    {"TAN", Code::tan, [](double x, double) { return std::tan(x); },
     [](double x, double, double r) {
         return abs(x) < 1 ? 6e-7 * abs(r) : angleBound(x) * (1 + r * r); }, -7, 7},
    {"ASIN", Code::asin, [](double x, double) { return std::asin(x); },
     [](double x, double, double r) { return abs(x) > 0.99 ? 1.2e-6 : 3e-7 * abs(r); }, -1, 1},
    {"ACOS", Code::acos, [](double x, double) { return std::acos(x); },
     [](double x, double, double) { return abs(x) > 0.99 ? 1.2e-6 : 4e-7; }, -1, 1},
    {"ATN", Code::atn, [](double x, double) { return std::atan(x); },
     [](double, double, double r) { return 2e-7 * abs(r); }, -4, 4},
};
// clang-format on

/// The share of the allowed error that an outcome uses up. It is infinite for a wrong fault.
double errorShare(const Function& function, double x, double y, Outcome outcome) {
    const double truth = function.truth(x, y);
    if (std::isnan(truth))
        return outcome.fault == Fault::range ? 0 : INFINITY;
    const double bound = function.bound(x, y, truth);
    if (outcome.fault == Fault::overflow)
        return abs(truth) + bound > largest ? 0 : INFINITY;
    if (outcome.fault != Fault::none)
        return INFINITY;
    const double error = abs(valueOf(outcome.bits) - truth);
    return error == 0 || (outcome.bits == 0 && abs(truth) < mayBeZero) ? 0 : error / bound;
}

}  // namespace

class FunctionsTest : public QObject {
    Q_OBJECT

    MathPackage package;
    Operands operands;

    double result(Code code, double x, double y = 0) {
        const Outcome outcome = package.operate(code, bitsOf(x), bitsOf(y));
        return outcome.fault == Fault::none ? valueOf(outcome.bits) : NAN;
    }

    std::uint32_t argument(const Function& function) {
        switch (operands.below(6)) {
        case 0:
        case 1: return operands.fpt();
        case 2: return bitsOf(operands.between(function.low, function.high) / 8);
        default: return bitsOf(operands.between(function.low, function.high));
        }
    }

    std::uint32_t exponent() {
        switch (operands.below(6)) {
        case 0: return operands.fpt();
        case 1:
        case 2: return bitsOf((operands.below(81) - 40) / 2.0);
        default: return bitsOf(operands.between(-4, 4));
        }
    }

private slots:
    void withinTheBounds() {
        for (const Function& function : functions) {
            double worst = 0;
            for (int i = 0; i < samples; ++i) {
                const std::uint32_t x = argument(function);
                const std::uint32_t y = exponent();
                const Outcome outcome = package.operate(function.code, x, y);
                if (function.code == Code::tan && nearPole(valueOf(x)))
                    continue;
                const double share = errorShare(function, valueOf(x), valueOf(y), outcome);
                if (!(share <= 1))
                    QFAIL(fmt::format("{} of {:08X}, {:08X} is {}: {} times the bound",
                                      function.name, x, y, outcome.text(), share)
                              .c_str());
                worst = std::max(worst, share);
            }
            qInfo("%s uses at most %.0f%% of its bound", function.name, 100 * worst);
        }
    }

    void rootsOfSquares() {
        for (double n = 1; n <= 4095; ++n) {
            QVERIFY(result(Code::sqr, n * n) == n);
            QVERIFY(n > 2000 || std::floor(result(Code::sqr, n * n - 1)) == n - 1);
        }
    }

    void exactValues() {
        for (const Code code : {Code::sqr, Code::sin, Code::tan, Code::asin, Code::atn})
            QCOMPARE(package.operate(code, 0), Outcome{0});
        for (const Code code : {Code::log, Code::logt, Code::acos})
            QCOMPARE(package.operate(code, bitsOf(1)), Outcome{0});
        for (const Code code : {Code::exp, Code::alog, Code::cos})
            QVERIFY(result(code, 0) == 1);
        const double pi = valueOf(piBits);
        QVERIFY(result(Code::asin, 1) == pi / 2 && result(Code::asin, -1) == -pi / 2);
        QVERIFY(result(Code::acos, -1) == pi);
        QVERIFY(result(Code::atn, 1) == pi / 4);
        QVERIFY(result(Code::atn, largest) == pi / 2 && result(Code::atn, -largest) == -pi / 2);
        QVERIFY(result(Code::sin, pi / 6) == 0.5);
    }

    void quarterTurns() {
        const double quarter = valueOf(piBits) / 2;
        constexpr std::array sines{0, 1, 0, -1, 0};
        for (int turns = -400; turns <= 400; ++turns) {
            const auto phase = static_cast<unsigned>(turns) % 4;
            QVERIFY(result(Code::sin, turns * quarter) == sines[phase]);
            QVERIFY(result(Code::cos, turns * quarter) == sines[phase + 1]);
        }
        QCOMPARE(package.operate(Code::tan, bitsOf(quarter)).fault, Fault::divisionByZero);
        for (std::uint32_t bits = bitsOf(quarter) - 500; bits < bitsOf(quarter) + 500; ++bits)
            QVERIFY(result(Code::sin, valueOf(bits)) <= 1);
    }

    void logarithmsOfPowers() {
        for (int n = -18; n <= 18; ++n)
            QVERIFY2(result(Code::logt, std::pow(10, n)) == n, std::to_string(n).c_str());
        for (int k = -65; k <= 62; ++k)
            QCOMPARE(package.operate(Code::log, bitsOf(std::ldexp(1, k))).bits,
                     bitsOf(k * valueOf(0x00B17218)));
    }

    void wholePowersAreExact() {
        std::vector<double> bases{0.125, 0.5, 0.75, 1.5, 2.5, 4095, 65536, std::ldexp(5, 29)};
        for (int n = 1; n <= 100; ++n)
            bases.push_back(n);
        for (const double x : bases) {
            for (int y = -65; y <= 65; ++y) {
                const double truth = std::pow(x, y);
                if (truth <= largest && valueOf(bitsOf(truth)) == truth && truth != 0)
                    QVERIFY2(result(Code::power, x, y) == truth,
                             fmt::format("{}^{}", x, y).c_str());
            }
        }
        for (int n = 1; n <= 10; ++n)
            QVERIFY(result(Code::alog, n) == std::pow(10, n));
    }

    /// The fraction of the power of two is then all ones.
    void exponentialsJustBelowOne() {
        for (int step = 1; step <= 2000; ++step) {
            const double x = -std::ldexp(step, -26);
            QVERIFY(abs(result(Code::exp, x) - std::exp(x)) < 3e-7);
        }
    }

    void hugelyNegativeExponentsGiveZero() {
        QVERIFY(result(Code::exp, -1e10) == 0 && result(Code::alog, -largest) == 0);
        QVERIFY(result(Code::power, 2, -1e10) == 0 && result(Code::power, 1e-18, largest) == 0);
    }

    void chipDoesTheSlowWork() {
        MathPackage fitted({.mathChip = true});
        QCOMPARE(fitted.machine().peek(sysvar::MVECA), 0x7B);
        const auto usesChip = [&](Code code) {
            const chips::Am9511 before = fitted.machine().state().devices.am9511;
            fitted.operate(code, bitsOf(operands.between(0.1, 0.9)), bitsOf(1.3));
            return fitted.machine().state().devices.am9511 != before;
        };
        std::vector codes{Code::multiply, Code::divide};
        for (const Function& function : functions)
            codes.push_back(function.code);
        QVERIFY(std::ranges::all_of(codes, usesChip));
        fitted.machine().poke(sysvar::MVECA, 0);
        QVERIFY(std::ranges::none_of(codes, usesChip));
        fitted.machine().poke(sysvar::MVECA, 0x7B);
        QVERIFY(std::ranges::all_of(codes, usesChip));
    }

    void chipResults() {
        MathPackage fitted({.mathChip = true});
        for (int i = 0; i < 200; ++i) {
            const std::uint32_t x = bitsOf(operands.between(0.01, 1));
            const std::uint32_t y = bitsOf(operands.between(-4, 4));
            for (const Function& function : functions)
                QVERIFY2(errorShare(function, valueOf(x), valueOf(y),
                                    fitted.operate(function.code, x, y)) <= 1,
                         function.name);
            for (const Code code : {Code::multiply, Code::divide})
                QCOMPARE(fitted.operate(code, x, y), package.operate(code, x, y));
        }
        QCOMPARE(fitted.operate(Code::power, 0, bitsOf(-1)), Outcome{0});
        QCOMPARE(fitted.operate(Code::intNot, 5), Outcome{~5U});
        QCOMPARE(fitted.operate(Code::whole, bitsOf(1e12)), Outcome{bitsOf(1e12)});
    }

    void chipFaults() {
        MathPackage fitted({.mathChip = true});
        const auto faultOf = [&](Code code, double x, double y = 0) {
            fitted.operate(code, bitsOf(x), bitsOf(y));
            return fitted.latestFault();
        };
        QCOMPARE(faultOf(Code::multiply, 1e10, 1e10), Fault::overflow);
        QCOMPARE(faultOf(Code::multiply, 1e-15, 1e-15), Fault::underflow);
        QCOMPARE(fitted.number(sysvar::FPAC), 0U);
        QCOMPARE(faultOf(Code::divide, 1, 0), Fault::divisionByZero);
        QCOMPARE(faultOf(Code::sqr, -1), Fault::range);
        QCOMPARE(faultOf(Code::power, -2, 2), Fault::range);
        QCOMPARE(faultOf(Code::asin, 2), Fault::range);
        QCOMPARE(faultOf(Code::exp, 40), Fault::range);
        QCOMPARE(fitted.machine().peek(sysvar::MCOMD), 0);
        QCOMPARE(faultOf(Code::multiply, 2, 3), Fault::none);
    }
};

QTEST_APPLESS_MAIN(FunctionsTest)
#include "functions_test.moc"
