// Numbers to and from text, exactly as the DAI does it: docs/reference/numbers.md, sections 4
// and 5.
#pragma once

#include "basic/number.h"

#include <string>
#include <string_view>

namespace dai::basic {

/// A number at the start of a text. The error is invalidNumber if there is none or it is malformed.
template <typename Number>
struct Reading : Result<Number> {
    std::size_t length = 0;  ///< The index of the character that ended or spoilt it.
};

/// The readers take no sign and skip no blanks.
[[nodiscard]] Reading<Fpt> readFpt(std::string_view text);
[[nodiscard]] Reading<Int> readInt(std::string_view text);
[[nodiscard]] Reading<Int> readHex(std::string_view text);

/// The size of a number is about 0.digits times ten to the exponent.
struct DecimalDigits {
    std::string digits;  ///< Seven.
    int exponent = 0;
};

/// What the entry point XFBC makes.
[[nodiscard]] DecimalDigits decimalDigits(Fpt a);

/// As PRINT shows it, with a blank or a minus sign in front.
[[nodiscard]] std::string toText(Fpt a);
[[nodiscard]] std::string toText(Int a);
/// As HEX$ gives it.
[[nodiscard]] std::string toHexText(Int a);

/// A decimal literal with a point or an exponent that readFpt turns into exactly `a`, as short as
/// can be found. Empty if there seems to be none.
[[nodiscard]] std::string exactText(Fpt a);

}  // namespace dai::basic
