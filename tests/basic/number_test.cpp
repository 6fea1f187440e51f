// The number model against the examples of docs/reference/numbers.md.
#include "basic/number_text.h"

#include <QTest>

#include <random>

using namespace dai::basic;

namespace {

Fpt fpt(double value) { return nearestFpt(value).value; }
QString text(Fpt value) { return QString::fromStdString(toText(value)); }

}  // namespace

class NumberTest : public QObject {
    Q_OBJECT
private slots:
    void hasTheFormat() {
        for (const auto& [value, bits] : {std::pair{1.0, 0x01800000U},
                                          {-1, 0x81800000},
                                          {10, 0x04A00000},
                                          {0.5, 0x00800000},
                                          {0.1, 0x7DCCCCCD},
                                          {-0.25, 0xFF800000},
                                          {3.14159265358979, 0x02C90FDB},
                                          {0x1p-66, 0}})
            QCOMPARE(fpt(value).bits, bits);
        QCOMPARE(nearestFpt(0x1p63).error, MathError::overflow);
    }

    void roundsAndCutsAsSpecified() {
        QCOMPARE(add(fpt(16777216), fpt(1)).value, fpt(16777218));
        QCOMPARE(add(fpt(0x1p25), fpt(-1.75)).value, fpt(0x1p25));
        QCOMPARE(add(fpt(-1.75), fpt(0x1p25)).value, fpt(0x1p25 - 2));
        QCOMPARE(multiply(fpt(0x1p31), fpt(0x1p31)).error, MathError::overflow);
        QCOMPARE(divide(Fpt{}, Fpt{}).error, MathError::divisionByZero);
        QCOMPARE(divide(Fpt{}, Fpt{0x40800000}).error, MathError::overflow);
        QCOMPARE(floor(fpt(-2.5)), fpt(-3));
        QCOMPARE(fraction(fpt(-2.25)), fpt(-0.25));
        QCOMPARE(toInt(fpt(-2.9)).value, -2);
        QCOMPARE(toInt(fpt(-0x1p31)).error, MathError::overflow);
        QCOMPARE(toFpt(16777219), fpt(16777218));
        QCOMPARE(increment(fpt(2 - 0x1p-23)), fpt(3 - 0x1p-22));
    }

    void checksIntegers() {
        constexpr Int smallest = -2147483647 - 1;
        QCOMPARE(add(2147483647, 1).error, MathError::overflow);
        QCOMPARE(multiply(-65536, 32768).error, MathError::overflow);
        QCOMPARE(divide(-7, 2).value, -3);
        QCOMPARE(modulo(7, -2).value, 1);
        QCOMPARE(divide(smallest, 0).error, MathError::divisionByZero);
        QCOMPARE(shiftRight(-1, 28), 15);
        QCOMPARE(shiftLeft(1, 32), 0);
        QCOMPARE(toText(smallest), std::string("-2147483648"));
    }

    void readsText() {
        for (const auto& [written, bits] : {std::pair{"0.007", 0x79E56041U},
                                            {"0.123456", 0x7DFCD681},
                                            {"1E-10", 0x5FDBE6FE},
                                            {"1E-40", 0}})
            QCOMPARE(readFpt(written).value.bits, bits);
        QCOMPARE(readFpt("16777215.0").value, fpt(16777214));
        for (const char* written : {"9E18", "0E40", "3.14159265358979323846"})
            QCOMPARE(readFpt(written).error, MathError::overflow);
        for (const char* written : {"", "1.", ".", "1E", "1E+", "-5", " 5"})
            QCOMPARE(readFpt(written).error, MathError::invalidNumber);
        QCOMPARE(readFpt("1E123").length, 4U);
        QCOMPARE(readHex("0FFFFFFFF").value, -1);
        QCOMPARE(readInt("2147483648").error, MathError::overflow);
    }

    void writesText() {
        for (const std::string_view shown :
             {" 0.0", " 0.5", "-0.333333", " 1.0", " 12.75", " 99999.0", " 1E5", " 1.23456E5",
              " 5E-2", "-1.5E-12", " 1E-2", " 0.7"}) {
            const Fpt size = readFpt(shown.substr(1)).value;
            QCOMPARE(toText(shown.front() == '-' ? negate(size) : size), std::string(shown));
        }
        QCOMPARE(decimalDigits(readFpt("0.7").value).digits, std::string("6999999"));
        QCOMPARE(text({0x3FFFFFFF}), " 9.22337E18");
        QCOMPARE(text({0x40800000}), " 2.71051E-20");
    }

    void hasTheRandomSequence() {
        std::uint32_t state = 0;
        QCOMPARE(text(random(state, fpt(1)).value), " 0.571069");
        QCOMPARE(text(random(state, fpt(1)).value), " 0.389234");
        QCOMPARE(text(random(state, fpt(-1)).value), "-0.571069");
    }

    void findsExactTextForLiteralsThatPeopleType() {
        std::mt19937 generator(7);
        int misses = 0;
        for (int count = 0; count < 2000; ++count) {
            std::string written = std::to_string(1 + generator() % 999'999'999);
            written.insert(generator() % written.size(), ".");
            const Fpt value = readFpt(written).value;
            const std::string exact = exactText(value);
            misses += exact.empty() ? 1 : 0;
            QVERIFY(exact.empty() || readFpt(exact).value == value);
        }
        QCOMPARE(misses, 0);
    }
};

QTEST_APPLESS_MAIN(NumberTest)
#include "number_test.moc"
