#include "basic/number_text.h"

#include "common/strings.h"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <limits>

namespace dai::basic {
namespace {

constexpr Fpt ten{0x04A0'0000};
constexpr Fpt tenth{0x7DCC'CCCD};
constexpr int largestScale = 31;
constexpr int shownDigits = 6;

/// Ten to the powers 1, 2, 4, 8 and 16.
constexpr std::array<Fpt, 5> powersOfTen = {
    {ten, {0x07C8'0000}, {0x0E9C'4000}, {0x1BBE'BC20}, {0x368E'1BCA}}};

/// Two to the power 1, 2, 4 ... 64, as a factor times a power of ten.
struct PowerOfTwo {
    Fpt factor;
    int decimalExponent;
};
constexpr std::array<PowerOfTwo, 7> powersOfTwo = {{{{0x0280'0000}, 0},
                                                    {{0x0380'0000}, 0},
                                                    {{0x01CC'CCCD}, 1},
                                                    {{0x02A3'D70A}, 2},
                                                    {{0x03D1'B717}, 4},
                                                    {{0x0389'705F}, 9},
                                                    {{0x01EC'1E4A}, 19}}};

class FptReader {
public:
    explicit FptReader(std::string_view text) : text_(text) {}

    Reading<Fpt> read() {
        int scale = 0;
        bool wellFormed = digits() > 0;
        if (take('.')) {
            scale = -digits();
            wellFormed = scale != 0;
        }
        if (wellFormed && take('E'))
            wellFormed = addExponent(scale);
        if (!wellFormed && sum_.ok())
            return {{{}, MathError::invalidNumber}, next_};
        applyScale(scale);
        return {sum_, next_};
    }

private:
    [[nodiscard]] bool atDigit() const { return next_ < text_.size() && isDigit(text_[next_]); }

    bool take(char wanted) {
        const bool found = next_ < text_.size() && text_[next_] == wanted;
        next_ += found ? 1 : 0;
        return found;
    }

    void apply(Result<Fpt> (*operation)(Fpt, Fpt), Fpt operand) {
        if (sum_.ok())
            sum_ = operation(sum_.value, operand);
    }

    int digits() {
        int count = 0;
        for (; atDigit(); ++count) {
            apply(multiply, ten);
            apply(add, toFpt(text_[next_++] - '0'));
        }
        return count;
    }

    bool addExponent(int& scale) {
        const bool negative = !take('+') && take('-');
        if (!atDigit())
            return false;
        int exponent = text_[next_++] - '0';
        if (atDigit())
            exponent = exponent * 10 + text_[next_++] - '0';
        scale += negative ? -exponent : exponent;
        return true;
    }

    void applyScale(int scale) {
        for (std::size_t bit = 0; bit < powersOfTen.size(); ++bit) {
            if ((std::abs(scale) >> bit & 1) == 0)
                continue;
            if (scale > 0)
                apply(multiply, powersOfTen[bit]);
            else
                apply(divide, powersOfTen[bit]);
        }
        if (scale > largestScale)
            sum_ = {{}, MathError::overflow};
        if (scale < -largestScale)
            sum_.value = {};
    }

    std::string_view text_;
    std::size_t next_ = 0;
    Result<Fpt> sum_;
};

Reading<Int> readWhole(std::string_view text, std::string_view digits, std::uint64_t largest) {
    Reading<Int> reading;
    std::uint64_t value = 0;
    for (; reading.length < text.size(); ++reading.length) {
        const std::size_t digit = digits.find(text[reading.length]);
        if (digit == std::string_view::npos)
            break;
        if (value <= largest)
            value = value * digits.size() + digit;
    }
    if (reading.length == 0)
        reading.error = MathError::invalidNumber;
    else if (value > largest)
        reading.error = MathError::overflow;
    else
        reading.value = static_cast<Int>(value);
    return reading;
}

/// Lays out 0.digits times ten to the exponent.
std::string layOut(std::string digits, int exponent) {
    const auto whole = static_cast<std::size_t>(exponent);
    if (exponent == 0)
        return "0." + digits;
    if (exponent > 0 && exponent < shownDigits) {
        if (digits.size() <= whole)
            digits.resize(whole + 1, '0');
        return digits.insert(whole, ".");
    }
    if (digits.size() > 1)
        digits.insert(1, ".");
    return fmt::format("{}E{}", digits, exponent - 1);
}

}  // namespace

Reading<Fpt> readFpt(std::string_view text) { return FptReader(text).read(); }

Reading<Int> readInt(std::string_view text) {
    return readWhole(text, "0123456789", std::numeric_limits<Int>::max());
}

Reading<Int> readHex(std::string_view text) {
    return readWhole(text, "0123456789ABCDEF", std::numeric_limits<std::uint32_t>::max());
}

DecimalDigits decimalDigits(Fpt a) {
    int binaryExponent = 0;
    Fpt value = nearestFpt(std::frexp(std::abs(toDouble(a)), &binaryExponent)).value;
    if (value == Fpt{})
        return {"0000000", 0};

    int exponent = 0;
    for (std::size_t bit = 0; bit < powersOfTwo.size(); ++bit) {
        if ((std::abs(binaryExponent) >> bit & 1) == 0)
            continue;
        const auto [factor, power] = powersOfTwo[bit];
        value = (binaryExponent > 0 ? multiply(value, factor) : divide(value, factor)).value;
        exponent += binaryExponent > 0 ? power : -power;
    }
    for (; toDouble(value) >= 1; ++exponent)
        value = multiply(value, tenth).value;
    for (; compare(value, tenth) < 0; --exponent)
        value = divide(value, tenth).value;

    const auto scaled = static_cast<std::uint64_t>(std::ldexp(toDouble(value) * 10, 24));
    return {fmt::format("{:07}", scaled * 1'000'000 >> 24U), exponent};
}

std::string toText(Fpt a) {
    if (toDouble(a) == 0)
        return " 0.0";
    const DecimalDigits seven = decimalDigits(a);
    std::string digits = std::to_string((readInt(seven.digits).value + 5) / 10);
    const int exponent = seven.exponent + static_cast<int>(digits.size()) - shownDigits;
    digits.erase(digits.find_last_not_of('0') + 1);
    return (toDouble(a) < 0 ? "-" : " ") + layOut(digits, exponent);
}

std::string toText(Int a) { return fmt::format("{: }", a); }

std::string toHexText(Int a) { return fmt::format("{:X}", static_cast<std::uint32_t>(a)); }

std::string exactText(Fpt a) {
    const auto readsBack = [a](const std::string& text) {
        const Reading<Fpt> reading = readFpt(text);
        return reading.ok() && reading.value == a;
    };
    if (std::string listed = toText(a).substr(1); readsBack(listed))
        return listed;
    if (toDouble(a) <= 0)
        return {};

    // The reader's errors add up to a few units, so the neighbours of the true digits are tried
    // too.
    constexpr int mostDigits = 12;
    constexpr int neighbours = 40;
    const int exponent = static_cast<int>(std::floor(std::log10(toDouble(a)))) + 1;
    for (int count = 1; count <= mostDigits; ++count) {
        const long long nearest = std::llround(toDouble(a) * std::pow(10.0, count - exponent));
        const long long stride = count > 9 ? std::llround(std::pow(10.0, count - 9)) - 1 : 1;
        for (int attempt = 0; attempt <= (count > shownDigits ? 2 * neighbours : 0); ++attempt) {
            const int offset = attempt % 2 == 0 ? -attempt / 2 : (attempt + 1) / 2;
            const std::string digits = std::to_string(nearest + offset * stride);
            std::string text = layOut(digits, exponent + static_cast<int>(digits.size()) - count);
            if (readsBack(text))
                return text;
        }
    }
    return {};
}

}  // namespace dai::basic
