// The public variables and ports of docs/reference/system-variables.tsv, read into words.
#pragma once

#include "common/addresses.h"

#include <QString>

namespace dai::app {

class Atlas;

struct DecodedVariable {
    QString value;                       ///< In hexadecimal; a long one is cut short.
    QString words = {};                  ///< What that value says: `MODE 4A`, `Line 20`.
    std::optional<Address> target = {};  ///< Of a pointer or a jump.
};

[[nodiscard]] DecodedVariable decodeVariable(const Atlas& atlas, const SystemVariable& variable);

}  // namespace dai::app
